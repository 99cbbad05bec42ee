package org.nilm.features.support.window;

/** One channel in whole watts, with its steps. */
final class QuantisedChannel {
    /** Far above any house, and far below overflow. */
    private static final int LIMIT_WATTS = 10_000_000;

    final int[] watts;
    /** The change from the sample before. */
    final int[] steps;

    QuantisedChannel(float[] values) {
        watts = new int[values.length];
        steps = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            watts[i] = Math.max(-LIMIT_WATTS, Math.min(LIMIT_WATTS, Math.round(values[i])));
            steps[i] = watts[i] - watts[Math.max(0, i - 1)];
        }
    }

    int size() {
        return watts.length;
    }

    /** The value at an index, or at the nearer end for one outside. */
    int at(int index) {
        return watts[Math.max(0, Math.min(watts.length - 1, index))];
    }

    int stepAt(int index) {
        return index < 0 || index >= steps.length ? 0 : steps[index];
    }

    /** The step into a sample with its neighbours of the same sign, since averaging spreads a switching over two. */
    int edgeAt(int index) {
        int step = stepAt(index);
        int earlier = stepAt(index - 1);
        int later = stepAt(index + 1);
        return step >= 0
                ? step + Math.max(0, earlier) + Math.max(0, later)
                : step + Math.min(0, earlier) + Math.min(0, later);
    }
}
