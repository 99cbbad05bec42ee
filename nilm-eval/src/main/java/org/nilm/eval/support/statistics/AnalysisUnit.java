package org.nilm.eval.support.statistics;

import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * What a claim rests on: houses, which are independent, or the consecutive days of one house, which are not. Its interval
 * and its test hold their levels in small and skewed samples, as {@code CoverageTest} measures.
 */
public enum AnalysisUnit {
    HOUSE("house", 5),
    DAY("test day", 6);

    /** With few days, alternation is too easily chance to narrow an interval much. The bound falls to its least by ten days. */
    private static final double FIRST_BOUND = -0.04;

    private static final double BOUND_PER_DAY = -0.14;
    private static final double LEAST_CORRELATION = -0.6;
    private static final double MOST_CORRELATION = 0.8;

    private final String noun;
    private final int least;

    AnalysisUnit(String noun, int least) {
        this.noun = noun;
        this.least = least;
    }

    public String noun() {
        return noun;
    }

    /** The fewest units that give an interval. */
    public int least() {
        return least;
    }

    /** The fewest units with which any of so many comparisons can be significant, after Holm's correction. */
    public int neededFor(int comparisons) {
        int units = least;
        while (comparisons * chanceOfOneSign(units) >= Significance.LEVEL) {
            units++;
        }
        return units;
    }

    private static double chanceOfOneSign(int units) {
        return Math.pow(2, 1.0 - units);
    }

    /** Student's interval of the mean, lengthened on the side where Hall's correction for skewness reaches further. */
    public Optional<Interval> interval(double[] values) {
        if (values.length < least) {
            return Optional.empty();
        }
        Mean mean = mean(values);
        double t = new TDistribution(null, values.length - 1).inverseCumulativeProbability(1 - Significance.LEVEL / 2);
        return Optional.of(new Interval(
                mean.value - mean.error * Math.max(t, mean.skewed(t)),
                mean.value - mean.error * Math.min(-t, mean.skewed(-t))));
    }

    /**
     * The two-sided p that paired differences have a mean of zero. It inverts {@link #interval}, whose far tail is trusted no
     * further than the signs of days, or Wilcoxon's ranks of houses, bear out. Ranks alone would not do: they tell a steady
     * pipeline from an erratic one of the same mean.
     */
    public double p(double[] differences) {
        double floor = this == HOUSE ? Significance.wilcoxon(differences) : chanceOfOneSign(differences.length);
        Mean mean = mean(differences);
        if (mean.error == 0) {
            return mean.value == 0 ? 1 : floor;
        }
        double t = mean.value / mean.error;
        double weaker = Math.max(0, Math.min(Math.abs(t), Math.signum(t) * mean.unskewed(t)));
        return Math.max(floor, 2 * new TDistribution(null, differences.length - 1).cumulativeProbability(-weaker));
    }

    /** A mean with its standard error, and the a = skewness / (6 √n) of Hall's cubic transformation of t. */
    private record Mean(double value, double error, double a) {
        double unskewed(double t) {
            return a + t + 2 * a * t * t + 4 * a * a * t * t * t / 3;
        }

        /** The inverse of {@link #unskewed}. */
        double skewed(double quantile) {
            return Math.abs(a) < 1e-9 ? quantile : (Math.cbrt(1 + 6 * a * (quantile - a)) - 1) / (2 * a);
        }
    }

    private Mean mean(double[] values) {
        DescriptiveStatistics sample = new DescriptiveStatistics(values);
        double mean = sample.getMean();
        if (sample.getVariance() < 1e-18) {
            return new Mean(mean, 0, 0);
        }
        double inflation = this == DAY ? inflation(correlation(values, mean), values.length) : 1;
        return new Mean(
                mean,
                Math.sqrt(inflation * sample.getVariance() / values.length),
                sample.getSkewness() / (6 * Math.sqrt(values.length)));
    }

    /**
     * The correlation of neighbouring days, on the cautious side. A short series understates it by about (1 + 4r) / n. The rest
     * of the margin pays for its being an estimate, and was set by simulation.
     */
    private static double correlation(double[] days, double mean) {
        double products = 0;
        double squares = 0;
        for (int i = 0; i < days.length; i++) {
            products += i == 0 ? 0 : (days[i] - mean) * (days[i - 1] - mean);
            squares += (days[i] - mean) * (days[i] - mean);
        }
        double r = products / squares;
        return Math.max(
                Math.max(LEAST_CORRELATION, FIRST_BOUND + BOUND_PER_DAY * (days.length - DAY.least)),
                Math.min(MOST_CORRELATION, r + (5 + 6 * r) / days.length));
    }

    /** The variance of the mean of a first-order autoregression, over what s² / n is expected to be. */
    private static double inflation(double correlation, int days) {
        double ratio = 1;
        for (int lag = 1; lag < days; lag++) {
            ratio += 2 * (1 - (double) lag / days) * Math.pow(correlation, lag);
        }
        return ratio * (days - 1) / (days - ratio);
    }
}
