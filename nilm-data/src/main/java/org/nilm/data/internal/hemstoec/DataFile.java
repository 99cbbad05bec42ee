package org.nilm.data.internal.hemstoec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.nilm.data.internal.cache.DiskCache;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.data.support.mat.MatFile;
import org.nilm.data.support.reading.HemstoecOptions;
import org.nilm.data.support.reading.ReadOptions;

/** One monthly or daily file. It holds no readings itself, so years of them can be open. It is thread-safe. */
final class DataFile {
    private static final long DAY = 86_400_000;

    private final MatFile file;
    private final Contents contents;
    private final Decoder decoder;
    private final HemstoecOptions options;
    private final Map<DeviceFamily, PowerUnit> units = new ConcurrentHashMap<>();

    DataFile(MatFile file, ReadOptions options, DiskCache cache) {
        this.file = file;
        this.options = options.hemstoec();
        this.contents = new Contents(file, this.options.hemstoecGrid());
        this.decoder = new Decoder(file, contents, options, cache);
    }

    Path path() {
        return file.path();
    }

    Contents contents() {
        return contents;
    }

    Decoder decoder() {
        return decoder;
    }

    boolean isSimulated() {
        return file.names().contains(HemstoecLayout.SIMULATED_MARK);
    }

    /** This file's part of every signal that has readings in it. */
    List<SignalPart> pieces() {
        Map<String, Map<Integer, Clock>> clocks = decoder.clocks();
        List<SignalPart> pieces = new ArrayList<>();
        for (Contents.Variable variable : contents.variables().values()) {
            Map<Integer, Clock> byColumn = clocks.getOrDefault(variable.clock(), Map.of());
            int devices = decoder.devices(variable);
            for (int column = 0; column < devices; column++) {
                int clockColumn = byColumn.size() == 1
                                && contents.counts(variable.clock()).isEmpty()
                        ? 0
                        : column;
                Clock clock = byColumn.get(clockColumn);
                if (clock != null && clock.runs() > 0) {
                    boolean alone = variable.family() == DeviceFamily.EM112 && devices == 1;
                    DeviceSignal signal =
                            new DeviceSignal(variable.stem(), alone ? options.hemstoecLoneColumn() - 1 : column);
                    long shift = variable.onGrid() && stampsMarkEnds(clock) ? -clock.period() : 0;
                    pieces.add(new SignalPart(
                            signal,
                            this,
                            variable,
                            column,
                            clockColumn,
                            clock.period(),
                            shift,
                            clock.first() + shift,
                            clock.last() + shift));
                }
            }
        }
        return pieces;
    }

    /** A grid that stamps the ends of its intervals stops on a midnight, and starts just after one. */
    private boolean stampsMarkEnds(Clock clock) {
        return switch (options.hemstoecStamps()) {
            case START -> false;
            case END -> true;
            case AUTO ->
                clock.period() < DAY / 24
                        ? clock.last() % (DAY / 24) == 0 && clock.first() % (DAY / 24) == clock.period()
                        : clock.last() % DAY == 0 && clock.first() % DAY == clock.period();
        };
    }

    PowerUnit unit(Contents.Variable variable) {
        if (!DeviceFamily.isPower(variable.stem())) {
            return PowerUnit.AS_STORED;
        }
        if (options.hemstoecUnit() != HemstoecOptions.Unit.AUTO) {
            return new PowerUnit(options.hemstoecUnit() == HemstoecOptions.Unit.W ? 1 : 1000, "as given");
        }
        // Not computeIfAbsent, which would hold up other families while a variable is inflated.
        PowerUnit unit = units.get(variable.family());
        if (unit == null) {
            unit = PowerUnit.fromOhmsLaw(file, contents, variable.family())
                    .orElseGet(() -> unitBySize(variable.family()));
            units.put(variable.family(), unit);
        }
        return unit;
    }

    private PowerUnit unitBySize(DeviceFamily family) {
        // The inverter's variables are small to read, and any one of them can be idle for a whole file.
        Contents.Variable main =
                family == DeviceFamily.INVERTER ? null : contents.variables().get(family.activePower());
        Stream<Contents.Variable> judged = main != null
                ? Stream.of(main)
                : contents.variables().values().stream()
                        .filter(variable -> variable.family() == family && DeviceFamily.isPower(variable.stem()));
        return PowerUnit.fromSize(
                judged.flatMap(variable -> decoder.surveys(variable).stream()).toList());
    }
}
