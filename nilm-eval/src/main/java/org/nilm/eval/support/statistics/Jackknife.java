package org.nilm.eval.support.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Turns a mean of ratios of sums, such as MAE or F1 over targets, into one value for each unit of analysis. */
public final class Jackknife {
    private Jackknife() {}

    /** What each unit adds above and below the line. */
    public record Ratio(double[] dividends, double[] divisors) {}

    /**
     * The pseudo-values, shifted so that their mean is the mean of the ratios. Where units weigh alike, they are the units' own
     * values. A ratio that one unit holds alone is left out with it.
     */
    public static double[] pseudoValues(List<Ratio> ratios) {
        int units = ratios.get(0).divisors.length;
        double whole = 0;
        double[] without = new double[units];
        int[] counts = new int[units];
        for (Ratio ratio : ratios) {
            double dividend = StatUtils.sum(ratio.dividends);
            double divisor = StatUtils.sum(ratio.divisors);
            whole += dividend / divisor / ratios.size();
            for (int unit = 0; unit < units; unit++) {
                if (divisor > ratio.divisors[unit]) {
                    without[unit] += (dividend - ratio.dividends[unit]) / (divisor - ratio.divisors[unit]);
                    counts[unit]++;
                }
            }
        }
        Arrays.setAll(without, unit -> without[unit] / counts[unit]);
        double estimate = whole;
        double centre = StatUtils.mean(without);
        return Arrays.stream(without)
                .map(value -> estimate + (units - 1) * (centre - value))
                .toArray();
    }
}
