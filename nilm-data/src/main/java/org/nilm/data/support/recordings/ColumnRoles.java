package org.nilm.data.support.recordings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.text.NumberParser;

/** Decides what the columns of a set of recordings hold: by the user's word, else by heading, else by their values. */
final class ColumnRoles {
    private static final int SAMPLE_FILES = 8;
    /** The fourth moment of a steady sine over the square of its variance. Bursts and peaks raise it. */
    private static final double SINE_KURTOSIS = 1.5;
    /** A label holds for at least this many rows on average, and a signal never does. */
    private static final int LABEL_RUN = 100;

    private static final String MEND = "Say what the columns hold, such as data: {columns: {1: voltage, 2: current}}; "
            + "the other words are time, label, ignore, active and reactive, with _l1 to _l3 for a phase.";

    private final List<Path> files;
    private final CsvOptions options;
    private final Consumer<String> notes;
    private final Map<List<String>, List<ColumnRole>> byHeadings = new HashMap<>();

    ColumnRoles(List<Path> files, CsvOptions options, Consumer<String> notes) {
        this.files = files;
        this.options = options;
        this.notes = notes;
    }

    /** Files with the same headings get the same roles. */
    List<ColumnRole> of(Layout layout) {
        return byHeadings.computeIfAbsent(layout.headings(), unused -> decide(layout));
    }

    private List<ColumnRole> decide(Layout layout) {
        Map<Integer, ColumnRole> roles = new HashMap<>();
        options.columns()
                .forEach((column, word) ->
                        roles.put(layout.named(column, ", which data.columns names"), role(column, word)));
        if (options.timeColumn() != null) {
            roles.put(layout.named(options.timeColumn(), ", which data.time-column names"), new ColumnRole.Time(1));
        }
        roles.replaceAll((column, role) -> role.inUnitOf(layout.headings().get(column)));
        List<String> given = roles.values().stream().map(ColumnRole::word).toList();
        for (int column = 0; column < layout.headings().size(); column++) {
            Optional<ColumnRole> named = ColumnRole.named(layout.headings().get(column));
            if (named.isPresent() && !given.contains(named.get().word())) {
                roles.putIfAbsent(column, named.get());
            }
        }
        boolean inferred = roles.values().stream().noneMatch(ColumnRole.Signal.class::isInstance);
        if (inferred) {
            refuseDataAsHeader(layout);
            infer(layout, roles);
        }
        List<ColumnRole> all = IntStream.range(0, layout.headings().size())
                .mapToObj(column -> roles.getOrDefault(column, new ColumnRole.Ignore()))
                .toList();
        check(layout, all);
        String described = IntStream.range(0, all.size())
                .filter(column -> inferred
                        || (!roles.containsKey(column)
                                && !layout.headings().get(column).isEmpty()))
                .mapToObj(column -> layout.title(column)
                        + (inferred ? " as " + all.get(column).word() : ""))
                .collect(Collectors.joining(", "));
        if (!described.isEmpty()) {
            notes.accept((inferred ? "By their values, took " : "Left out ") + described
                    + ". The key data.columns changes that.");
        }
        return all;
    }

    /** A first row of data with a bad cell passes for a header, and would hide the real one above it. */
    private static void refuseDataAsHeader(Layout layout) {
        Map<Boolean, List<String>> numeric = layout.headings().stream()
                .filter(heading -> !heading.isEmpty())
                .collect(Collectors.partitioningBy(heading -> heading.matches("[-+]?[\\d.,]+")));
        List<String> words = requireNonNull(numeric.get(false));
        if (!words.isEmpty() && !requireNonNull(numeric.get(true)).isEmpty()) {
            throw new InputException(layout.file() + ", line " + layout.headerLine() + ": '" + words.get(0)
                    + "' is not a number. Correct it; if this row is the header, name the columns with data.columns.");
        }
    }

    private static ColumnRole role(String column, String word) {
        return ColumnRole.named(word)
                .orElseThrow(() -> new InputException(
                        "'" + word + "', given for the column " + column + ", means nothing in a recording. " + MEND));
    }

