package org.nilm.classifiers.internal.states;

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
record Observed(Mains mains, List<Step> steps, List<Mark> marks, float[] headroom) {
    static final int HEADROOM_BINS = 48;

    private static final Duration MIN_FLOOR_SPAN = Duration.ofHours(3);
    private static final Duration FLOOR_SPAN = Duration.ofHours(36);
    private static final double FLOOR_QUANTILE = 0.01;

    static Observed of(Mains mains, double minStep) {
        double period = mains.grid().periodSeconds();
        float[] power = Step.despiked(mains.power(), period);
        List<Step> steps = Step.find(power, period, minStep);
        float[] reactive = mains.channel(Channel.REACTIVE)
                .map(values -> Step.despiked(values, period))
                .orElse(null);
        List<float[]> phases = Stream.of(Channel.Phase.L1, Channel.Phase.L2, Channel.Phase.L3)
                .flatMap(phase -> mains.channel(new Channel(mains.powerChannel().quantity(), phase)).stream())
                .map(values -> Step.despiked(values, period))
                .toList();
        List<Mark> marks = steps.stream()
                .map(step -> Mark.of(step, reactive, phases.size() > 1 ? phases : List.of()))
                .toList();
        return new Observed(mains, steps, marks, headroom(mains, Step.sharpened(power, steps)));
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

    /** The bin of a sample's headroom, each about 15 % wider than the last, or {@link Mark#UNKNOWN}. */
    int headroomBin(int sample) {
        float watts = headroom[sample];
        return Float.isNaN(watts) ? Mark.UNKNOWN : (int) Math.min(HEADROOM_BINS - 1, 7 * Math.log1p(watts / 30));
    }
}
