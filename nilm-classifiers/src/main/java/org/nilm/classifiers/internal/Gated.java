package org.nilm.classifiers.internal;

import java.util.Arrays;
import java.util.Optional;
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
        public static final float DOUBTFUL = 0.35f;

        public static final float LIKELY = 0.65f;

        /** No gate counts as surer than this when gates are pooled, or one confident mistake would overrule all the others. */
        private static final double MAX_LOG_ODDS = 7;

        public static final float SURE = (float) (1 / (1 + Math.exp(-MAX_LOG_ODDS)));

        public static double logOdds(float probability) {
            if (probability <= 1 - SURE) {
                return -MAX_LOG_ODDS;
            }
            return probability >= SURE ? MAX_LOG_ODDS : Math.log(probability / (1.0 - probability));
        }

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

    @Override
    default Optional<float[][]> probabilities(Mains mains) {
        return Optional.of(Arrays.stream(gates(mains)).map(Gate::probability).toArray(float[][]::new));
    }
}
