package org.nilm.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nilm.data.internal.Formats;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.internal.text.Words;

/** The houses found in a file, a folder or a glob. Where there are several, each is read when it is first used. */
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

    /** The names of the houses, without reading them. */
    public List<String> names() {
        return houses.stream().map(LazyHouse::nameOf).toList();
    }

    /**
     * The house of that name, in any letter case. {@code 2} and {@code house2} also find {@code house_2}. Without a name,
     * the only house.
     */
    public HouseSource house(@Nullable String name) {
        String choices = String.join(", ", names());
        if (name == null) {
            if (houses.size() == 1) {
                return houses.get(0);
            }
            throw new InputException(
                    input + " holds several houses. Choose one with --house, or house in a config: " + choices + ".");
        }
        Optional<Integer> number = name.matches("(?i)(house|home|building)?[-_ ]?\\d+")
                ? TableFiles.houseNumber("house" + name.replaceAll("\\D", ""))
                : Optional.empty();
        return only(name::equals)
                .or(() -> only(own -> Words.key(own).equals(Words.key(name))))
                .or(() -> only(
                        own -> number.isPresent() && TableFiles.houseNumber(own).equals(number)))
                .orElseThrow(
                        () -> new InputException(input + " has no house '" + name + "'. It has: " + choices + "."));
    }

    private Optional<HouseSource> only(Predicate<String> name) {
        List<HouseSource> matches = houses.stream()
                .filter(house -> name.test(LazyHouse.nameOf(house)))
                .toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }
}
