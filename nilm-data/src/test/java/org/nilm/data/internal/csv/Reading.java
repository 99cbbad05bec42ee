package org.nilm.data.internal.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.support.inspection.Warnings;
import org.nilm.data.support.reading.ReadOptions;

/** A house as a user's command would read it, for tests of the readers. */
public record Reading(HouseSource source) {
    /** Options are pairs of a key and a value. */
    public static Reading of(Path input, String... options) {
        return new Reading(
                options(options).open(input.toString(), Progress.SILENT).house(null));
    }

    public static ReadOptions options(String... pairs) {
        ReadOptions options = new ReadOptions();
        for (int i = 0; i < pairs.length; i += 2) {
            options = options.with(pairs[i], pairs[i + 1]);
        }
        return options;
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lines with a line end each, made from their numbers. */
    public static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    public HouseInfo info() {
        return source.info();
    }

    public House at(Duration period) {
        return source.read(
                info().grid(info().span(), period),
                new Selection(info().channels(), info().circuitNames(), info().context()));
    }

    public House house() {
        return at(info().period());
    }

    public float[] mains() {
        return house().mains().power();
    }

    public float[] circuit(String name) {
        return house().circuits().get(name).values();
    }

    public String start() {
        return info().span().from().toString();
    }

    public String warnings() {
        return String.join("\n", Warnings.of(source));
    }

    public static double sum(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .sum();
    }

    public static long known(float[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Float.isNaN(values[i]))
                .count();
    }
}
