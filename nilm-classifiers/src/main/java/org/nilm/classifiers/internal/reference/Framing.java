package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.util.Optional;
import org.nilm.data.State;
import org.nilm.data.support.Durations;

/**
 * The windows of one target's network, and how watts are scaled in and out of it.
 *
 * @param length the samples that are read
 * @param outputs the samples that are estimated, in the middle of those
 * @param stride the samples between the windows whose estimates are averaged
 */
public record Framing(int length, int outputs, int stride, Scale mains, Scale target) {
    /** That of Zhang et al. Dense layers grow with the window, and have some 30 million weights there. */
    static final int LONGEST = 599;

    /** Turns watts into the units of a network, and back. */
    public record Scale(double offset, double unit) {
        float scaled(float watts) {
            return (float) ((watts - offset) / unit);
        }

        float watts(float scaled) {
            return (float) (scaled * unit + offset);
        }
    }

    /** The samples of a window that lasts so long. */
    static int samples(Duration window, Duration period, int least) {
        return Math.max(least, Math.min(LONGEST, Durations.samples(window, period)));
    }

    /** Says what is left of a window that is too long. */
    static Optional<String> cut(Duration window, Duration period) {
        int wanted = Durations.samples(window, period);
        // The default of 80 min is one sample over at 8 s.
        return wanted <= LONGEST + 1
                ? Optional.empty()
                : Optional.of("is cut from " + wanted + " samples to " + LONGEST + ", which last "
                        + Durations.format(period.multipliedBy(LONGEST)) + ". A longer period keeps its whole time.");
    }

    /** The samples that are read before the first that is estimated. */
    int lead() {
        return (length - outputs) / 2;
    }

    void save(State state) {
        state.put("samples", new int[] {length, outputs, stride});
        state.put("scales", new double[] {mains.offset, mains.unit, target.offset, target.unit});
    }

    static Framing load(State state) {
        int[] samples = state.ints("samples");
        double[] scales = state.doubles("scales");
        if (samples.length != 3
                || scales.length != 4
                || samples[2] < 1
                || samples[2] > samples[1]
                || samples[1] > samples[0]
                || samples[0] > LONGEST) {
            throw new IllegalStateException("the window of a network is impossible");
        }
        return new Framing(
                samples[0], samples[1], samples[2], new Scale(scales[0], scales[1]), new Scale(scales[2], scales[3]));
    }
}
