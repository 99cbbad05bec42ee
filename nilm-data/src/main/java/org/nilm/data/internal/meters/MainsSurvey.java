package org.nilm.data.internal.meters;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;

/** One pass over the mains at their own period, which finds generation, very long gaps and the outages that read 0 W. */
final class MainsSurvey {
    /** An idle meter's noise stays above this. */
    private static final float EXPORT_WATTS = -10;

    private static final int LEAST_EXPORTS = 3;
    private static final int LEAST_IDLE_RUNS = 10;

    private static final int LEAST_SUNNY_RUNS = 5;
    /** The mean resultant length of their times of day: 0.75 for times spread evenly over ten hours. */
    private static final double LEAST_CONCENTRATION = 0.6;

    private static final double DAY_SECONDS = 86_400;
    private static final Duration LEAST_BILLING_PERIOD = Duration.ofMinutes(5);
    private static final Duration LONG_GAP = Duration.ofDays(366);

    private final Grid grid;
    private final long longGap;
    private final List<TimeRange> stretches = new ArrayList<>();
    private int stretchStart;
    private int lastKnown;
    private final long leastZeros;
    private final List<TimeRange> zeroRuns = new ArrayList<>();
    private long known;
    private long exports;
    private float lowest;
    private long zerosInRuns;
    private int runStart;
    private int runEnd;
    private int runZeros;

    MainsSurvey(Grid grid, Function<Grid, float[]> mains, Duration zeroGap) {
        this.grid = grid;
        long period = grid.period().toMillis();
        this.leastZeros = zeroGap.isZero() ? Long.MAX_VALUE : Math.max(2, (zeroGap.toMillis() + period - 1) / period);
        longGap = Math.max(2, LONG_GAP.toMillis() / period);
        int index = 0;
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            for (float watts : mains.apply(chunk)) {
                add(index++, watts);
            }
        }
        closeRun();
        stretches.add(grid.slice(stretchStart, grid.size()).range());
    }

    List<TimeRange> stretches() {
        return List.copyOf(stretches);
    }

    long known() {
        return known;
    }

    boolean net() {
        return exports >= LEAST_EXPORTS || exports > known / 100;
    }

    /** The runs of zeros that are gaps. Beside generation or a battery, 0 W is a real reading. */
    List<TimeRange> outages() {
        if (net() || idlesAtZero()) {
            return List.of();
        }
        return hidesExport()
                ? zeroRuns.stream().filter(run -> !isWithinDay(run)).toList()
                : zeroRuns;
    }

    /** A utility's meter that shows import alone reads 0 W under a solar roof: on many days, around one hour. */
    private boolean hidesExport() {
        double[] middles = zeroRuns.stream()
                .filter(MainsSurvey::isWithinDay)
                .mapToDouble(
                        run -> Math.PI * (run.from().getEpochSecond() + run.to().getEpochSecond()) / DAY_SECONDS)
                .toArray();
        double alike = Math.hypot(
                Arrays.stream(middles).map(Math::cos).sum(),
                Arrays.stream(middles).map(Math::sin).sum());
        return grid.period().compareTo(LEAST_BILLING_PERIOD) >= 0
                && middles.length >= LEAST_SUNNY_RUNS
                && alike >= LEAST_CONCENTRATION * middles.length;
    }

    private static boolean isWithinDay(TimeRange run) {
        return run.length().toHours() < 20;
    }

    /** A meter that returns to zero again and again, and stays there, measures single appliances. */
    private boolean idlesAtZero() {
        return zeroRuns.size() >= LEAST_IDLE_RUNS && 2 * zerosInRuns > known;
    }

    void report(ReaderNotes notes) {
        if (exports > 0) {
            notes.add("The mains are negative in " + Words.count(exports, "sample") + ", down to "
                    + Numbers.fixed(lowest, 0) + " W. "
                    + (net()
                            ? "They are taken to be net of generation such as PV: the values are kept, and are no upper bound on any load."
                            : "That is too rare for generation; the values are kept."));
        }
        if (!net() && hidesExport()) {
            notes.add("The mains read exactly 0 W around the same hour on many days, as a meter does that shows import"
                    + " alone under a solar roof. These zeros are kept. Without the export, an estimate of solar power"
                    + " is a guess.");
        } else if (idlesAtZero()) {
            notes.add("The mains read exactly 0 W for most of the time, which no house does. The zeros are kept;"
                    + " check that this is not an appliance, or a sum of appliances.");
        }
        List<TimeRange> outages = outages();
        if (!outages.isEmpty()) {
            long samples = outages.size() == zeroRuns.size()
                    ? zerosInRuns
                    : outages.stream()
                            .mapToLong(run -> run.length().dividedBy(grid.period()))
                            .sum();
            notes.add("The mains read exactly 0 W in " + Words.count(outages.size(), "long run") + ", "
                    + Words.count(samples, "sample") + " in all, first at "
                    + outages.get(0).from()
                    + ". These zeros are treated as gaps, as are those in the same rows. Set "
                    + Words.option("zero-gap") + " to 0s to keep them.");
        }
    }

    private void add(int index, float watts) {
        if (Float.isNaN(watts)) {
            return;
        }
        if (known > 0 && index - lastKnown > longGap) {
            stretches.add(grid.slice(stretchStart, lastKnown + 1).range());
            stretchStart = index;
        }
        lastKnown = index;
        known++;
        if (watts == 0) {
            runStart = runZeros++ == 0 ? index : runStart;
            runEnd = index + 1;
        } else if (runZeros > 0) {
            closeRun();
        }
        if (watts < EXPORT_WATTS) {
            exports++;
            lowest = Math.min(lowest, watts);
        }
    }

    private void closeRun() {
        if (runZeros >= leastZeros) {
            zeroRuns.add(grid.slice(runStart, runEnd).range());
            zerosInRuns += runZeros;
        }
        runZeros = 0;
    }
}
