package org.nilm.classifiers.hmm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the mains show of a step, as bins of histograms.
 *
 * @param size of the signed watts, on a logarithmic scale
 * @param angle of reactive against active power, or {@link #UNKNOWN}
 * @param phase that carries the step, the last bin if several do, or {@link #UNKNOWN}
 */
record StepBins(int size, int angle, int phase) {
    static final int UNKNOWN = -1;
    static final int SIZES_PER_SIGN = 256;
    static final int SIZES = 2 * SIZES_PER_SIGN;
    static final int ANGLES = 60;
    static final int PHASES = 4;

    /** The width of a size bin, as a share of its watts. */
    static final double SIZE_RESOLUTION = 0.025;

    /** Below about this, meter noise outweighs relative spread, and size bins have equal widths. */
    private static final double LINEAR_WATTS = 100;

    private static final double DOMINANT_SHARE = 0.7;

    /** @param phases the power of each phase, or nothing */
    static StepBins of(Step step, float @Nullable [] reactive, List<float[]> phases) {
        double angle = reactive == null ? Double.NaN : Math.atan(step.in(reactive) / step.watts());
        return new StepBins(
                sizeOf(step.watts()),
                Double.isNaN(angle) ? UNKNOWN : Math.min(ANGLES - 1, (int) ((angle / Math.PI + 0.5) * ANGLES)),
                phaseOf(step, phases));
    }

    static int sizeOf(double watts) {
        int bin = (int) Math.min(SIZES_PER_SIGN - 1, Math.log1p(Math.abs(watts) / LINEAR_WATTS) / SIZE_RESOLUTION);
        return watts < 0 ? SIZES_PER_SIGN + bin : bin;
    }

    private static int phaseOf(Step step, List<float[]> phases) {
        int carrier = phases.isEmpty() ? UNKNOWN : PHASES - 1;
        for (int phase = 0; phase < phases.size(); phase++) {
            float share = step.in(phases.get(phase)) / step.watts();
            if (Float.isNaN(share)) {
                return UNKNOWN;
            }
            carrier = share > DOMINANT_SHARE ? phase : carrier;
        }
        return carrier;
    }
}
