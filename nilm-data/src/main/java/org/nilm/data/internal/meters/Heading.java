package org.nilm.data.internal.meters;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.reading.Unit;

/**
 * A column's heading, with its unit taken out.
 *
 * @param name what is left, as the user spelled it; empty if the heading was only a unit
 * @param counter whether energy is a running counter or is given per interval, if the heading says
 */
public record Heading(
        String name, @Nullable Unit unit, @Nullable Boolean counter) {
    private static final Pattern BRACKETED = Pattern.compile(
            "(?i)[(\\[\uff08] ?(?:in )?([a-z ./\u00b7-]{1,16}?)(?:,? (counter|per interval))? ?[)\\]\uff09]");

    /** V and A are left out: {@code sockets_a} is not a current. */
    private static final Pattern WORD = Pattern.compile(
            "(?i)(?:^|[ _/,-](?:in[ _])?)((?:k|(?-i:M))?(?:w|var|va)(?:hs?)?|(?:kilo|k)?watts?(?:[ -]?hours?)?|wattage)(?:,? (counter|per interval))?(?=$|[ _()\\[])");

    /** Only after the symbol of a current or a voltage is a last V or A its unit, as in {@code I1_A}. */
    private static final Pattern AFTER_SYMBOL = Pattern.compile("(?<=^[IUV]\\d?)_([AV])(?:,? (counter))?$");

    public static Heading parse(String text) {
        Heading electrical = null;
        for (Pattern pattern : List.of(BRACKETED, WORD, AFTER_SYMBOL)) {
            Matcher found = pattern.matcher(text);
            while (found.find()) {
                Unit unit = Unit.parse(found.group(1)).orElse(null);
                if (unit == null || isInitial(text, found)) {
                    continue;
                }
                String name = text.substring(0, found.start()).stripTrailing() + text.substring(found.end());
                Boolean counter = found.group(2) == null ? null : found.group(2).equalsIgnoreCase("counter");
                Heading heading = new Heading(name.strip(), unit, counter);
                if (unit.isPower()) {
                    return heading;
                }
                // In "Active energy Wh (A)", the A is a phase, so a unit of power is looked for first.
                electrical = heading;
            }
        }
        return electrical != null ? electrical : new Heading(text.strip(), null, null);
    }

    /** Whether a W is the start of a name, as in {@code w_machine}, rather than a unit, as in {@code W_L1}. */
    private static boolean isInitial(String text, Matcher found) {
        return found.start(1) == 0 && text.substring(found.end()).matches(".*\\p{L}{3}.*");
    }

    /** A heading with another name, which keeps the unit of this one. */
    public static String renamed(String text, String name) {
        for (Pattern pattern : List.of(BRACKETED, WORD)) {
            Matcher found = pattern.matcher(text);
            while (found.find()) {
                if (Unit.parse(found.group(1)).isPresent()) {
                    return name + " (" + found.group(1) + (found.group(2) == null ? "" : " " + found.group(2)) + ")";
                }
            }
        }
        return name;
    }

    public boolean isEnergy() {
        return unit == null ? Vocabulary.saysEnergy(this) : unit.energy();
    }

    /** This heading, with what it leaves unsaid taken from another. */
    Heading over(Heading other) {
        return new Heading(
                name.isEmpty() ? other.name : name,
                unit == null ? other.unit : unit,
                counter == null ? other.counter : counter);
    }
}
