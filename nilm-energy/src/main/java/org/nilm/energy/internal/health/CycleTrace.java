package org.nilm.energy.internal.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.targets.Thresholds;
import org.nilm.features.support.table.Medians;

/** An appliance's power, cut into cycles and summed up by day. */
final class CycleTrace {
    private static final double LEAST_AUTOMATIC_CYCLES = 6;
    private static final double LEAST_AUTOMATIC_DUTY = 10;
    private static final double CONTINUOUS_DUTY = 90;

    private final float[] watts;
    private final double onWatts;
    private final double minutes;
    private final List<Run> cycles = new ArrayList<>();

    CycleTrace(Series trace, Thresholds.Rule rule) {
        Grid grid = trace.grid();
        this.watts = trace.values();
        this.onWatts = rule.watts();
        this.minutes = grid.periodSeconds() / 60;
        cycles.addAll(RunJoiner.runs(
                watts,
                rule.watts(),
                RunJoiner.samplesUnder(rule.minOff(), grid.period()),
                RunJoiner.samplesUnder(rule.minOn(), grid.period()) + 1));
    }

    /** Whether it runs by itself, as a fridge does, and not when someone starts it. */
    boolean isAutomatic(List<CalendarDay> days) {
        double duty = Medians.of(days.stream()
                .mapToDouble(day -> measure(Indicator.DUTY, day, true))
                .toArray());
        double starts = Medians.of(days.stream()
                .filter(this::covers)
                .mapToDouble(day -> startingOn(day).count())
                .toArray());
        return duty >= CONTINUOUS_DUTY || (duty >= LEAST_AUTOMATIC_DUTY && starts >= LEAST_AUTOMATIC_CYCLES);
    }

    boolean covers(CalendarDay day) {
        return !Double.isNaN(day.mean(watts));
    }

    /** In the indicator's unit; NaN if the day has too many gaps, or no cycle to measure. */
    double measure(Indicator indicator, CalendarDay day, boolean automatic) {
        if (!covers(day)) {
            return Double.NaN;
        }
        return switch (indicator) {
            case POWER ->
                automatic
                        ? Medians.of(day.known(watts)
                                .filter(this::isOn)
                                .mapToDouble(i -> watts[i])
                                .toArray())
                        : medianCycle(
                                day,
                                cycle -> samples(cycle)
                                        .filter(value -> value >= onWatts)
                                        .average()
                                        .orElseThrow());
            case DURATION -> automatic ? undisturbedLength(day) : medianCycle(day, cycle -> cycle.length() * minutes);
            case LONGEST -> cycles.stream().mapToInt(day::overlap).max().orElse(0) * minutes;
            case DUTY ->
                100.0
                        * day.known(watts).filter(this::isOn).count()
                        / day.known(watts).count();
            case DAILY_ENERGY -> 24 * day.mean(watts);
            case CYCLE_ENERGY -> medianCycle(day, cycle -> samples(cycle).sum() * minutes / 60);
        };
    }

    private double medianCycle(CalendarDay day, ToDoubleFunction<Run> measure) {
        return Medians.of(
                startingOn(day).filter(this::isWhole).mapToDouble(measure).toArray());
    }

    /**
     * The length below which a quarter of the running time is spent. Open doors and defrosting lengthen only some cycles,
     * and the flickers of an estimate hold little time, so neither moves it.
     */
    private double undisturbedLength(CalendarDay day) {
        int[] lengths = startingOn(day)
                .filter(this::isWhole)
                .mapToInt(Run::length)
                .sorted()
                .toArray();
        double left = Arrays.stream(lengths).sum() / 4.0;
        for (int length : lengths) {
            left -= length;
            if (left <= 0) {
                return length * minutes;
            }
        }
        return Double.NaN;
    }

    private Stream<Run> startingOn(CalendarDay day) {
        return cycles.stream().filter(cycle -> cycle.from() >= day.from() && cycle.from() < day.to());
    }

    /** A cycle that touches a gap or an end of the trace has no known length. */
    private boolean isWhole(Run cycle) {
        return cycle.from() > 0
                && cycle.to() < watts.length
                && !Float.isNaN(watts[cycle.from() - 1] + watts[cycle.to()]);
    }

    private DoubleStream samples(Run cycle) {
        return IntStream.range(cycle.from(), cycle.to()).mapToDouble(i -> watts[i]);
    }

    private boolean isOn(int sample) {
        return watts[sample] >= onWatts;
    }
}
