package org.nilm.classifiers.general;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nilm.data.options.Require;
import org.nilm.simulator.support.generator.LoadType;

/** What the user knows that a house has and lacks. */
record Ownership(Set<LoadType> has, Set<LoadType> lacks) {
    static final Ownership UNKNOWN = new Ownership(Set.of(), Set.of());

    /** What people call these, though no circuit is named so. */
    private static final Map<String, LoadType> PLAIN_WORDS =
            Map.of("car", LoadType.ELECTRIC_VEHICLE, "solar", LoadType.PV, "pool", LoadType.POOL_PUMP);

    static Ownership of(List<String> has, List<String> lacks) {
        Ownership owned = new Ownership(types("has", has), types("lacks", lacks));
        for (LoadType type : owned.has) {
            Require.that(
                    !owned.lacks.contains(type),
                    "lacks",
                    "must not name " + type.label() + ", which 'has' names"
                            + (type == LoadType.AIR_CONDITIONER ? "; heat pumps are of that type too" : ""));
        }
        return owned;
    }

    private static Set<LoadType> types(String option, List<String> names) {
        Set<LoadType> types = EnumSet.noneOf(LoadType.class);
        for (String name : names) {
            Optional<LoadType> type = LoadType.of(name)
                    .or(() -> Optional.ofNullable(PLAIN_WORDS.get(name.strip().toLowerCase(Locale.ROOT))));
            Require.that(
                    type.isPresent(),
                    option,
                    "must name types from heat_pump, "
                            + Arrays.stream(LoadType.values())
                                    .map(LoadType::label)
                                    .collect(Collectors.joining(", "))
                            + ", not '" + name + "'");
            types.add(type.orElseThrow());
        }
        return types;
    }

    /** 1 if the house has the type of an output, −1 if it lacks it, and 0 if that is not known. */
    int sign(String output) {
        return LoadType.of(output)
                .map(type -> has.contains(type) ? 1 : lacks.contains(type) ? -1 : 0)
                .orElse(0);
    }
}
