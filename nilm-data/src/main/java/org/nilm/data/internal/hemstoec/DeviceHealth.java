package org.nilm.data.internal.hemstoec;

import java.nio.FloatBuffer;
import java.util.List;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.cleaning.Cleaning;

/** What is missing from one device's readings, counted from its clock. */
final class DeviceHealth {
    private final boolean fillsHoles;
    private long last;
    private long readings;
    private long gaps;
    private long gapMillis;
    private long interpolated;
    private long faults;
    private long dropped;

    /** Counts over a span, so that time before the first reading and after the last is missing too. */
    DeviceHealth(FileSet archive, DeviceSignal timed, List<DeviceSignal> checked, TimeRange span) {
        this.fillsHoles = Decoder.fillsHoles(archive.options());
        List<SignalPart> pieces = archive.pieces(timed);
        this.last = span.from().toEpochMilli() - pieces.get(0).period();
        for (SignalPart piece : pieces) {
            add(piece);
            interpolated += piece.values().cleaned().interpolated();
        }
        advance(span.to().toEpochMilli(), pieces.get(pieces.size() - 1).period(), false);
        for (DeviceSignal signal : checked) {
            archive.pieces(signal)
                    .forEach(piece -> faults += piece.values().cleaned().faults());
        }
    }

    /** Readings, gaps, hours in gaps, interpolated samples, faults and dropped readings. */
    List<Table.Value> cells() {
        return List.of(
                Table.Value.of(readings),
                Table.Value.of(gaps),
                Table.Value.of(gapMillis / 3_600_000.0, 2),
                Table.Value.of(interpolated),
                Table.Value.of(faults),
                Table.Value.of(dropped));
    }

    private void add(SignalPart piece) {
        Clock clock = piece.clock();
        FloatBuffer values = piece.values().values();
        dropped += clock.get(Clock.Field.REPEATED);
        if (piece.file().contents().counts(piece.variable().clock()).isPresent()) {
            dropped += clock.get(Clock.Field.INVALID);
        }
        boolean valueless = false;
        for (int run = 0; run < clock.runs(); run++) {
            int row = clock.row(run);
            int end = Math.min(clock.length(run), values.limit() - row);
            for (int i = 0; i < end; i++) {
                long time = clock.time(run, i) + piece.shift();
                if (Float.isNaN(values.get(row + i))) {
                    valueless = true;
                } else if (time >= piece.first()) {
                    advance(time, piece.period(), readings > 0 && !valueless);
                    readings++;
                    valueless = false;
                }
            }
        }
    }

    private void advance(long time, long period, boolean fillable) {
        if (time - last >= 2 * period) {
            long missing = Cleaning.missing(time - last, period);
            if (missing > Cleaning.LONGEST_HOLE) {
                gaps++;
                gapMillis += time - last - period;
            } else if (fillable && fillsHoles) {
                interpolated += missing;
            }
        }
        last = Math.max(last, time);
    }
}
