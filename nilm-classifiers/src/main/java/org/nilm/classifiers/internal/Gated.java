package org.nilm.classifiers.internal;

import org.nilm.classifiers.Model;
import org.nilm.data.Mains;

/** A model that tells how sure it is that each target runs, apart from the power that it would then draw. */
public interface Gated extends Model {
    /**
     * One target, by sample.
     *
     * @param probability that the target is running
     * @param onWatts its power if it runs; of no meaning where the probability is near 0
     */
    record Gate(float[] probability, float[] onWatts, float standbyWatts) {}

    /** By target, for mains such as {@link #estimate} takes. */
    Gate[] gates(Mains mains);
}
