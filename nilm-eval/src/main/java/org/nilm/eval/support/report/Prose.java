package org.nilm.eval.support.report;

import java.util.List;

/** Small helps for generated sentences. */
public final class Prose {
    private Prose() {}

    /** "a, b and c", with any conjunction. */
    public static String list(List<String> items, String conjunction) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " " + conjunction + " "
                        + items.get(items.size() - 1);
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A few items by name, and more by their number. */
    public static String some(List<String> items, String noun) {
        return items.size() > 4 ? count(items.size(), noun) : list(items, "and");
    }

    /** An ISO instant as a date, with its time only if that is not midnight. */
    public static String time(String instant) {
        return instant.replace("T00:00:00Z", "").replaceFirst("T(\\d\\d:\\d\\d).*", " $1");
    }
}
