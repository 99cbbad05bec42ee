package org.nilm.events;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.events.support.Edges;
import org.nilm.events.support.RunningMedian;

/**
 * The true events of a circuit meter. A running median removes whatever does not last; each run of jumps in one
 * direction that is left is an event. The rule shares no step with a detector, so it favours none.
 */
public final class CircuitEvents {
    /** How far a circuit meter's clock may differ from that of the mains. */
    public static final Duration CLOCK_SLACK = Duration.ofSeconds(15);

    private CircuitEvents() {}

    /** The steps of at least {@code minStep}, made within a third of {@code hold}, to a level that lasts that long. */
    public static List<Event> find(Series circuit, double minStep, Duration hold) {
        Grid grid = circuit.grid();
        int lag = grid.samples(hold.dividedBy(3));
        List<Event> events = new ArrayList<>();
        for (Run run : Run.withoutGaps(circuit.values())) {
            float[] level = RunningMedian.of(circuit.values(), run, grid.samples(hold) - 1);
            IntUnaryOperator direction = i -> {
                float jump = level[i] - level[Math.max(0, i - lag)];
                return Math.abs(jump) < minStep ? 0 : (int) Math.signum(jump);
            };
            for (int i = 1; i < level.length; i++) {
                int sign = direction.applyAsInt(i);
                if (sign != 0) {
                    int first = i;
                    while (i + 1 < level.length && direction.applyAsInt(i + 1) == sign) {
                        i++;
                    }
                    float before = level[Math.max(0, first - lag)];
                    double step = level[i] - before;
                    int end = Edges.reaching(level, first, i, before, step, 0.95);
                    int time = Edges.stamp(level, first, end, before, step);
                    events.add(new Event(
                            grid.timeAt(run.from() + first),
                            grid.timeAt(run.from() + time),
                            grid.timeAt(run.from() + end),
                            step,
                            Map.of()));
                }
            }
        }
        return events;
    }
}
