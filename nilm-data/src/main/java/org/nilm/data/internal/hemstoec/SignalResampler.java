package org.nilm.data.internal.hemstoec;

import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.internal.Resampler;
import org.nilm.data.internal.cleaning.Cleaning;
import org.nilm.data.internal.cleaning.HoleFiller;
import org.nilm.data.support.reading.ReadOptions;

/**
 * Puts the pieces of one signal on a grid, in time order. Intervals that lie wholly within an even run are copied or
 * averaged in bulk; the readings around them go through the general cleaning and resampling, with the same result.
 */
final class SignalResampler {
    /** The readings at each end of a run that a hole beside it is filled from. */
    private static final int EDGE = 2;

    private static final int BLOCK = 1 << 12;

    private final long gridStart;
    private final long gridPeriod;
    private final long from;
    private final long to;
    private final long filledAtMost;
    private final boolean averages;
    private final double maxPower;
    private final Resampler resampler;
    private final @Nullable HoleFiller filler;
    private final float[] samples;
    private final float[] block = new float[BLOCK];

    SignalResampler(Grid grid, Duration readingPeriod, ReadOptions options) {
        Resampler.Rule rule = rule(readingPeriod, options);
        long margin = margin(rule);
        this.gridStart = grid.millisAt(0);
        this.gridPeriod = grid.period().toMillis();
        this.from = gridStart - margin;
        this.to = grid.millisAt(grid.size()) + margin;
        this.filledAtMost = rule.marginMillis() / gridPeriod + 1;
        this.averages = options.aggregate() == ReadOptions.Aggregate.MEAN;
        this.maxPower = Objects.requireNonNullElse(options.maxPower(), Double.POSITIVE_INFINITY);
        this.resampler = new Resampler(grid, rule);
        this.filler = Decoder.fillsHoles(options) ? new HoleFiller(resampler, readingPeriod) : null;
        this.samples = resampler.samples();
    }

    static boolean needs(SignalPart piece, Grid grid, ReadOptions options) {
        long margin = margin(rule(Duration.ofMillis(piece.period()), options));
        return piece.first() < grid.millisAt(grid.size()) + margin && piece.last() >= grid.millisAt(0) - margin;
    }

    /** Where the moving median does not fill the short holes, the general rule bridges the same ones. */
    private static Resampler.Rule rule(Duration readingPeriod, ReadOptions options) {
        int periods = Decoder.fillsHoles(options) ? 2 : Cleaning.LONGEST_HOLE + 2;
        return Resampler.Rule.of(
                options, readingPeriod, readingPeriod.multipliedBy(periods).minusMillis(1));
    }

    private static long margin(Resampler.Rule rule) {
        return rule.marginMillis()
                + HoleFiller.MARGIN_PERIODS * rule.readingPeriod().toMillis();
    }

    void add(SignalPart piece) {
        Clock clock = piece.clock();
        DeviceValues column = piece.values();
        Rows rows = new Rows(
                clock,
                column.values(),
                (double) piece.unit().watts() / column.multiplier(),
                DeviceFamily.isPower(piece.variable().stem()) ? maxPower : Double.POSITIVE_INFINITY,
                piece.shift());
        long first = Math.max(from, piece.first()) - piece.shift();
        long end = to - piece.shift();
        for (int run = clock.runReaching(first); run < clock.runs() && clock.start(run) < end; run++) {
            // A variable without counts can be shorter than its clock.
            int stop = Math.min(clock.countBefore(run, end), column.values().limit() - clock.row(run));
            addRun(rows, run, clock.countBefore(run, first), stop);
        }
    }

    float[] finish() {
        flush();
        return resampler.finish();
    }

    /** A scaled value whose size is above the ceiling is a gap. */
    private record Rows(Clock clock, FloatBuffer values, double scale, double ceiling, long shift) {
        float scaled(float stored) {
            float value = (float) (stored * scale);
            return Math.abs(value) > ceiling ? Float.NaN : value;
        }
    }

    private void addRun(Rows rows, int run, int first, int end) {
        long step = rows.clock().step(run);
        long perInterval = step > 0 && gridPeriod % step == 0 ? gridPeriod / step : 0;
        if (perInterval == 1 || (perInterval > 1 && perInterval <= BLOCK && averages)) {
            long origin = rows.clock().start(run) + rows.shift() - gridStart;
            long interval = Math.max(0, Math.floorDiv(origin + (first + EDGE - 1) * step, gridPeriod) + 1);
            long start = Math.floorDiv(interval * gridPeriod - origin + step - 1, step);
            long intervals = Math.min(samples.length - interval, (end - EDGE - start) / perInterval);
            if (intervals > 0) {
                addEach(rows, run, first, (int) start);
                flush();
                int row = rows.clock().row(run) + (int) start;
                addWhole(rows, row, (int) interval, (int) intervals, (int) perInterval);
                addEach(rows, run, (int) (start + intervals * perInterval), end);
                // The resampler has just taken these intervals for a hole, and may have filled the first of them.
                addWhole(rows, row, (int) interval, (int) Math.min(intervals, filledAtMost), (int) perInterval);
                return;
            }
        }
        addEach(rows, run, first, end);
    }

    private void addEach(Rows rows, int run, int first, int end) {
        int row = rows.clock().row(run);
        for (int i = first; i < end; i++) {
            long time = rows.clock().time(run, i) + rows.shift();
            float value = rows.scaled(rows.values().get(row + i));
            if (filler == null) {
                resampler.add(time, value);
            } else {
                filler.add(time, value);
            }
        }
    }

    private void addWhole(Rows rows, int row, int firstInterval, int intervals, int perInterval) {
        if (perInterval == 1) {
            copy(rows, row, samples, firstInterval, intervals);
            return;
        }
        for (int done = 0; done < intervals; ) {
            int batch = Math.min(intervals - done, BLOCK / perInterval);
            copy(rows, row + done * perInterval, block, 0, batch * perInterval);
            for (int i = 0; i < batch; i++) {
                samples[firstInterval + done++] = mean(i * perInterval, perInterval);
            }
        }
    }

    private float mean(int start, int count) {
        double sum = 0;
        int present = 0;
        for (int i = start; i < start + count; i++) {
            if (!Float.isNaN(block[i])) {
                sum += block[i];
                present++;
            }
        }
        return (float) (sum / present);
    }

    private static void copy(Rows rows, int row, float[] into, int start, int count) {
        rows.values().get(row, into, start, count);
        if (rows.scale() != 1 || Double.isFinite(rows.ceiling())) {
            for (int i = start; i < start + count; i++) {
                into[i] = rows.scaled(into[i]);
            }
        }
    }

    private void flush() {
        if (filler != null) {
            filler.flush();
        }
    }
}
