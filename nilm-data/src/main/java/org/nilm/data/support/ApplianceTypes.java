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
    /** Each line is a type and its synonyms, written without spaces. REDD misspells some of its labels. */
    private static final String SYNONYMS = """
            air_conditioner airconditioning aircon ac airconditioningunit hvac
            boiler gasboiler combiboiler
            coffee_machine coffeemaker espressomachine
            computer pc desktop desktopcomputer computersite desktoppc
            dishwasher dishwashers dw
            disposal wastedisposal wastedisposalunit garbagedisposal
            dryer tumbledryer clothesdryer drier tumbledrier
            electric_heater electricheat spaceheater electricspaceheater
            electric_vehicle ev evcharger carcharger electriccar
            freezer chestfreezer uprightfreezer deepfreezer
            fridge fridges refrigerator fridgefreezer refrigeratorfreezer fridgeandfreezer
            furnace furance electricfurnace
            hair_dryer hairdrier
            heat_pump
            hob stove cooktop electrichob electricstove inductionhob stovetop
            iron steamiron clothesiron
            kettle electrickettle waterkettle
            laptop laptopcomputer
            lighting light lights lamp lamps lightingcircuit illumination
            microwave microwaveoven combinationmicrowave
            oven electricoven walloven
            pool_pump swimmingpoolpump
            sockets socket outlets outlet plugs plugsite outletsunknown
            television tv televisionsite primarytv
            toaster
            vacuum_cleaner hoover vacuum
            washer washingmachine clotheswasher washerdryer washerdrier wm
            water_heater electricwaterheater immersionheater hotwaterheater electricwaterheatingappliance
            """;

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
        SYNONYMS.lines().map(line -> List.of(line.split(" "))).forEach(names -> {
            names.forEach(name -> types.put(name.replace("_", ""), names.get(0)));
        });
        return Map.copyOf(types);
    }
}
