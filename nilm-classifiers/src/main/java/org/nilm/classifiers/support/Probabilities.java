package org.nilm.classifiers.support;

import java.util.Arrays;

/** Arithmetic on a score for each class. */
public final class Probabilities {
    private Probabilities() {}

    /** The first of the most probable classes. */
    public static int best(double[] probabilities) {
        int best = 0;
        for (int label = 1; label < probabilities.length; label++) {
            best = probabilities[label] > probabilities[best] ? label : best;
        }
        return best;
    }

    /** Scores scaled to sum to 1. Scores that vanished or overflowed say nothing, so all classes are then alike. */
    public static double[] normalise(double[] scores) {
        double total = Arrays.stream(scores).sum();
        boolean usable = total > 0 && Double.isFinite(total);
        return Arrays.stream(scores)
                .map(score -> usable ? score / total : 1.0 / scores.length)
                .toArray();
    }

    public static double[] softmax(double[] logits) {
        double highest = logits[best(logits)];
        return normalise(
                Arrays.stream(logits).map(logit -> Math.exp(logit - highest)).toArray());
    }
}
