package org.nilm.events.detectors;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.events.Detector;

/**
 * Correlation with templates of an edge. Each template h has mean 0 and unit energy, and spans a window on either side
 * of a sample. With x the signal there less its mean, the response is
 *
 * <pre>
 * r = max over h of (h · x)²
 * </pre>
 *
 * <p>and a peak of r is marked if r ≥ correlation² · |x|². Without training the only template is a plain step. Fitting
 * adds the mean shapes of the targets' rises and falls, where they differ from it.
 *
 * <p>Matching start-up transients goes back to S. B. Leeb, S. R. Shaw and J. L. Kirtley, Transient event detection in
 * spectral envelope estimates for nonintrusive load monitoring, IEEE Transactions on Power Delivery 10(3), 1995.
 */
@AutoService(Detector.class)
public final class MatchedFilter extends Configurable<MatchedFilter> implements Detector {

    @Help(SharedOptions.MIN_STEP_HELP)
    private double minStep = SharedOptions.MIN_STEP;

    @Help(SharedOptions.HOLD_HELP)
    private Duration hold = SharedOptions.HOLD;

    @Help("The length of a template on each side of its edge")
    private Duration window = Duration.ofSeconds(9);

    @Help("The smallest correlation of the signal with a template")
    private double correlation = 0.5;

    /** The default options. */
    public MatchedFilter() {}

    @Override
    protected void check() {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("window", window);
        Require.between("correlation", correlation, 0, 1);
    }

    /** The smallest step that is an event, in W or var. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public MatchedFilter withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
    }

    /** How long a level must last; changes closer together are one event. */
    public Duration hold() {
        return hold;
    }

    /** A copy with {@link #hold()} changed. */
    public MatchedFilter withHold(Duration hold) {
        return with(copy -> copy.hold = hold);
    }

    /** The length of a template on each side of its edge. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public MatchedFilter withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    /** The smallest correlation of the signal with a template. */
    public double correlation() {
        return correlation;
    }

    /** A copy with {@link #correlation()} changed. */
    public MatchedFilter withCorrelation(double correlation) {
        return with(copy -> copy.correlation = correlation);
    }

    @Override
    public String name() {
        return "matched-filter";
    }

    @Override
    public String summary() {
        return "Correlation with a plain step and with templates learnt from training events";
    }

    @Override
    public Scan scan(Duration period) {
        return scanWith(Templates.step(Durations.samples(window, period)), period);
    }

    @Override
    public Fitted fit(TrainingSet data) {
        return new Learnt(this, Templates.learn(data, Durations.samples(window, data.period()), minStep, hold));
    }

    @Override
    public Fitted load(State state) {
        return new Learnt(this, Templates.load(state));
    }

    private Scan scanWith(Templates templates, Duration period) {
        return new MarkedScan(period, minStep, hold, () -> new Peaks(templates, minStep, correlation));
    }

    private record Learnt(MatchedFilter options, Templates templates) implements Fitted {
        @Override
        public Scan scan(Duration period) {
            // Shapes that were learnt at one period say nothing about another.
            return Durations.samples(options.window, period) == templates.window()
                    ? options.scanWith(templates, period)
                    : options.scan(period);
        }

        @Override
        public void save(State state) {
            templates.save(state);
        }
    }

    private static final class Peaks implements Marker {
        private final WindowSums sums = new WindowSums();
        private final Templates templates;
        private final int window;
        private final double leastRise;
        private final double leastExplained;
        private final double[] bins;
        private double last;
        private boolean climbing;

        Peaks(Templates templates, double minStep, double correlation) {
            this.templates = templates;
            this.window = templates.window();
            this.leastRise = minStep / 2 * window;
            this.leastExplained = correlation * correlation;
            this.bins = new double[templates.bins()];
        }

        @Override
        public int reach() {
            return window;
        }

        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            sums.cover(values, from - window, to + window);
            for (int i = from; i < to; i++) {
                double response = Math.abs(sums.rise(i, window)) >= leastRise ? response(i) : 0;
                if (climbing && response <= last) {
                    marks.set(i - 1);
                }
                climbing = response > last;
                last = response;
            }
        }

        /** The energy that the best template explains, or 0 if that is too small a share of the window's. */
        private double response(int at) {
            double sum = sums.sum(at - window, at + window);
            double energy = sums.sumOfSquares(at - window, at + window) - sum * sum / (2 * window);
            templates.bin(sums, at, bins);
            double explained = templates.bestMatch(bins);
            return explained >= leastExplained * energy ? explained : 0;
        }
    }
}
