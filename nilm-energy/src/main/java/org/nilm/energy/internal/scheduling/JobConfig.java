package org.nilm.energy.internal.scheduling;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.energy.internal.activations.ActivationRule;
import org.nilm.energy.internal.inputs.Hours;

/** An appliance whose runs may move. Its runs are declared with {@code watts}, or else found in the trace of its name. */
public record JobConfig(
        @Help("The power of a declared run, or several levels that share its duration equally")
        List<Double> watts,

        @Help("The length of a declared run") @Nullable Duration duration,

        @Help("When a declared run starts unscheduled; when its hours open if not given") @Nullable
        LocalTime usual,

        @Help("The days of a declared run; every day if not given")
        List<DayOfWeek> days,

        @Help("The hours that a run must lie within; any if not given")
        List<Hours> allowed,

        @Help("How long a detected run may be delayed; 1d if not given") @Nullable
        Duration maxDelay,

        @Help("What its activations look like") ActivationRule activations,

        @Help("The appliance whose run must have ended first") @Nullable
        String after,

        @Help("The longest wait after that run; any if not given") @Nullable
        Duration maxWait,

        Origin origin) {
    public JobConfig {
        watts.forEach(level -> Require.atLeast("watts", level, 0));
        Require.that(watts.isEmpty() || duration != null, "watts", "needs a 'duration'");
        Require.that(
                !watts.isEmpty() || (duration == null && usual == null && days.isEmpty()),
                "watts",
                "is needed beside duration, usual and days, which declare a run");
        Require.that(
                watts.isEmpty() || usual != null || !allowed.isEmpty(),
                "usual",
                "or 'allowed' must say when a declared run starts");
        Require.that(
                watts.isEmpty() || (maxDelay == null && activations.equals(new ActivationRule())),
                "watts",
                "declares a run, so max-delay and activations, which are for detected ones, must go");
        Require.that(maxWait == null || after != null, "max-wait", "needs 'after'");
        if (duration != null) {
            Require.positive("duration", duration);
            Require.that(duration.compareTo(Duration.ofDays(1)) <= 0, "duration", "must be a day at most");
        }
    }

    boolean isDetected() {
        return watts.isEmpty();
    }
}
