package org.nilm.classifiers.hmm;

import java.util.Arrays;

/**
 * How a move between two levels shows in the mains, as probabilities smoothed from its counts. The constants are priors
 * of nilm's own, with no published source: they were chosen on held-out time of REFIT, UK-DALE and REDD. Those named
 * imagined are counts added to what training saw.
 */
final class Emission {
    private static final double SPREAD = 0.025;
    private static final double WIDE_SHARE = 0.5;
    private static final double IMAGINED_MASKED = 0.1;
    private static final double IMAGINED_QUIET = 0.5;
    private static final double UNNOTICED_WATTS = 50;
    private static final double MAX_TRUST = 0.95;

    private final double[] sizes;
    private final double[] angles;
    private final double[] phases;
    private final double angleTrust;
    private final double phaseTrust;
    private final double masked;
    private final double quiet;

    /** @param watts the difference between the levels, which stands in for steps that training did not see */
    Emission(Chain.Move move, double watts) {
        Signature seen = move.seen();
        double[] counts = seen.sizes().clone();
        if (watts != 0) {
            counts[StepBins.sizeOf(watts)]++;
        }
        // Only a small move can pass without a trace.
        double imaginedQuiet = IMAGINED_QUIET / (1 + Math.pow(watts / UNNOTICED_WATTS, 2));
        double total = Arrays.stream(counts).sum()
                + (watts == 0 ? 0 : move.masked() + move.quiet())
                + IMAGINED_MASKED
                + imaginedQuiet;
        sizes = Signature.smoothed(counts, SPREAD, WIDE_SHARE);
        Arrays.setAll(sizes, size -> sizes[size] / total);
        masked = (move.masked() + IMAGINED_MASKED) / total;
        quiet = (move.quiet() + imaginedQuiet) / total;
        angles = Histograms.shares(Histograms.blurred(seen.angles(), 1), 1e-9);
        phases = Histograms.shares(seen.phases(), 1e-9);
        angleTrust = trust(seen.angles());
        phaseTrust = trust(seen.phases());
    }

    /** Never complete, so that a rewired circuit is still found by its sizes. */
    private static double trust(double[] counts) {
        double count = Arrays.stream(counts).sum();
        return MAX_TRUST * count / (count + 1);
    }

    /** The weight of the move without a step of its own. */
    double unseen(boolean duringStep) {
        return duringStep ? masked + quiet : quiet;
    }

    /** How much likelier the move makes a mark than the background alone does. */
    double ratio(StepBins mark, UnmeteredSteps.Odds background) {
        double ratio = sizes[mark.size()] / background.rate();
        if (mark.angle() != StepBins.UNKNOWN) {
            ratio *= 1 - angleTrust + angleTrust * angles[mark.angle()] / background.angle();
        }
        if (mark.phase() != StepBins.UNKNOWN) {
            ratio *= 1 - phaseTrust + phaseTrust * phases[mark.phase()] / background.phase();
        }
        return ratio;
    }
}
