package org.nilm.events.detectors;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.support.Durations;
import org.nilm.events.Detector;

/**
 * Page's two-sided cumulative sum. It adds up the deviations from the current level m that exceed an allowance k of
 * half the smallest step:
 *
 * <pre>
 * up(t)   = max(0, up(t − 1) + x(t) − m − k)
 * down(t) = max(0, down(t − 1) + m − x(t) − k)
 * </pre>
 *
 * <p>When either reaches k times the samples in {@code delay}, the sample at which it left zero is marked. The level is
 * a running mean of the samples that leave both sums at zero.
 *
 * <p>Source: E. S. Page, Continuous inspection schemes, Biometrika 41, 1954.
 */
@AutoService(Detector.class)
public final class Cusum extends Configurable<Cusum> implements Detector {
    private static final Duration LEVEL_MEMORY = Duration.ofSeconds(30);

    @Help(SharedOptions.MIN_STEP_HELP)
    private double minStep = SharedOptions.MIN_STEP;

    @Help(SharedOptions.HOLD_HELP)
    private Duration hold = SharedOptions.HOLD;

    @Help("How long the smallest step takes to raise an alarm; larger steps take less")
    private Duration delay = Duration.ofSeconds(6);

    /** The default options. */
    public Cusum() {}

    @Override
    protected void check() {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("delay", delay);
    }

    /** The smallest step that is an event, in W or var. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public Cusum withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
    }

    /** How long a level must last; changes closer together are one event. */
    public Duration hold() {
        return hold;
    }

    /** A copy with {@link #hold()} changed. */
    public Cusum withHold(Duration hold) {
        return with(copy -> copy.hold = hold);
    }

    /** How long the smallest step takes to raise an alarm; larger steps take less. */
    public Duration delay() {
        return delay;
    }

    /** A copy with {@link #delay()} changed. */
    public Cusum withDelay(Duration delay) {
        return with(copy -> copy.delay = delay);
    }

    @Override
    public String name() {
        return "cusum";
    }

    @Override
    public String summary() {
        return "A two-sided cumulative sum of deviations from the current level";
    }

    @Override
    public List<String> citations() {
        return List.of("E. S. Page. Continuous inspection schemes. Biometrika 41, 100-115, 1954.");
    }

    @Override
    public Scan scan(Duration period) {
        int samples = Durations.samples(delay, period);
        float gain = 1f / Durations.samples(LEVEL_MEMORY, period);
        return new MarkedScan(period, minStep, hold, () -> new Sums((float) minStep / 2, samples, gain));
    }

    private static final class Sums implements Marker {
        private final float allowance;
        private final float alarm;
        private final int oldest;
        private final float gain;
        private float level = Float.NaN;
        private float up;
        private float down;
        private int upAge;
        private int downAge;

        Sums(float allowance, int delay, float gain) {
            this.allowance = allowance;
            this.alarm = allowance * delay;
            this.oldest = 8 * delay;
            this.gain = gain;
        }

        @Override
        public int reach() {
            return oldest;
        }

        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            if (Float.isNaN(level)) {
                level = values[from];
            }
            for (int i = from; i < to; i++) {
                if (upAge + downAge == 0) {
                    i = followLevel(values, i, to);
                }
                if (i < to) {
                    accumulate(values[i], i, marks);
                }
            }
        }

        /** Passes the samples that leave both sums at zero, which most do. The level learns from these alone. */
        private int followLevel(float[] values, int from, int to) {
            float mean = level;
            int i = from;
            for (; i < to && Math.abs(values[i] - mean) <= allowance; i++) {
                // The small term keeps the mean of a dead channel from decaying into slow subnormal numbers.
                mean = mean * (1 - gain) + (values[i] * gain + 1e-20f);
            }
            level = mean;
            return i;
        }

        private void accumulate(float value, int at, BitSet marks) {
            up = Math.max(0, up + value - level - allowance);
            down = Math.max(0, down + level - value - allowance);
            upAge = up > 0 ? upAge + 1 : 0;
            downAge = down > 0 ? downAge + 1 : 0;
            if (up >= alarm || down >= alarm || Math.max(upAge, downAge) >= oldest) {
                marks.set(at + 1 - (up > down ? upAge : downAge));
                level = value;
                up = 0;
                down = 0;
                upAge = 0;
                downAge = 0;
            }
        }
    }
}
