package org.nilm.events.detectors;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.support.Durations;
import org.nilm.events.Detector;

/**
 * The simplest detector: it compares each sample with an earlier one. Sample t is marked where
 *
 * <pre>
 * |x(t) − x(t − lag)| ≥ minStep / 2
 * </pre>
 *
 * <p>and that difference is new. The bound is half the smallest step because a step can straddle two samples. It misses
 * a ramp that is slow against the lag.
 *
 * <p>This is the expert heuristic in the taxonomy of K. D. Anderson, M. E. Bergés, A. Ocneanu, D. Benitez and J. M. F.
 * Moura, Event detection for non intrusive load monitoring, IECON, 2012.
 */
@AutoService(Detector.class)
public final class Threshold extends Configurable<Threshold> implements Detector {

    @Help(SharedOptions.MIN_STEP_HELP)
    private double minStep = SharedOptions.MIN_STEP;

    @Help(SharedOptions.HOLD_HELP)
    private Duration hold = SharedOptions.HOLD;

    @Help("The time between the two samples that are compared")
    private Duration lag = Duration.ofSeconds(3);

    /** The default options. */
    public Threshold() {}

    @Override
    protected void check() {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("lag", lag);
    }

    /** The smallest step that is an event, in W or var. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public Threshold withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
    }

    /** How long a level must last; changes closer together are one event. */
    public Duration hold() {
        return hold;
    }

    /** A copy with {@link #hold()} changed. */
    public Threshold withHold(Duration hold) {
        return with(copy -> copy.hold = hold);
    }

    /** The time between the two samples that are compared. */
    public Duration lag() {
        return lag;
    }

    /** A copy with {@link #lag()} changed. */
    public Threshold withLag(Duration lag) {
        return with(copy -> copy.lag = lag);
    }

    @Override
    public String name() {
        return "threshold";
    }

    @Override
    public String summary() {
        return "A threshold on the difference between nearby samples";
    }

    @Override
    public Scan scan(Duration period) {
        Marker marker = new Differences(Durations.samples(lag, period), (float) minStep / 2);
        return new MarkedScan(period, minStep, hold, () -> marker);
    }

    private record Differences(int lag, float least) implements Marker {
        /** A step stays between the two samples for the whole lag, but is marked only while the difference grows. */
        private boolean isNew(float[] values, int at) {
            float difference = values[at] - values[at - lag];
            float earlier = values[at - 1] - values[at - 1 - lag];
            return Math.abs(earlier) < least
                    || Math.abs(difference) - Math.abs(earlier) >= least
                    || difference * earlier < 0;
        }

        @Override
        public int reach() {
            return lag + 1;
        }

        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            for (int i = from; i < to; i++) {
                if (Math.abs(values[i] - values[i - lag]) >= least && (lag == 1 || isNew(values, i))) {
                    marks.set(i);
                }
            }
        }
    }
}
