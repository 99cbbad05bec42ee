package org.nilm.eval.support.statistics;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Friedman's test of whether several methods rank alike over several data sets, with Nemenyi's critical difference, as
 * Demšar (2006) recommends them.
 *
 * @param meanRanks by method; 1 is the best
 * @param statistic chi-squared, corrected for ties
 * @param criticalDifference the least distance of two mean ranks that is significant
 */
public record Friedman(double[] meanRanks, double statistic, double p, double criticalDifference) {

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
        double statistic = spread == 0 ? 0 : (methods - 1.0) * sets * sets * between / spread;
        return new Friedman(
                means,
                statistic,
                Gamma.regularizedGammaQ((methods - 1) / 2.0, statistic / 2),
                criticalRange(methods) * Math.sqrt(methods * (methods + 1.0) / (12 * sets)));
    }

    /** The range of so many standard normal values that is exceeded with the chance {@link Significance#LEVEL}. */
    static double criticalRange(int count) {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        UnivariateFunction excess = range -> new IterativeLegendreGaussIntegrator(16, 1e-9, 1e-10)
                        .integrate(
                                100_000,
                                lowest -> count
                                        * normal.density(lowest)
                                        * Math.pow(normal.probability(lowest, lowest + range), count - 1),
                                -9,
                                9)
                - (1 - Significance.LEVEL);
        return new BrentSolver(1e-7).solve(200, excess, 1, 12);
    }
}
