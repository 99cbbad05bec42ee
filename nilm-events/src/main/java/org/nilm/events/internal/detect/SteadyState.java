package org.nilm.events.internal.detect;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.internal.Citations;

/** Hart's edge detector: it divides the signal into steady and changing periods, and marks each changing period. */
@AutoService(Detector.class)
public record SteadyState(
        @Help(Defaults.MIN_STEP_HELP) double minStep,
        @Help(Defaults.HOLD_HELP) Duration hold,

        @Help("How far a sample of a steady period may lie from the period's mean, in W or var")
        double tolerance,

        @Help("The shortest steady period") Duration steady)
        implements Detector {
    private static final int LONGEST_CHANGE_IN_STEADY_PERIODS = 4;

    public SteadyState {
        MarkedScan.check(minStep, hold);
        Require.positive("tolerance", tolerance);
        MarkedScan.checkSpan("steady", steady);
    }

    public SteadyState() {
        this(Defaults.MIN_STEP, Defaults.HOLD, 25, Duration.ofSeconds(6));
    }

    @Override
    public String name() {
        return "steady-state";
    }

    @Override
    public String summary() {
        return "Hart's changes between steady periods";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.HART);
    }

    @Override
    public Scan scan(Duration period) {
        return new MarkedScan(period, minStep, hold, () -> new Periods(tolerance, Durations.samples(steady, period)));
    }

    /** Marks the largest departure of a changing period once a steady one follows, or the change has gone on too long. */
    private static final class Periods implements Marker {
        private final double tolerance;
        private final int shortest;
        private double sum;
        private double count;
        private double largest;
        private int sinceLargest;

        Periods(double tolerance, int shortest) {
            this.tolerance = tolerance;
            this.shortest = shortest;
        }

        @Override
        public int reach() {
            return LONGEST_CHANGE_IN_STEADY_PERIODS * shortest;
        }

        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            for (int i = from; i < to; i++) {
                if (largest == 0) {
                    i = followSteady(values, i, to);
                }
                if (i < to) {
                    followChange(values[i], i, marks);
                }
            }
        }

        private int followSteady(float[] values, int from, int to) {
            double total = sum;
            double samples = count;
            int i = from;
            for (; i < to && Math.abs(values[i] * samples - total) <= tolerance * samples; i++) {
                total += values[i];
                samples++;
            }
            sum = total;
            count = samples;
            return i;
        }

        private void followChange(float value, int at, BitSet marks) {
            double departure = Math.abs(value - sum / count);
            sinceLargest++;
            if (departure > tolerance) {
                sum = 0;
                count = 0;
                if (departure > largest) {
                    largest = departure;
                    sinceLargest = 0;
                }
            }
            sum += value;
            count++;
            if (largest > 0 && (count >= shortest || sinceLargest >= reach())) {
                marks.set(at - sinceLargest);
                largest = 0;
            }
        }
    }
}
