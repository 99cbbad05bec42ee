package org.nilm.eval.support.statistics;

import java.util.Arrays;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Friedman's test of whether several methods rank alike over several data sets, in Iman and Davenport's form, as Demšar
 * (2006) recommends.
 *
 * @param meanRanks by method; 1 is the best
 * @param statistic F, corrected for ties; infinite if every data set ranks the methods alike
 */
public record Friedman(double[] meanRanks, double statistic, double p) {
    /** Takes errors by data set and then by method. */
    public static Friedman of(double[][] errors) {
        int sets = errors.length;
        int methods = errors[0].length;
        double middle = (methods + 1) / 2.0;
        double[] means = new double[methods];
        double spread = 0;
        for (double[] row : errors) {
            double[] ranks = new NaturalRanking().rank(row);
            for (int method = 0; method < methods; method++) {
                means[method] += ranks[method] / sets;
                spread += (ranks[method] - middle) * (ranks[method] - middle);
            }
        }
        double between = Arrays.stream(means)
                .map(mean -> (mean - middle) * (mean - middle))
                .sum();
        // Kendall's concordance, which is chi-squared over its greatest value.
        double concordance = spread == 0 ? 0 : sets * between / spread;
        double f = concordance > 1 - 1e-12 ? Double.POSITIVE_INFINITY : (sets - 1) * concordance / (1 - concordance);
        double tail = Double.isInfinite(f)
                ? 0
                : 1 - new FDistribution(null, methods - 1.0, (methods - 1.0) * (sets - 1)).cumulativeProbability(f);
        // No outcome is rarer than that all data sets agree.
        return new Friedman(means, f, Math.max(tail, Math.exp((1 - sets) * CombinatoricsUtils.factorialLog(methods))));
    }
}
