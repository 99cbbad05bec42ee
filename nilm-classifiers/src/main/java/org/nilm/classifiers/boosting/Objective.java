package org.nilm.classifiers.boosting;

/** A loss to boost, by its derivatives in the score. */
sealed interface Objective {
    /** The negative gradient. */
    double slope(double label, double score);

    double curvature(double label, double score, double slope);

    /** Added to the curvature of every leaf. */
    double damping();

    /** The largest output of a leaf. */
    double maxStep();

    /** Cross-entropy of a label of 0 or 1; the score is the log-odds. */
    record Logistic() implements Objective {
        private static final double DAMPING = 5;

        static double probability(double score) {
            return 1 / (1 + Math.exp(-score));
        }

        @Override
        public double slope(double label, double score) {
            return label - probability(score);
        }

        @Override
        public double curvature(double label, double score, double slope) {
            return Math.abs(slope) * (1 - Math.abs(slope));
        }

        @Override
        public double damping() {
            return DAMPING;
        }

        @Override
        public double maxStep() {
            return 4;
        }
    }

    /** Squared error up to {@code width} and absolute error beyond, by iterated reweighting. */
    record Huber(double width) implements Objective {
        @Override
        public double slope(double label, double score) {
            return Math.max(-1, Math.min(1, (label - score) / width));
        }

        @Override
        public double curvature(double label, double score, double slope) {
            return 1 / Math.max(width, Math.abs(label - score));
        }

        @Override
        public double damping() {
            return 1 / width;
        }

        @Override
        public double maxStep() {
            return Double.MAX_VALUE;
        }
    }
}
