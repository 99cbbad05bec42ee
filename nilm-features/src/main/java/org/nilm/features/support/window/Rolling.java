package org.nilm.features.support.window;

import java.util.Arrays;

/**
 * A statistic over every window of {@code span + 1} samples, each made in constant time. Windows are cut short at the
 * ends of the signal.
 */
final class Rolling {
    /** Entry j covers the samples from j - span to j. */
    private final int[] windows;

    private final int span;

    private Rolling(int[] windows, int span) {
        this.windows = windows;
        this.span = span;
    }

    static Rolling max(int[] values, int span) {
        return extreme(values, Math.min(span, values.length), 0);
    }

    static Rolling min(int[] values, int span) {
        return extreme(values, Math.min(span, values.length), -1);
    }

    /** The signal without its peaks of {@code span} samples or fewer. */
    static int[] opening(int[] values, int span) {
        return min(values, span).highestHolding();
    }

    /** The signal without its dips of {@code span} samples or fewer. */
    static int[] closing(int[] values, int span) {
        return max(values, span).undo(-1);
    }

    /** Over the window that ends with a sample. */
    int before(int index) {
        return windows[index];
    }

    /** Over the window that starts with a sample. */
    int after(int index) {
        return windows[index + span];
    }

    /** Of rolling minima: the opening, which is the highest of the windows that hold each sample. */
    int[] highestHolding() {
        return undo(0);
    }

    private int[] undo(int flip) {
        return Arrays.copyOfRange(extreme(windows, span, flip).windows, span, windows.length);
    }

    /**
     * Van Herk's method: a window is the tail of one block and the head of the next.
     *
     * @param flip 0 for maxima; -1 for minima, as inverting all bits reverses the order
     */
    private static Rolling extreme(int[] values, int span, int flip) {
        int size = values.length;
        int[] windows = new int[size + span];
        for (int start = 0; start < windows.length; start += span + 1) {
            int end = Math.min(windows.length, start + span + 1);
            int best = Integer.MIN_VALUE;
            for (int j = start; j < end; j++) {
                if (j < size) {
                    best = Math.max(best, values[j] ^ flip);
                }
                windows[j] = best;
            }
            best = Integer.MIN_VALUE;
            for (int j = Math.min(size, start) - 1; j >= Math.max(0, start - span); j--) {
                best = Math.max(best, values[j] ^ flip);
                windows[j + span] = Math.max(windows[j + span], best);
            }
        }
        for (int j = 0; j < windows.length; j++) {
            windows[j] ^= flip;
        }
        return new Rolling(windows, span);
    }
}