    private static void check(Layout layout, List<ColumnRole> roles) {
        List<String> words = roles.stream().map(ColumnRole::word).toList();
        for (int column = 0; column < words.size(); column++) {
            int first = words.indexOf(words.get(column));
            if (first < column && !roles.get(column).equals(new ColumnRole.Ignore())) {
                throw new InputException(layout.file() + ": " + layout.title(first) + " and " + layout.title(column)
                        + " both seem to be " + words.get(column) + ". " + MEND);
            }
        }
        List<Channel> channels = roles.stream()
                .flatMap(
                        role -> role instanceof ColumnRole.Signal signal ? Stream.of(signal.channel()) : Stream.empty())
                .toList();
        if (Recording.waveformPhases(channels).isEmpty()
                && channels.stream().noneMatch(channel -> channel.quantity() == Quantity.ACTIVE)) {
            throw new InputException(layout.file() + " has neither voltage with current, nor active power. " + MEND);
        }
    }

    /** Several files are judged together, since in one alone a heater's current is as pure a sine as the voltage. */
    private void infer(Layout layout, Map<Integer, ColumnRole> roles) {
        List<double[][]> sample = Stream.concat(
                        Stream.of(layout.file()),
                        IntStream.range(1, SAMPLE_FILES).mapToObj(i -> files.get(i * files.size() / SAMPLE_FILES)))
                .distinct()
                .map(file -> Layout.of(file, options))
                .filter(other -> other.headings().equals(layout.headings()))
                .map(ColumnRoles::values)
                .toList();
        Map<Integer, Double> unlikeSine = new TreeMap<>();
        for (int column = 0; column < layout.headings().size(); column++) {
            int position = column;
            List<double[]> parts = sample.stream().map(table -> table[position]).toList();
            if (roles.containsKey(column)
                    || parts.stream()
                                    .flatMapToDouble(Arrays::stream)
                                    .distinct()
                                    .limit(2)
                                    .count()
                            < 2) {
                continue;
            }
            if (parts.stream()
                    .allMatch(part -> steps(part, (a, b) -> Double.compare(a, b) != 0) * LABEL_RUN < part.length)) {
                roles.put(column, new ColumnRole.Label());
            } else if (parts.stream().allMatch(part -> steps(part, (a, b) -> b < a) == 0)) {
                roles.put(
                        column,
                        roles.containsValue(new ColumnRole.Time(1)) ? new ColumnRole.Ignore() : new ColumnRole.Time(1));
            } else {
                unlikeSine.put(column, Math.abs(kurtosis(parts) - SINE_KURTOSIS));
            }
        }
        List<Map.Entry<Integer, Double>> signals = unlikeSine.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
        if (signals.size() != 2
                || signals.get(0).getValue() > 0.2
                || signals.get(1).getValue() < 2 * signals.get(0).getValue() + 0.02) {
            throw new InputException(layout.file()
                    + ": neither headings nor values tell which columns are voltage and current. " + MEND);
        }
        roles.put(signals.get(0).getKey(), ColumnRole.of(Quantity.VOLTAGE));
        roles.put(signals.get(1).getKey(), ColumnRole.of(Quantity.CURRENT));
    }

    /** The known values by column. Text counts as its hash, which is enough to see how often it changes. */
    private static double[][] values(Layout layout) {
        List<DoubleStream.Builder> columns = Stream.generate(DoubleStream::builder)
                .limit(layout.headings().size())
                .toList();
        RecordingReader.forEachRow(layout, (row, numbers) -> {
            for (int column = 0; column < columns.size(); column++) {
                double value = numbers.parse(row, column);
                columns.get(column)
                        .add(value == NumberParser.UNREADABLE ? row.text(column).hashCode() : value);
            }
        });
        return columns.stream()
                .map(column -> column.build().filter(Double::isFinite).toArray())
                .toArray(double[][]::new);
    }

    private interface Step {
        boolean counts(double before, double after);
    }

    private static long steps(double[] values, Step step) {
        return IntStream.range(1, values.length)
                .filter(i -> step.counts(values[i - 1], values[i]))
                .count();
    }

    private static double kurtosis(List<double[]> parts) {
        double[] squares = parts.stream()
                .flatMapToDouble(part -> {
                    double mean = Arrays.stream(part).average().orElse(0);
                    return Arrays.stream(part).map(value -> (value - mean) * (value - mean));
                })
                .toArray();
        return Arrays.stream(squares).map(square -> square * square).sum()
                * squares.length
                / Math.pow(Arrays.stream(squares).sum(), 2);
    }
}
