package org.nilm.eval.internal.metrics;

/**
 * The sums from which every metric follows, over the samples where mains and truth both have a value. Tallies add, so a
 * score does not depend on how time was cut.
 *
 * @param overlap the sum of the smaller of truth and estimate
 * @param hits samples where truth and estimate are both on
 */
public record Tally(
        long samples,
        double truth,
        double estimate,
        double absoluteError,
        double squaredError,
        double squaredTruth,
        double overlap,
        long hits,
        long falseAlarms,
        long misses) {
    public static final Tally ZERO = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    public Tally plus(Tally other) {
        return new Tally(
                samples + other.samples,
                truth + other.truth,
                estimate + other.estimate,
                absoluteError + other.absoluteError,
                squaredError + other.squaredError,
                squaredTruth + other.squaredTruth,
                overlap + other.overlap,
                hits + other.hits,
                falseAlarms + other.falseAlarms,
                misses + other.misses);
    }
}
