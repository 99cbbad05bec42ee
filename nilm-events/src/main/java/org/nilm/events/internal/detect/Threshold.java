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

    private record Differences(int reach, float least) implements Marker {
        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            for (int i = from; i < to; i++) {
                if (Math.abs(values[i] - values[i - reach]) >= least) {
                    marks.set(i);
                }
            }
        }
    }
}
