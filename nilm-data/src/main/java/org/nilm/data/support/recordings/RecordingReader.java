package org.nilm.data.support.recordings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/**
 * Reads the rows of one file into a {@link Recording}.
 *
 * <p>Columns are found by these headings:
 *
 * <ul>
 *   <li>{@code voltage}, {@code current}: {@code voltage}, {@code V}, {@code U}; {@code current}, {@code I}, {@code
 *       A}. Raw counts will do.
 *   <li>{@code active}, {@code reactive}: {@code active}, {@code power}, {@code P}, {@code W}, {@code kW}; {@code
 *       reactive}, {@code Q}, {@code var}, {@code kvar}.
 *   <li>A phase of these: A suffix such as {@code 1}, {@code L1} or {@code phase A}, as in {@code WL1} and {@code
 *       current_l2}.
 *   <li>{@code time}: {@code time}, {@code t}, {@code timestamp}, {@code seconds}, {@code time_ms}; numbers or dates.
 *       Needed for power only.
 *   <li>{@code label}: {@code label}, {@code class}, {@code state}, {@code appliance}, {@code device}.
 * </ul>
 *
 * <p>Without such headings, the values of up to eight files decide: a constant column is ignored, one that never falls
 * is the time, one that rarely changes is the label, and of the remaining two the steadier and purer sine is the
 * voltage.
 */
final class RecordingReader {
    /** Times since 1970 that are this large are milliseconds, microseconds or nanoseconds. */
    private static final double EPOCH_MILLIS = 1e11;

    private final Layout layout;
    private final List<ColumnRole> roles;
    private final CsvOptions options;
    private final List<DoubleStream.Builder> columns;
    private final List<String> labels = new ArrayList<>();
    private final List<StampParser> stamps;

    private RecordingReader(Layout layout, List<ColumnRole> roles, CsvOptions options) {
        this.layout = layout;
        this.roles = roles;
        this.options = options;
        this.columns =
                Stream.generate(DoubleStream::builder).limit(roles.size()).toList();
        this.stamps = Arrays.stream(DateOrder.values()).map(StampParser::new).toList();
    }

    /** Without a label of the whole file, the labels are those of its label column. */
    static Recording read(Layout layout, List<ColumnRole> roles, CsvOptions options, @Nullable String label) {
        RecordingReader reader = new RecordingReader(layout, roles, options);
        forEachRow(layout, reader::add);
        return reader.finish(label);
    }

    /** Calls back for each row of data. Lines that start with a hash sign are comments. */
    static void forEachRow(Layout layout, BiConsumer<Rows, NumberParser> action) {
        NumberParser numbers = new NumberParser(layout.mark());
        try (Rows rows = layout.rows()) {
            while (rows.next()) {
                if (rows.start(0) == rows.end(0)
                        || rows.bytes()[rows.start(0)] != '#'
                        || Double.isNaN(numbers.parse(rows, 0))) {
                    action.accept(rows, numbers);
                }
            }
        }
    }

    private void add(Rows row, NumberParser numbers) {
        if (row.hasTextFrom(roles.size())) {
            throw new InputException(place(row) + ": the row has more than the " + roles.size()
                    + " cells of the others. Remove the extra cells.");
        }
        for (int column = 0; column < roles.size(); column++) {
            ColumnRole role = roles.get(column);
            if (role instanceof ColumnRole.Label) {
                columns.get(column).add(labelNumber(row, numbers, column));
            } else if (!(role instanceof ColumnRole.Ignore)) {
                double value = role instanceof ColumnRole.Time time
                        ? seconds(row, numbers, column, time)
                        : numbers.parse(row, column);
                if (value == NumberParser.UNREADABLE) {
                    throw unreadable(row, column);
                }
                columns.get(column).add(value);
            }
        }
    }

    /** A label's position in {@link #labels}, or NaN for a row without one. 6 and 6.0 are the same label. */
    private double labelNumber(Rows row, NumberParser numbers, int column) {
        double number = numbers.parse(row, column);
        String label = Double.isFinite(number) ? Numbers.plain(number) : row.text(column);
        if (label.isEmpty()) {
            return Double.NaN;
        }
        if (labels.isEmpty() || !labels.get(labels.size() - 1).equals(label)) {
            labels.add(label);
        }
        return labels.size() - 1;
    }

