package org.nilm.simulator.internal.neighbourhood;

import java.util.function.LongToDoubleFunction;
import org.nilm.simulator.internal.FileSpan;

/**
 * True power, second by second.
 *
 * @param supply the mains voltage as a share of 230 V
 */
record TruePower(FileSpan span, float[] supply, float[] active, float[] reactive) {
    TruePower(FileSpan span, float[] supply) {
        this(span, supply, new float[span.seconds()], new float[span.seconds()]);
    }

    /** A trace with no load, on the same supply. */
    TruePower blank() {
        return new TruePower(span, supply);
    }

    void add(TruePower other) {
        for (int i = 0; i < active.length; i++) {
            active[i] += other.active[i];
            reactive[i] += other.reactive[i];
        }
    }

    /** Fills an array from a curve that is too slow to evaluate every second. */
    static float[] interpolated(FileSpan span, int step, LongToDoubleFunction curve) {
        float[] values = new float[span.seconds()];
        double next = curve.applyAsDouble(span.start());
        for (int start = 0; start < values.length; start += step) {
            double level = next;
            next = curve.applyAsDouble(span.start() + start + step);
            for (int i = 0; i < step; i++) {
                values[start + i] = (float) (level + (next - level) * i / step);
            }
        }
        return values;
    }
}
