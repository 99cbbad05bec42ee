package org.nilm.events.internal.detect;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;

/** Marks the peaks of the correlation with a plain step, and with the shapes of training events if it has seen any. */
@AutoService(Detector.class)
public record MatchedFilter(
        @Help(Defaults.MIN_STEP_HELP) double minStep,
        @Help(Defaults.HOLD_HELP) Duration hold,

        @Help("The length of a template on each side of its edge")
        Duration window,

        @Help("The smallest correlation of the signal with a template")
        double correlation)
        implements Detector {
    public MatchedFilter {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("window", window);
        Require.between("correlation", correlation, 0, 1);
    }

    public MatchedFilter() {
        this(Defaults.MIN_STEP, Defaults.HOLD, Duration.ofSeconds(9), 0.5);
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
