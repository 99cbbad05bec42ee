package org.nilm.classifiers.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A change of power. It often takes more than a sample, since a sample is a mean over its interval.
 *
 * @param before the last sample at the old level
 * @param at the first sample nearer the new level than the old
 * @param after the first sample at the new level
 */
record Step(int before, int at, int after, float watts) {
    private static final int RAMP_SAMPLES = 3;

    /** A neighbouring difference belongs to a step if it is this share of the steepest. */
    private static final double RAMP_SHARE = 0.04;

    /** Bounds the recursion on endless slopes. */
    private static final int MAX_STRETCH = 256;

    private static final double SPIKE_SECONDS = 10;
    private static final int MAX_SPIKE_SAMPLES = 3;
    private static final double RAMP_SECONDS = 6;

    /** Removes inrush spikes with a running median. Slow meters average them away, and are left as they are. */
    static float[] despiked(float[] power, double periodSeconds) {
        int half = (int) Math.min(MAX_SPIKE_SAMPLES, SPIKE_SECONDS / periodSeconds);
        float[] smooth = power.clone();
        float[] window = new float[2 * half + 1];
        for (int i = half; half > 0 && i < power.length - half; i++) {
            if (!Float.isNaN(power[i])) {
                System.arraycopy(power, i - half, window, 0, window.length);
                Arrays.sort(window);
                smooth[i] = window[half];
            }
        }
        return smooth;
    }

    /** The steps of at least some watts, in order. No two share a difference between neighbouring samples. */
    static List<Step> find(float[] power, double periodSeconds, double minWatts) {
        int longest = (int) Math.max(RAMP_SAMPLES, RAMP_SECONDS / periodSeconds);
        List<Step> steps = new ArrayList<>();
        int before = 0;
        while (before + 1 < power.length) {
            float sign = Math.signum(power[before + 1] - power[before]);
            int end = before;
            while (end + 1 < power.length
                    && end - before < MAX_STRETCH
                    && sign * (power[end + 1] - power[end]) >= minWatts / 4) {
                end++;
            }
            split(power, before, end, longest, minWatts, steps);
            before = Math.max(end, before + 1);
        }
        return steps;
    }

    /** Grows a step from the steepest part of a monotone stretch, then treats what is left on either side alike. */
    private static void split(float[] power, int from, int to, int longest, double minWatts, List<Step> steps) {
        if (!(Math.abs(power[to] - power[from]) >= minWatts)) {
            return;
        }
        int before = from;
        for (int i = from; i < to; i++) {
            before = rise(power, i) > rise(power, before) ? i : before;
        }
        double least = RAMP_SHARE * rise(power, before);
        int after = before + 1;
        while (after - before < longest) {
            float left = before > from ? rise(power, before - 1) : 0;
            float right = after < to ? rise(power, after) : 0;
            if (Math.max(left, right) <= least) {
                break;
            } else if (left > right) {
                before--;
            } else {
                after++;
            }
        }
        split(power, from, before, longest, minWatts, steps);
        float watts = power[after] - power[before];
        int at = before + 1;
        while ((power[at] - power[before]) / watts < 0.5) {
            at++;
        }
        if (Math.abs(watts) >= minWatts) {
            steps.add(new Step(before, at, after, watts));
        }
        split(power, after, to, longest, minWatts, steps);
    }

    private static float rise(float[] power, int i) {
        return Math.abs(power[i + 1] - power[i]);
    }

    /** A series in which each of its steps takes a single sample. */
    static float[] sharpened(float[] power, List<Step> steps) {
        float[] sharp = power.clone();
        for (Step step : steps) {
            Arrays.fill(sharp, step.before, step.at, power[step.before]);
            Arrays.fill(sharp, step.at, step.after, power[step.after]);
        }
        return sharp;
    }

    /** How much another channel changed meanwhile. */
    float in(float[] channel) {
        return channel[after] - channel[before];
    }
}