    private double seconds(Rows row, NumberParser numbers, int column, ColumnRole.Time time) {
        double number = numbers.parse(row, column);
        if (number != NumberParser.UNREADABLE) {
            double perUnit = number > 1e6 * EPOCH_MILLIS ? 1e-9 : number > 1e3 * EPOCH_MILLIS ? 1e-6 : 1e-3;
            return number * (number > EPOCH_MILLIS ? perUnit : time.secondsPerUnit());
        }
        String text = row.text(column);
        return stamps.stream()
                .flatMapToLong(parser -> LongStream.of(parser.dateTime(text), parser.timeOfDay(text)))
                .filter(millis -> millis != StampParser.UNREADABLE)
                .mapToDouble(millis -> millis / 1000.0)
                .findFirst()
                .orElse(NumberParser.UNREADABLE);
    }

    private InputException unreadable(Rows row, int column) {
        String cell = row.text(column);
        return NumberParser.isAmbiguous(cell)
                ? NumberParser.ambiguity(place(row), cell)
                : new InputException(place(row) + ": '" + cell + "' in " + layout.title(column)
                        + " is not a number. Correct it, or empty the cell.");
    }

    private String place(Rows row) {
        return layout.file() + ", line " + row.line();
    }

    private Recording finish(@Nullable String label) {
        List<double[]> values =
                columns.stream().map(column -> column.build().toArray()).toList();
        int size = values.stream().mapToInt(column -> column.length).max().orElse(0);
        Optional<double[]> times = find(ColumnRole.Time.class, values)
                .or(() -> Optional.ofNullable(options.rowPeriod())
                        .map(period -> IntStream.range(0, size)
                                .mapToDouble(row -> row * (period.toNanos() / 1e9))
                                .toArray()));
        int[] order = times.map(RecordingReader::inTimeOrder)
                .orElseGet(() -> IntStream.range(0, size).toArray());
        Map<Channel, float[]> channels = new TreeMap<>();
        for (int column = 0; column < roles.size(); column++) {
            if (roles.get(column) instanceof ColumnRole.Signal signal) {
                float[] samples = new float[order.length];
                for (int i = 0; i < order.length; i++) {
                    samples[i] = (float) (values.get(column)[order[i]] * signal.scale());
                }
                channels.put(signal.channel(), samples);
            }
        }
        if (channels.keySet().stream().anyMatch(channel -> channel.quantity() == Quantity.ACTIVE)) {
            channels.entrySet()
                    .removeIf(entry -> entry.getKey().quantity() == Quantity.VOLTAGE && isLevel(entry.getValue()));
        }
        List<Recording.Stretch> stretches = label == null
                ? stretches(find(ColumnRole.Label.class, values).orElseThrow(), order)
                : List.of(new Recording.Stretch(label, 0, order.length));
        if (!Recording.waveformPhases(channels.keySet()).isEmpty()) {
            return new Recording(layout.file(), channels, new double[0], stretches);
        }
        double[] seconds = times.orElseThrow(() -> new InputException(layout.file() + " holds power but no times. "
                + "Name the column with data.time-column, or give data.row-period."));
        return new Recording(
                layout.file(),
                channels,
                Arrays.stream(order)
                        .mapToDouble(row -> seconds[row] - seconds[order[0]])
                        .toArray(),
                stretches);
    }

    private Optional<double[]> find(Class<? extends ColumnRole> kind, List<double[]> values) {
        return IntStream.range(0, roles.size())
                .filter(column -> kind.isInstance(roles.get(column)))
                .mapToObj(values::get)
                .findFirst();
    }

    /** The rows that have a time. */
    private static int[] inTimeOrder(double[] seconds) {
        return IntStream.range(0, seconds.length)
                .filter(row -> !Double.isNaN(seconds[row]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> seconds[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Whether a voltage is a meter's root mean square, which stays near one level, and so no waveform. */
    private static boolean isLevel(float[] voltage) {
        DoubleSummaryStatistics known = IntStream.range(0, voltage.length)
                .mapToDouble(i -> voltage[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        return known.getMin() > known.getMax() / 2;
    }

    private List<Recording.Stretch> stretches(double[] numbers, int[] order) {
        List<Recording.Stretch> stretches = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            double number = numbers[order[from]];
            if (to == order.length || Double.compare(numbers[order[to]], number) != 0) {
                if (!Double.isNaN(number)) {
                    stretches.add(new Recording.Stretch(labels.get((int) number), from, to));
                }
                from = to;
            }
        }
        return stretches;
    }
}
