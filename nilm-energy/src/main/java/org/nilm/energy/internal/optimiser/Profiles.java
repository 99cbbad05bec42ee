package org.nilm.energy.internal.optimiser;

import java.time.Duration;
import java.util.List;

/** Power profiles of jobs. */
public final class Profiles {
    private Profiles() {}

    /** The mean watts in each step of a run that holds each of some levels for an equal share of its duration. */
    public static double[] spread(List<Double> levels, Duration duration, Duration period) {
        double steps = (double) duration.toMillis() / period.toMillis();
        double each = steps / levels.size();
        double[] watts = new double[(int) Math.ceil(steps)];
        for (int t = 0; t < watts.length; t++) {
            for (int level = 0; level < levels.size(); level++) {
                watts[t] += levels.get(level)
                        * Math.max(0, Math.min(t + 1, (level + 1) * each) - Math.max(t, level * each));
            }
        }
        return watts;
    }
}
