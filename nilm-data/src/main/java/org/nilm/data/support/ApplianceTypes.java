package org.nilm.data.support;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Maps the names that data sets give to appliances onto types. */
public final class ApplianceTypes {
    private static final Map<String, String> TYPES = types();

    /** Words that tell where an appliance stands, or what of it is measured, and not what it is. */
    private static final Set<String> ASIDES = Words.set("kitchen garage bedroom bathroom lounge living livingroom room "
            + "bedrooms office utility basement outdoor upstairs downstairs ground first second floor "
            + "sensor power active energy w kw wh kwh watts");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]");

    private ApplianceTypes() {}

    /**
     * The type of a named appliance, whatever its letter case, room, number or letter. A name that is no known synonym
     * is its own type.
     */
    public static String of(String name) {
        List<String> words = Words.of(BRACKETS.matcher(name).replaceAll(" "));
        String core = words.stream()
                .filter(word -> word.length() > 1 && !Character.isDigit(word.charAt(0)) && !ASIDES.contains(word))
                .collect(Collectors.joining());
        String type = TYPES.getOrDefault(String.join("", words), TYPES.get(core));
        return type != null ? type : name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s-]+", "_");
    }

    private static Map<String, String> types() {
        Map<String, String> types = new HashMap<>();
        Words.lists(ApplianceTypes.class, "appliances.txt").forEach(names -> {
            names.forEach(name -> types.put(name.replace("_", ""), names.get(0)));
        });
        return Map.copyOf(types);
    }
}
