package org.nilm.data.internal.hemstoec;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.cache.DiskCache;
import org.nilm.data.internal.cache.FilePart;
import org.nilm.data.internal.cleaning.Cleaning;
import org.nilm.data.internal.cleaning.ValidRange;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.mat.MatArray;
import org.nilm.data.support.mat.MatFile;
import org.nilm.data.support.reading.ReadOptions;

/** Inflates the variables of one file into clocks and columns, or finds them in the cache. */
final class Decoder {
    /** Part of every cache key. Raise it when the same bytes come to decode differently. */
    private static final String VERSION = "hemstoec 3";

    /** 97 days at 1 Hz. A column is decoded whole, in 16 bytes a row. */
    private static final int MAX_ROWS = 1 << 23;

    private static final int MAX_DEVICES = 64;
    private static final int MAX_VALUES = 1 << 27;
    private static final double LARGEST_KILOWATTS = 100;
    private static final int SIZE_STRIDE = 61;

    private record Shape(int rows, int devices) {}

    private final MatFile file;
    private final Contents contents;
    private final ReadOptions options;
    private final DiskCache cache;
    private final Map<String, double[]> counts = new ConcurrentHashMap<>();
    private final Map<FilePart, String> contentKeys = new ConcurrentHashMap<>();
    private final List<String> clockNames;
    private SoftReference<@Nullable Map<String, Map<Integer, Clock>>> keptClocks = new SoftReference<>(null);

    Decoder(MatFile file, Contents contents, ReadOptions options, DiskCache cache) {
        this.file = file;
        this.contents = contents;
        this.options = options;
        this.cache = cache;
        this.clockNames = contents.variables().values().stream()
                .map(Contents.Variable::clock)
                .distinct()
                .sorted()
                .toList();
    }

    /** The clocks of each time variable by column. They are decoded together, as they share one compressed stream. */
    synchronized Map<String, Map<Integer, Clock>> clocks() {
        Map<String, Map<Integer, Clock>> clocks = keptClocks.get();
        if (clocks == null) {
            clocks = clockNames.isEmpty() ? Map.of() : loadClocks();
            keptClocks = new SoftReference<>(clocks);
        }
        return clocks;
    }

    private Map<String, Map<Integer, Clock>> loadClocks() {
        ZoneId zone = Objects.requireNonNullElse(options.timeZone(), ZoneOffset.UTC);
        String key = clockNames.stream()
                .map(name -> key(name, name) + " " + file.objectNumber(name))
                .collect(Collectors.joining(" ", "clocks in " + zone.normalized() + " ", ""));
        Map<String, Map<Integer, Clock>> clocks = new HashMap<>();
        DiskCache.Producer producer = parts -> {
            Set<String> zoned = decodeClocks(clockNames, zone, parts);
            // That a variable has a zone of its own shows only after its values. The later parts replace the earlier.
            if (!zone.normalized().equals(ZoneOffset.UTC)) {
                decodeClocks(zoned, ZoneOffset.UTC, parts);
            }
        };
        for (ByteBuffer part : cache.get(key, producer)) {
            Clock clock = new Clock(part);
            clocks.computeIfAbsent(clockNames.get(clock.get(Clock.Field.NAME)), name -> new HashMap<>())
                    .put(clock.get(Clock.Field.COLUMN), clock);
        }
        return clocks;
    }

    /** A variable's columns, in which rows that only stand in for missing time are NaN. */
    List<DeviceValues> columns(Contents.Variable variable) {
        Contents.Variable voltage = contents.variables().get(variable.family().voltage());
        if (voltage == null || !voltage.clock().equals(variable.clock()) || !mayStandIn(variable)) {
            return stored(variable);
        }
        return views(cache.get("live " + key(variable) + key(voltage), parts -> {
            List<DeviceValues> volts = stored(voltage);
            List<DeviceValues> columns = stored(variable);
            for (int i = 0; i < columns.size(); i++) {
                parts.accept(columns.get(i)
                        .missingWhereZero(i < volts.size() ? volts.get(i).values() : FloatBuffer.allocate(0)));
            }
        }));
    }

    /**
     * The paper says that time without data is left as 0, which only the voltage tells from an idle circuit. Its code
     * lets time jump instead, and where the clocks do that, the voltage need not be inflated.
     */
    private boolean mayStandIn(Contents.Variable variable) {
        if (!options.hemstoec().hemstoecCleaning() || !DeviceFamily.isPower(variable.stem())) {
            return false;
        }
        return variable.onGrid()
                || (variable.family() == DeviceFamily.WIBEEE
                        && clocks().getOrDefault(variable.clock(), Map.of()).values().stream()
                                .allMatch(clock -> clock.get(Clock.Field.JUMPS) == 0));
    }

    private List<DeviceValues> stored(Contents.Variable variable) {
        return views(cache.get(
                "values " + key(variable),
                parts -> file.read(variable.name(), array -> decode(variable, array, parts))));
    }

    private static List<DeviceValues> views(List<ByteBuffer> parts) {
        return parts.stream().map(DeviceValues::of).toList();
    }

    /** A survey of each column of a power variable. It has a small entry of its own, so that opening stays quick. */
    List<PowerSurvey> surveys(Contents.Variable variable) {
        DiskCache.Producer producer = parts -> stored(variable)
                .forEach(column -> parts.accept(PowerSurvey.of(column).encode()));
        return cache.get("survey " + key(variable), producer).stream()
                .map(PowerSurvey::decode)
                .toList();
    }

