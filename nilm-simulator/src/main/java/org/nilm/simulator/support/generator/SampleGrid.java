package org.nilm.simulator.support.generator;

/**
 * The samples that a house's loads are drawn on. Loads are integrated straight into them, so a house costs as much as
 * its switchings, and not as much as its seconds. Times are seconds from the first day's midnight.
 *
 * @param pollSeconds how often the meter looks at the power, which it then holds; 0 if it integrates
 * @param reactive the whole house's vars, or empty if the meter does not feel them
 */
record SampleGrid(double start, double period, int size, double pollSeconds, float[] reactive) {
    double end() {
        return timeAt(size);
    }

    double timeAt(int sample) {
        return start + sample * period;
    }

    /** The nearest sample, for a time outside them. */
    int sampleAt(double time) {
        return (int) Math.max(0, Math.min(size - 1, (time - start) / period));
    }

    /** Whether the samples are as long as a utility's meter gives them. Such a meter is exact, and seldom fails. */
    boolean isBilling() {
        return period >= 300;
    }

    void add(float[] trace, double from, double to, double watts, double varsPerWatt) {
        double first = Math.max(0, position(from));
        double last = Math.min(size, position(to));
        boolean felt = varsPerWatt != 0 && reactive.length > 0;
        for (int i = (int) first; i < last; i++) {
            float share = (float) (watts * (Math.min(last, i + 1) - Math.max(first, i)));
            trace[i] += share;
            if (felt) {
                reactive[i] += (float) (share * varsPerWatt);
            }
        }
    }

    private double position(double time) {
        double elapsed = time - start;
        return (pollSeconds == 0 ? elapsed : Math.ceil(elapsed / pollSeconds) * pollSeconds) / period;
    }
}
