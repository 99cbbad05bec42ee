package org.nilm.eval.internal.detection;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.targets.ChannelUse;
import org.nilm.eval.support.config.HouseRange;

/** The keys of a detection benchmark. */
public record DetectionConfig(
        @Help("The sampling period; each house's own if not given") @Nullable
        Duration period,

        @Help("Circuits, appliance types or sums whose steps are the truth; every circuit if not given")
        List<String> circuits,

        @Help("Mains channels to use; all if not given") @Nullable
        ChannelUse channels,

        @Help("What counts as a true event, and as finding it")
        Rule truth,

        @Help("What to choose settings on and test on, by name")
        Map<String, Task> tasks,

        @Help("The detectors to compare, by name, each with its options; all of them if not given")
        Map<String, Setting.Entries> detectors) {
    public DetectionConfig {
        if (period != null) {
            Require.positive("period", period);
        }
        Require.that(!tasks.isEmpty(), "tasks", "must name at least one task, with what to test on");
    }

    /** The rule that makes true events of the circuit meters, and matches detections with them. */
    public record Rule(
            @Help("The smallest step of a circuit that is an event, in W")
            double minStep,

            @Help("How long the circuit's new level must last")
            Duration hold,

            @Help("How far a detection may lie from its true event; one period if that is longer")
            Duration tolerance) {
        public Rule {
            Require.positive("min-step", minStep);
            Require.positive("hold", hold);
            Require.that(hold.toHours() < 1, "hold", "must be shorter than 1h");
            Require.positive("tolerance", tolerance);
        }

        public Rule() {
            this(50, Duration.ofSeconds(9), Duration.ofSeconds(6));
        }

        public Duration toleranceAt(Duration period) {
            return Collections.max(List.of(tolerance, period));
        }
    }

    /** One task. */
    public record Task(
            @Help("Houses and ranges on which detectors are fitted and swept")
            List<HouseRange> train,

            @Help("Houses and ranges on which they are scored")
            List<HouseRange> test,

            Origin origin) {
        public Task {
            Require.that(!test.isEmpty(), "test", "must name at least one house");
        }
    }
}
