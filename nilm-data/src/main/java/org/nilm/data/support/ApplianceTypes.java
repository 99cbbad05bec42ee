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
    /** The name of solar power, as a further series of a house and as a target. It is positive, and lowers the mains. */
    public static final String PV = "pv";

    /** The name of the standing load as a target. Like solar power, it has no runs that anybody could note. */
    public static final String ALWAYS_ON = "always_on";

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
        // Some vendors join the device, the kind of circuit and its name.
        List<String> parts = List.of(name.split("-", -1));
        if (type == null && parts.size() == 3) {
            type = TYPES.getOrDefault(Words.key(parts.get(2)), TYPES.get(Words.key(parts.get(1))));
        }
        return type != null ? type : name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s-]+", "_");
    }

    /** Whether a target is generation, which is no part of the mains and is not bounded by them. */
    public static boolean isGeneration(String target) {
        return PV.equals(target);
    }

    /** The type that stands in for another where that is not there: a heat pump is an air conditioner run backwards. */
    public static String wider(String type) {
        return type.equals("heat_pump") ? "air_conditioner" : type;
    }

    /** Whether a name stands for one of the listed types. */
    public static boolean isKnown(String name) {
        return TYPES.containsValue(of(name));
    }

    private static Map<String, String> types() {
        Map<String, String> types = new HashMap<>();
        Words.lists(ApplianceTypes.class, "appliances.txt").forEach(names -> {
            names.forEach(name -> types.put(name.replace("_", ""), names.get(0)));
        });
        return Map.copyOf(types);
    }
}
