package org.nilm.data.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Joins the samples in which a load is on into runs, as they arrive. A gap ends a run, however short it is. */
public final class RunJoiner {
    private final float onWatts;
    private final int longestPause;
    private final int shortestRun;
    private final Consumer<Run> found;
    private int position;
    private int start = -1;
    private int end;

    /**
     * Hands each run to {@code found} once it is over.
     *
     * @param longestPause the most off samples in a row that a run may hold
     * @param shortestRun a run of fewer samples, its pauses included, is dropped
     */
    public RunJoiner(double onWatts, int longestPause, int shortestRun, Consumer<Run> found) {
        this.onWatts = (float) onWatts;
        this.longestPause = longestPause;
        this.shortestRun = shortestRun;
        this.found = found;
    }

    /** The most samples of a period that last less than a duration: the longest pause that is shorter than it. */
    public static int samplesUnder(Duration duration, Duration period) {
        return (int) Math.max(0, (duration.toMillis() - 1) / period.toMillis());
    }

    /** The runs of a whole trace. */
    public static List<Run> runs(float[] watts, double onWatts, int longestPause, int shortestRun) {
        List<Run> runs = new ArrayList<>();
        RunJoiner joiner = new RunJoiner(onWatts, longestPause, shortestRun, runs::add);
        joiner.add(watts);
        joiner.finish();
        return runs;
    }

    /** Joins runs of one stretch without gaps that overlap, or have fewer samples than a pause between them. */
    public static List<Run> union(List<Run> runs, int pause) {
        List<Run> joined = new ArrayList<>();
        for (Run run : runs.stream().sorted(Comparator.comparingInt(Run::from)).toList()) {
            int last = joined.size() - 1;
            if (last < 0 || run.from() - joined.get(last).to() >= pause) {
                joined.add(run);
            } else if (run.to() > joined.get(last).to()) {
                joined.set(last, new Run(joined.get(last).from(), run.to()));
            }
        }
        return joined;
    }

    /** Takes the samples that follow those before. */
    public void add(float[] watts) {
        for (float value : watts) {
            add(value);
        }
    }

    public void add(float watts) {
        if (watts >= onWatts) {
            start = start < 0 ? position : start;
            end = position + 1;
        } else if (start >= 0 && (Float.isNaN(watts) || position - end >= longestPause)) {
            finish();
        }
        position++;
    }

    /** Ends the run that is open, if any. */
    public void finish() {
        if (start >= 0 && end - start >= shortestRun) {
            found.accept(new Run(start, end));
        }
        start = -1;
    }
}
