package org.nilm.classifiers.internal.neural;

import java.util.Arrays;

/** Lower envelopes of a signal, in a time that does not depend on the window. Windows are cut short at the ends. */
public final class Envelopes {
    private Envelopes() {}

    /** The least value within {@code radius} samples on either side, by van Herk's method. */
    public static int[] minimum(int[] values, int radius) {
        int width = 2 * radius + 1;
        int[] ahead = new int[values.length + 2 * radius];
        Arrays.fill(ahead, Integer.MAX_VALUE);
        System.arraycopy(values, 0, ahead, radius, values.length);
        int[] behind = new int[ahead.length];
        for (int from = 0; from < ahead.length; from += width) {
            int to = Math.min(ahead.length, from + width);
            int least = Integer.MAX_VALUE;
            for (int i = from; i < to; i++) {
                least = Math.min(least, ahead[i]);
                behind[i] = least;
            }
            least = Integer.MAX_VALUE;
            for (int i = to - 1; i >= from; i--) {
                least = Math.min(least, ahead[i]);
                ahead[i] = least;
            }
        }
        int[] minima = new int[values.length];
        for (int i = 0; i < minima.length; i++) {
            minima[i] = Math.min(ahead[i], behind[i + 2 * radius]);
        }
        return minima;
    }

    /** The signal with every pulse of at most {@code 2 * radius} samples shaved off: its morphological opening. */
    public static int[] withoutPulses(int[] values, int radius) {
        return negate(minimum(negate(minimum(values, radius)), radius));
    }

    private static int[] negate(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = -values[i];
        }
        return values;
    }
}
