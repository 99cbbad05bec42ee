package org.nilm.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.Words;

/** The houses found in a file, a folder or a glob. Where there are several, each is read when it is first used. */
public record DataSet(String input, List<HouseSource> houses) {
    public DataSet {
        houses = List.copyOf(houses);
    }

    /**
     * Opens a file, a folder or a glob.
     *
     * @param options how to read it, by the keys under {@code data} in a config: {@code time-zone} to
     *     {@code Europe/Lisbon}, or {@code columns.P1} to {@code fridge}. A list is written {@code [a, b]}.
     */
    public static DataSet open(String input, Map<String, String> options, Progress progress) {
        return ServiceLoader.load(Opener.class, Opener.class.getClassLoader())
                .findFirst()
                .orElseThrow()
                .open(input, options, progress);
    }

    /** Opens a file or a folder that speaks for itself. */
    public static DataSet open(Path input) {
        return open(input.toString(), Map.of(), Progress.SILENT);
    }

    /** The names of the houses, without reading them. */
    public List<String> names() {
        return houses.stream().map(HouseSource::houseName).toList();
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
                ? Words.houseNumber("house" + name.replaceAll("\\D", ""))
                : Optional.empty();
        return only(name::equals)
                .or(() -> only(own -> Words.key(own).equals(Words.key(name))))
                .or(() -> only(own -> own.toLowerCase(Locale.ROOT).endsWith("(" + name.toLowerCase(Locale.ROOT) + ")")))
                .or(() ->
                        only(own -> number.isPresent() && Words.houseNumber(own).equals(number)))
                .orElseThrow(
                        () -> new InputException(input + " has no house '" + name + "'. It has: " + choices + "."));
    }

    /** The only house. */
    public HouseSource house() {
        return house(null);
    }

    private Optional<HouseSource> only(Predicate<String> name) {
        List<HouseSource> matches =
                houses.stream().filter(house -> name.test(house.houseName())).toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    /**
     * What {@link #open} calls. It is a service of nilm's own, so that this package does not depend on the readers.
     */
    public interface Opener {
        DataSet open(String input, Map<String, String> options, Progress progress);
    }
}
