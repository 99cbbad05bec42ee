package org.nilm.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.internal.Formats;

/** The houses found in a file, a folder or a glob. */
public record DataSet(String input, List<HouseSource> houses) {
    public DataSet {
        houses = List.copyOf(houses);
    }

    /** Opens an input, detecting its format unless the options name one. */
    public static DataSet open(String input, ReadOptions options, Progress progress) {
        return new DataSet(input, Formats.open(input, options, progress));
    }

    public static DataSet open(Path input) {
        return open(input.toString(), new ReadOptions(), Progress.SILENT);
    }

    /** The house of that name, in any letter case. Without a name, the only house. */
    public HouseSource house(@Nullable String name) {
        if (name == null && houses.size() == 1) {
            return houses.get(0);
        }
        String names = houses.stream().map(house -> house.info().name()).collect(Collectors.joining(", "));
        return houses.stream()
                .filter(house -> house.info().name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        name == null
                                ? input + " holds several houses. Choose one with --house, or house in a config: "
                                        + names + "."
                                : input + " has no house '" + name + "'. It has: " + names + "."));
    }
}