    int devices(Contents.Variable variable) {
        return shape(variable.name(), variable.clock(), file.rows(variable.name()), file.columns(variable.name()))
                .devices();
    }

    private Set<String> decodeClocks(Collection<String> names, ZoneId zone, Consumer<ByteBuffer> parts) {
        return file.readTimes(names, (name, array) -> {
            Shape shape = shape(name, name, array.rows(), array.columns());
            double[] stamps = new double[shape.rows()];
            for (int column = 0; column < shape.devices(); column++) {
                int size = readColumn(name, name, array, column, stamps);
                parts.accept(new ClockBuilder(stamps, size)
                        .build(clockNames.indexOf(name), column, zone, contents.nominalPeriod(name)));
            }
        });
    }

    private void decode(Contents.Variable variable, MatArray array, Consumer<ByteBuffer> parts) {
        Shape shape = shape(variable.name(), variable.clock(), array.rows(), array.columns());
        double[] stored = new double[shape.rows()];
        float[] values = new float[shape.rows()];
        ByteBuffer buffer = DeviceValues.buffer(shape.rows());
        for (int column = 0; column < shape.devices(); column++) {
            int size = readColumn(variable.name(), variable.clock(), array, column, stored);
            // Scaling before rounding to float keeps 2.047 kW at exactly 2047 W. The unit itself is settled later.
            int multiplier = DeviceFamily.isPower(variable.stem()) && isSmall(stored, size) ? 1000 : 1;
            for (int row = 0; row < size; row++) {
                values[row] = (float) (stored[row] * multiplier);
            }
            if (options.hemstoec().hemstoecCleaning() && variable.isMainsPower()) {
                // A house always has some load, so these zeros stand for missing time.
                Cleaning.dropZeroRuns(values, size, variable.onGrid() ? 1 : Cleaning.LONGEST_HOLE + 1);
            }
            parts.accept(DeviceValues.encode(buffer, values, size, multiplier, clean(variable, values, size)));
        }
    }

    private Cleaning.Counts clean(Contents.Variable variable, float[] values, int size) {
        ValidRange range =
                options.hemstoec().hemstoecCleaning() ? DeviceFamily.validRange(variable.stem()) : ValidRange.FINITE;
        return fillsHoles(options) && !variable.onGrid()
                ? Cleaning.clean(values, size, range)
                : new Cleaning.Counts(0, Cleaning.dropFaults(values, size, range));
    }

    static boolean fillsHoles(ReadOptions options) {
        return options.hemstoec().hemstoecCleaning() && options.fill() == ReadOptions.Fill.HOLD;
    }

    private static boolean isSmall(double[] values, int size) {
        int stride = size < SIZE_STRIDE * 1000 ? 1 : SIZE_STRIDE;
        for (int row = 0; row < size; row += stride) {
            if (Math.abs(values[row]) > LARGEST_KILOWATTS) {
                return false;
            }
        }
        return true;
    }

    /** Reads the rows in use, passes over the padding, and gives their number. */
    private int readColumn(String name, String clock, MatArray array, int column, double[] into) {
        double[] used = counts(clock);
        double count = used.length == 0 ? into.length : column < used.length ? used[column] : 0;
        if (!(count >= 0 && count <= into.length)) {
            throw new InputException(
                    file.path() + " is damaged: " + contents.counts(clock).orElseThrow() + " counts "
                            + Numbers.plain(count) + " samples in column " + (column + 1) + ", but " + name + " has "
                            + into.length + " rows. Download or save the file again.");
        }
        array.read(into, (int) count);
        array.skip(into.length - (int) count);
        return (int) count;
    }

    /** Corrected daily files hold a single device's series as a row. */
    private Shape shape(String name, String clock, int rows, int columns) {
        boolean isRow = rows == 1
                && (counts(clock).length <= 1 || Arrays.stream(counts(clock)).anyMatch(count -> count > 1));
        Shape shape = isRow ? new Shape(columns, 1) : new Shape(rows, columns);
        if (shape.rows() > MAX_ROWS || shape.devices() > MAX_DEVICES || (long) rows * columns > MAX_VALUES) {
            throw new InputException(file.path() + ": " + name + " is " + rows + " x " + columns
                    + ". The limits are " + MAX_ROWS + " samples down the rows, " + MAX_DEVICES
                    + " devices across the columns and " + MAX_VALUES
                    + " values. Save a file a month, a device a column.");
        }
        return shape;
    }

    private double[] counts(String clock) {
        return contents.counts(clock)
                .map(name -> counts.computeIfAbsent(name, unused -> {
                    List<double[]> read = new ArrayList<>();
                    file.read(name, array -> read.add(array.next(MAX_DEVICES)));
                    return read.get(0);
                }))
                .orElseGet(() -> new double[0]);
    }

    private String key(Contents.Variable variable) {
        return key(variable.name(), variable.clock()) + " " + options.hemstoec().hemstoecCleaning() + " "
                + fillsHoles(options);
    }

    private String key(String name, String clock) {
        return VERSION + " " + name + " " + contentKeys.computeIfAbsent(file.storage(name), cache::keyOf)
                + Arrays.toString(counts(clock));
    }
}
