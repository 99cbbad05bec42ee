package org.nilm.events.internal.detect;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;
import org.nilm.events.Detector;

/** Marks a sample that differs from an earlier one by half the smallest step, as a step can straddle two samples. */
@AutoService(Detector.class)
public record Threshold(
        @Help(Defaults.MIN_STEP_HELP) double minStep,
        @Help(Defaults.HOLD_HELP) Duration hold,

        @Help("The time between the two samples that are compared")
        Duration lag)
        implements Detector {
    public Threshold {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("lag", lag);
    }

    public Threshold() {
        this(Defaults.MIN_STEP, Defaults.HOLD, Duration.ofSeconds(3));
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
