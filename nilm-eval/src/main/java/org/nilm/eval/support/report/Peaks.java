package org.nilm.eval.support.report;

import java.util.Arrays;

/** Shortens traces without flattening them. */
public final class Peaks {
    private Peaks() {}

    /** Of each {@code factor} samples, the one furthest from zero; NaN only if all are. */
    public static float[] of(float[] watts, int factor) {
        float[] peaks = new float[(watts.length + factor - 1) / factor];
        Arrays.fill(peaks, Float.NaN);
        for (int i = 0; i < watts.length; i++) {
            peaks[i / factor] = larger(peaks[i / factor], watts[i]);
        }
        return peaks;
    }

    public static float larger(float peak, float watts) {
        return Float.isNaN(peak) || Math.abs(watts) > Math.abs(peak) ? watts : peak;
    }
}
