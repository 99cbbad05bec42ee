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

/**
 * The generalised likelihood ratio test. It asks whether the n samples before a sample and the n from it on come from
 * two normal distributions rather than one. With their means m₀ and m₁ and variances v₀ and v₁, the log-likelihood
 * ratio is
 *
 * <pre>
 * v = (v₀ + v₁) / 2 + (m₁ − m₀)² / 4
 * L = n · ln(v / √(v₀ · v₁))
 * </pre>
 *
 * <p>Each position of a sliding window of n samples votes for its sample with the largest L of at least {@code
 * threshold}, and a sample that wins the share {@code votes} of its windows is marked. The variances have a floor, or
 * any change of a flat signal would be infinitely likely.
 *
 * <p>Source: K. D. Anderson, M. E. Bergés, A. Ocneanu, D. Benitez and J. M. F. Moura, Event detection for non intrusive
 * load monitoring, IECON, 2012.
 */
@AutoService(Detector.class)
public final class Glr extends Configurable<Glr> implements Detector {

    @Help(SharedOptions.MIN_STEP_HELP)
    private double minStep = SharedOptions.MIN_STEP;

    @Help(SharedOptions.HOLD_HELP)
    private Duration hold = SharedOptions.HOLD;

    @Help("The length of the windows before and after a sample, and of the voting window")
    private Duration window = Duration.ofSeconds(9);

    @Help("The smallest log-likelihood ratio that can get a vote")
    private double threshold = 4;

    @Help("The share of the voting windows around a sample that it must win")
    private double votes = 0.75;

    /** The default options. */
    public Glr() {}

    @Override
    protected void check() {
        MarkedScan.check(minStep, hold);
        MarkedScan.checkSpan("window", window);
        Require.atLeast("threshold", threshold, 0);
        Require.between("votes", votes, 0, 1);
    }

    /** The smallest step that is an event, in W or var. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public Glr withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
    }

    /** How long a level must last; changes closer together are one event. */
    public Duration hold() {
        return hold;
    }

    /** A copy with {@link #hold()} changed. */
    public Glr withHold(Duration hold) {
        return with(copy -> copy.hold = hold);
    }

    /** The length of the windows before and after a sample, and of the voting window. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public Glr withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    /** The smallest log-likelihood ratio that can get a vote. */
    public double threshold() {
        return threshold;
    }

    /** A copy with {@link #threshold()} changed. */
    public Glr withThreshold(double threshold) {
        return with(copy -> copy.threshold = threshold);
    }

    /** The share of the voting windows around a sample that it must win. */
    public double votes() {
        return votes;
    }

    /** A copy with {@link #votes()} changed. */
    public Glr withVotes(double votes) {
        return with(copy -> copy.votes = votes);
    }

    @Override
    public String name() {
        return "glr";
    }

    @Override
    public String summary() {
        return "A generalised likelihood ratio between two windows, with voting";
    }

    @Override
    public List<String> citations() {
        return List.of("K. D. Anderson, M. E. Bergés, A. Ocneanu, D. Benitez and J. M. F. Moura. Event detection"
                + " for non intrusive load monitoring. IECON, 2012.");
    }

    @Override
    public Scan scan(Duration period) {
        return new MarkedScan(period, minStep, hold, () -> new Ballot(this, Durations.samples(window, period)));
    }

    /** Keeps the candidates that can still win a window in a ring, likeliest first, so a vote takes constant time. */
    static final class Ballot implements Marker {
        private final WindowSums sums = new WindowSums();
        private final int window;
        private final double perSample;
        private final double leastRise;
        private final double noise;
        private final double leastRatio;
        private final int votesNeeded;
        private final double[] ratios;
        private final int[] clocks;
        private int head;
        private int tail;
        private int clock;
        private int leader = -1;
        private int leaderVotes;

        Ballot(Glr options, int window) {
            this.window = window;
            this.perSample = 1.0 / window;
            this.leastRise = options.minStep / 2 * window;
            // Without a floor, the variance of a flat window would make any change infinitely likely.
            this.noise = Math.pow(options.minStep / 20, 2);
            this.leastRatio = Math.exp(2 * options.threshold / window);
            this.votesNeeded = (int) Math.max(1, Math.ceil(options.votes * window));
            this.ratios = new double[2 * Integer.highestOneBit(window)];
            this.clocks = new int[ratios.length];
        }

        @Override
        public int reach() {
            return window;
        }

        @Override
        public void mark(float[] values, int from, int to, BitSet marks) {
            sums.cover(values, from - window, to + window);
            int mask = ratios.length - 1;
            for (int i = from; i < to; i++, clock++) {
                if (head != tail && clock - clocks[head & mask] >= window) {
                    head++;
                }
                if (Math.abs(sums.rise(i, window)) >= leastRise) {
                    enter(ratio(i), mask);
                }
                if (head != tail) {
                    int winner = clocks[head & mask];
                    leaderVotes = winner == leader ? leaderVotes + 1 : 1;
                    leader = winner;
                    if (leaderVotes == votesNeeded) {
                        marks.set(i - (clock - winner));
                    }
                }
            }
        }

        private void enter(double ratio, int mask) {
            if (ratio >= leastRatio) {
                while (head != tail && ratios[(tail - 1) & mask] < ratio) {
                    tail--;
                }
                ratios[tail & mask] = ratio;
                clocks[tail++ & mask] = clock;
            }
        }

        /** The log-likelihood ratio is {@code window / 2} times the logarithm of this, which need not be taken. */
        private double ratio(int at) {
            double before = sums.sum(at - window, at) * perSample;
            double after = sums.sum(at, at + window) * perSample;
            double varianceBefore = sums.sumOfSquares(at - window, at) * perSample - before * before + noise;
            double varianceAfter = sums.sumOfSquares(at, at + window) * perSample - after * after + noise;
            double joint = (varianceBefore + varianceAfter) / 2 + (after - before) * (after - before) / 4;
            return joint * joint / (varianceBefore * varianceAfter);
        }
    }
}
