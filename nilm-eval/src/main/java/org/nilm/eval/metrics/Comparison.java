package org.nilm.eval.metrics;

import java.time.ZoneId;
import org.nilm.data.Series;
import org.nilm.data.Target;

/** One target's true and estimated power on one grid. Wherever either is missing, both are NaN. */
public final class Comparison {
    private final Target target;
    private final Series truth;
    private final Series estimate;
    private final ZoneId zone;

    private Comparison(Target target, Series truth, Series estimate, ZoneId zone) {
        this.target = target;
        this.truth = truth;
        this.estimate = estimate;
        this.zone = zone;
    }

    /** Copies two series of one grid. The zone is where the house's calendar days begin. */
    public static Comparison of(Target target, Series truth, Series estimate, ZoneId zone) {
        if (!truth.grid().equals(estimate.grid())) {
            throw new IllegalArgumentException(
                    "The truth is on " + truth.grid() + ", and the estimate on " + estimate.grid());
        }
        float[] measured = truth.values().clone();
        float[] estimated = estimate.values().clone();
        for (int i = 0; i < measured.length; i++) {
            if (Float.isNaN(measured[i]) || Float.isNaN(estimated[i])) {
                measured[i] = Float.NaN;
                estimated[i] = Float.NaN;
            }
        }
        return new Comparison(target, new Series(truth.grid(), measured), new Series(truth.grid(), estimated), zone);
    }

    /** The target's name, and the power from which it is on. */
    public Target target() {
        return target;
    }

    public Series truth() {
        return truth;
    }

    public Series estimate() {
        return estimate;
    }

    public ZoneId zone() {
        return zone;
    }
}
