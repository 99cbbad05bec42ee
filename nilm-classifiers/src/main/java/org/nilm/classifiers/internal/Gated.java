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
    record Gate(float[] probability, float[] onWatts, float standbyWatts) {
        /** The estimate rises from standby to the on-power between these probabilities. */
        private static final float DOUBTFUL = 0.35f;

        private static final float LIKELY = 0.65f;

        /** Whether {@link #watts} is the standby power, whatever the power when on. */
        public static boolean isShut(float probability) {
            return probability <= DOUBTFUL;
        }

        /** The likelier state's power, which has a lower absolute error than the expected power. */
        public float[] likelier() {
            float[] watts = new float[probability.length];
            for (int i = 0; i < watts.length; i++) {
                watts[i] = probability[i] <= 0.5f ? standbyWatts : onWatts[i];
            }
            return watts;
        }

        /** Near the median, which is what lowers absolute error, but without a jump at even odds. */
        public float[] watts() {
            float[] watts = new float[probability.length];
            for (int i = 0; i < watts.length; i++) {
                float open = Math.max(0, Math.min(1, (probability[i] - DOUBTFUL) / (LIKELY - DOUBTFUL)));
                watts[i] = standbyWatts + open * (onWatts[i] - standbyWatts);
            }
            return watts;
        }
    }

    /** By target, for mains such as {@link #estimate} takes. */
    Gate[] gates(Mains mains);
}
