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

    /** With fewer days, alternation is too easily chance to narrow an interval. */
    private static final int DAYS_TO_NARROW = 10;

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
     * The two-sided p that paired differences centre on zero. Houses differ widely in size, so they get Wilcoxon's test. Days
     * get the test that inverts {@link #interval}, whose far tail is trusted no further than their signs bear out.
     */
    public double p(double[] differences) {
        if (this == HOUSE) {
            return Significance.wilcoxon(differences);
        }
        Mean mean = mean(differences);
        if (mean.error == 0) {
            return mean.value == 0 ? 1 : chanceOfOneSign(differences.length);
        }
        double t = mean.value / mean.error;
        double weaker = Math.max(0, Math.min(Math.abs(t), Math.signum(t) * mean.unskewed(t)));
        return Math.max(
                chanceOfOneSign(differences.length),
                2 * new TDistribution(null, differences.length - 1).cumulativeProbability(-weaker));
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
                days.length < DAYS_TO_NARROW ? 0 : LEAST_CORRELATION,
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
