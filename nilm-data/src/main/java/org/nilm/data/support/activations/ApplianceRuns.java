package org.nilm.data.support.activations;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.nilm.data.Grid;
import org.nilm.data.Target;
import org.nilm.data.TimeRange;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.targets.Thresholds;

/** What counts as one run of an appliance, wherever runs are counted, listed or compared with a diary. */
public final class ApplianceRuns {
    /** Types whose one use has pauses, in which a thermostat is off or a machine soaks. */
    private static final Set<String> WITH_PAUSES = Set.of("dishwasher", "washer", "dryer", "oven", "hob");

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);
    private static final Duration SHORTEST_PROGRAMME = Duration.ofMinutes(10);

    private ApplianceRuns() {}

    /** Follows a target's watts, and hands over each run once it has ended. */
    public static RunJoiner joiner(String target, Duration period, Consumer<Run> found) {
        boolean pauses = hasPauses(target);
        return new RunJoiner(
                runningWatts(target),
                RunJoiner.samplesUnder(pauses ? LONGEST_PAUSE : Duration.ofMinutes(1), period),
                pauses ? (int) SHORTEST_PROGRAMME.dividedBy(period) : 1,
                found);
    }

    public static List<Run> of(String target, Duration period, float[] watts) {
        List<Run> runs = new ArrayList<>();
        RunJoiner joiner = joiner(target, period, runs::add);
        joiner.add(watts);
        joiner.finish();
        return runs;
    }

    public static boolean hasPauses(String target) {
        return WITH_PAUSES.contains(ApplianceTypes.of(target));
    }

    public static double runningWatts(String target) {
        Target own = new Thresholds().target(target);
        return Thresholds.runningWatts(own, own.onWatts());
    }

    /** The samples of a grid that a range of time touches. */
    public static Run samples(Grid grid, TimeRange range) {
        long from = Math.max(0, Math.min(grid.size(), grid.indexOf(range.from())));
        long to = Math.max(from, Math.min(grid.size(), grid.indexOf(range.to().minusMillis(1)) + 1));
        return new Run((int) from, (int) to);
    }
}
