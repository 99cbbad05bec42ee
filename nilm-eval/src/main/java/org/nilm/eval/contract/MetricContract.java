package org.nilm.eval.contract;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.contract.Check;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.Target;
import org.nilm.data.options.OptionException;
import org.nilm.data.support.options.Options;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.metrics.Comparison;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/** What every {@link Metric} promises, as checks that any test framework can run. */
public final class MetricContract {
    private static final int DAY = 1440;

    private final Metric metric;

    private MetricContract(Metric metric) {
        this.metric = metric;
    }

    public static List<Check> checks(Metric metric) {
        MetricContract contract = new MetricContract(metric);
        return List.of(
                new Check("has a name of its own, and options that survive being written and read", contract::isNamed),
                new Check("gives the same score twice, and leaves the series as they were", contract::repeats),
                new Check("a gap counts for nothing", contract::ignoresGaps),
                new Check(
                        "gives a finite value or a reason, also for one sample and for 0 W", contract::copesWithLittle),
                new Check("tells a perfect estimate from a wrong one", contract::tellsApart));
    }

    private void isNamed() {
        try {
            Scorers.requireDistinct(List.of(metric));
        } catch (OptionException e) {
            throw new AssertionError(e.getMessage(), e);
        }
        require(!metric.name().isBlank() && !metric.heading().isBlank(), "the name or the heading is blank");
        require(metric.decimals() >= 0, "the decimals are negative");
        require(Options.override(metric, Options.settings(metric)).equals(metric), "the options changed");
    }

    private void repeats() {
        Comparison comparison = compare(truth(), wrong());
        require(metric.score(comparison).equals(metric.score(comparison)), "the scores differ");
        require(
                Arrays.equals(comparison.truth().values(), truth())
                        && Arrays.equals(comparison.estimate().values(), wrong()),
                "scoring changed a series");
    }

    private void ignoresGaps() {
        float[] longer = Arrays.copyOf(truth(), 5 * DAY);
        Arrays.fill(longer, truth().length, longer.length, Float.NaN);
        Score without = metric.score(compare(truth(), wrong()));
        Score with = metric.score(compare(longer, Arrays.copyOf(wrong(), longer.length)));
        require(
                with.equals(without) || Math.abs(with.value() - without.value()) <= 1e-9 * Math.abs(without.value()),
                "two days of gap change " + without + " to " + with);
    }

    private void copesWithLittle() {
        float[] off = new float[3 * DAY];
        for (Comparison little : List.of(
                compare(off, off), compare(truth(), off), compare(off, wrong()), compare(new float[] {60}, new float[] {
                    70
                }))) {
            Score score = metric.score(little);
            require(
                    !score.isDefined() || Double.isFinite(score.value()),
                    "a score is " + score.value() + "; give Score.undefined with the reason");
        }
    }

    private void tellsApart() {
        Score perfect = metric.score(compare(truth(), truth()));
        Score poor = metric.score(compare(truth(), wrong()));
        require(
                poor.isDefined() && !poor.equals(perfect),
                "a perfect estimate scores " + perfect + ", and a wrong one " + poor);
    }

    /** A run of 40 minutes every two hours, for three days. */
    private static float[] truth() {
        return runs(120, 0, 40, 1000);
    }

    /** Runs that are late, short and weak, and partly false. */
    private static float[] wrong() {
        return runs(180, 25, 50, 600);
    }

    private static float[] runs(int every, int from, int to, float watts) {
        float[] trace = new float[3 * DAY];
        for (int start = 0; start < trace.length; start += every) {
            Arrays.fill(trace, start + from, start + to, watts);
        }
        return trace;
    }

    private static Comparison compare(float[] truth, float[] estimate) {
        Grid grid = new Grid(Instant.parse("2022-01-01T00:00:00Z"), Duration.ofMinutes(1), truth.length);
        return Comparison.of(
                new Target("heater", 50), new Series(grid, truth), new Series(grid, estimate), ZoneOffset.UTC);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
