package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Mains;

/**
 * What the model sees of a stretch of mains.
 *
 * @param marks one for each step
 * @param headroom the watts above the standing load at each sample; NaN for net mains, which bound nothing
 */
record Observed(Mains mains, List<Step> steps, List<StepBins> marks, float[] headroom) {
    static final int HEADROOM_BINS = 48;

    private static final Duration MIN_FLOOR_SPAN = Duration.ofHours(3);
    private static final Duration FLOOR_SPAN = Duration.ofHours(36);
    private static final double FLOOR_QUANTILE = 0.01;
    private static final int SLOPE_REACH = 15;
    private static final double FLICKER_FACTOR = 6;

    static Observed of(Mains mains, double minStep) {
        double period = mains.grid().periodSeconds();
        float[] power = Step.despiked(mains.net() ? withoutSlopes(mains.power()) : mains.power(), period);
        List<Step> steps = Step.find(power, period, minStep).stream()
                .filter(step -> !mains.net() || !isFlicker(step, mains.power()))
                .toList();
        float[] reactive = mains.channel(Channel.REACTIVE)
                .map(values -> Step.despiked(values, period))
                .orElse(null);
        List<float[]> phases = Stream.of(Channel.Phase.L1, Channel.Phase.L2, Channel.Phase.L3)
                .flatMap(phase -> mains.channel(new Channel(mains.powerChannel().quantity(), phase)).stream())
                .map(values -> Step.despiked(values, period))
                .toList();
        List<StepBins> marks = steps.stream()
                .map(step -> StepBins.of(step, reactive, phases.size() > 1 ? phases : List.of()))
                .toList();
        return new Observed(mains, steps, marks, headroom(mains, Step.sharpened(power, steps)));
    }

    /** Takes the running median out of the differences, or the rise and fall of generation would be a train of steps. */
    private static float[] withoutSlopes(float[] power) {
        float[] flat = power.clone();
        float[] window = new float[2 * SLOPE_REACH + 1];
        double drift = 0;
        for (int i = 1; i < power.length && power.length > window.length; i++) {
            int first = Math.max(1, Math.min(power.length - window.length, i - SLOPE_REACH));
            for (int j = 0; j < window.length; j++) {
                window[j] = power[first + j] - power[first + j - 1];
            }
            Arrays.sort(window);
            drift += window[SLOPE_REACH];
            flat[i] -= (float) drift;
        }
        return flat;
    }

    /** Whether a step is lost in the flicker of generation, at a time when the house exports. */
    private static boolean isFlicker(Step step, float[] net) {
        int from = Math.max(1, step.at() - SLOPE_REACH);
        int to = Math.min(net.length, step.at() + SLOPE_REACH);
        float[] changes = new float[to - from];
        boolean exports = false;
        for (int i = from; i < to; i++) {
            changes[i - from] = Math.abs(net[i] - net[i - 1]);
            exports |= net[i] < 0;
        }
        Arrays.sort(changes);
        return exports && Math.abs(step.watts()) < FLICKER_FACTOR * changes[changes.length / 2];
    }

    private static float[] headroom(Mains mains, float[] power) {
        float[] headroom = new float[power.length];
        int pieces = Math.max(1, power.length / mains.grid().samples(FLOOR_SPAN));
        for (long piece = 0; piece < pieces; piece++) {
            int from = (int) (piece * power.length / pieces);
            int to = (int) ((piece + 1) * power.length / pieces);
            float[] sorted = Arrays.copyOfRange(power, from, to);
            Arrays.sort(sorted);
            // A short stretch may lie wholly within one run of an appliance.
            float floor = to - from < mains.grid().samples(MIN_FLOOR_SPAN)
                    ? 0
                    : sorted[(int) (FLOOR_QUANTILE * sorted.length)];
            for (int i = from; i < to; i++) {
                headroom[i] = mains.net() ? Float.NaN : Math.max(0, power[i] - floor);
            }
        }
        return headroom;
    }

    /** The bin of a sample's headroom, each about 15 % wider than the last, or {@link StepBins#UNKNOWN}. */
    int headroomBin(int sample) {
        float watts = headroom[sample];
        return Float.isNaN(watts) ? StepBins.UNKNOWN : (int) Math.min(HEADROOM_BINS - 1, 7 * Math.log1p(watts / 30));
    }
}
