package org.nilm.data.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The consecutive samples {@code from} up to, but not including, {@code to}. */
public record Run(int from, int to) {
    public int length() {
        return to - from;
    }

    /** The longest runs of indices below {@code size} that pass a test. */
    public static List<Run> where(int size, IntPredicate test) {
        List<Run> runs = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= size; i++) {
            boolean inside = i < size && test.test(i);
            if (inside && start < 0) {
                start = i;
            } else if (!inside && start >= 0) {
                runs.add(new Run(start, i));
                start = -1;
            }
        }
        return runs;
    }

    /** The stretches between gaps. */
    public static List<Run> withoutGaps(float[] values) {
        return where(values.length, i -> !Float.isNaN(values[i]));
    }
}
