package org.nilm.events.detectors;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.events.Detector;
import org.nilm.events.support.Citations;

/**
 * Hart's edge detector. It divides the signal into steady and changing periods. A period with the mean m so far goes on
 * while
 *
 * <pre>
 * |x(t) − m| ≤ tolerance
 * </pre>
 *
 * <p>and is steady once it has lasted for {@code steady}. The largest departure between two steady periods is marked.
 *
 * <p>Source: G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992.
 */
@AutoService(Detector.class)
public final class SteadyState extends Configurable<SteadyState> implements Detector {
    private static final int LONGEST_CHANGE_IN_STEADY_PERIODS = 4;

    @Help(SharedOptions.MIN_STEP_HELP)
    private double minStep = SharedOptions.MIN_STEP;

    @Help(SharedOptions.HOLD_HELP)
    private Duration hold = SharedOptions.HOLD;

    @Help("How far a sample of a steady period may lie from the period's mean, in W or var")
    private double tolerance = 25;

    @Help("The shortest steady period")
    private Duration steady = Duration.ofSeconds(6);

    /** The default options. */
    public SteadyState() {}

    @Override
    protected void check() {
        MarkedScan.check(minStep, hold);
        Require.positive("tolerance", tolerance);
        MarkedScan.checkSpan("steady", steady);
    }

    /** The smallest step that is an event, in W or var. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public SteadyState withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
    }

    /** How long a level must last; changes closer together are one event. */
    public Duration hold() {
        return hold;
    }

    /** A copy with {@link #hold()} changed. */
    public SteadyState withHold(Duration hold) {
        return with(copy -> copy.hold = hold);
    }

    /** How far a sample of a steady period may lie from the period's mean, in W or var. */
    public double tolerance() {
        return tolerance;
    }

    /** A copy with {@link #tolerance()} changed. */
    public SteadyState withTolerance(double tolerance) {
        return with(copy -> copy.tolerance = tolerance);
    }

    /** The shortest steady period. */
    public Duration steady() {
        return steady;
    }

    /** A copy with {@link #steady()} changed. */
    public SteadyState withSteady(Duration steady) {
        return with(copy -> copy.steady = steady);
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
