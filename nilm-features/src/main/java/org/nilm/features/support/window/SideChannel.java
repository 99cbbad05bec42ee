package org.nilm.features.support.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What reactive power, or one phase, does around a sample and at the switchings of total power. */
final class SideChannel {
    /** A shorter hole is bridged with the last reading. */
    private final int longestHold;

    private final QuantisedChannel signal;
    private final int horizon;
    private final Sums holes;
    private final int[][] opened;
    private final int[][] closed;

    SideChannel(float[] values, Scales scales) {
        longestHold = scales.brief;
        horizon = scales.horizon;
        float[] held = hold(values);
        holes = new Sums(held.length, i -> Float.isNaN(held[i]) ? 1 : 0);
        signal = new QuantisedChannel(held);
        int[] spans = spans(scales);
        opened = new int[spans.length][];
        closed = new int[spans.length][];
        Arrays.setAll(opened, span -> Rolling.opening(signal.watts, spans[span]));
        Arrays.setAll(closed, span -> Rolling.closing(signal.watts, spans[span]));
    }

    static List<String> names(String channel, Scales scales) {
        List<String> names = new ArrayList<>(List.of("last step", "next step"));
        for (int span : spans(scales)) {
            names.add("height of peaks under " + scales.label(span));
            names.add("depth of dips under " + scales.label(span));
        }
        for (int depth : Plateaus.DEPTH_WATTS) {
            names.add("step at start of " + depth + " W plateau");
            names.add("step at end of " + depth + " W plateau");
        }
        return names.stream().map(name -> channel + ": " + name).toList();
    }

    /** Leaves the row as it is where a hole lies within reach. */
    void fill(int i, float[] row, int start, int[] edges) {
        if (holes.mean(i - horizon - 2, i + horizon + 2) > 0) {
            return;
        }
        int at = start;
        row[at++] = signal.stepAt(i);
        row[at++] = signal.stepAt(i + 1);
        for (int span = 0; span < opened.length; span++) {
            row[at++] = signal.watts[i] - opened[span][i];
            row[at++] = closed[span][i] - signal.watts[i];
        }
        for (int edge : edges) {
            row[at++] = edge < 0 ? 0 : signal.at(edge + 1) - signal.at(edge - 2);
        }
    }

    private static int[] spans(Scales scales) {
        return IntStream.of(scales.brief, scales.lasting, scales.horizon)
                .distinct()
                .toArray();
    }

    private float[] hold(float[] values) {
        float[] held = values.clone();
        int age = 0;
        for (int i = 1; i < held.length; i++) {
            age = Float.isNaN(values[i]) ? age + 1 : 0;
            if (age > 0 && age <= longestHold) {
                held[i] = held[i - 1];
            }
        }
        return held;
    }
}
