package org.nilm.eval.support.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.nilm.eval.metrics.Score;

/** Paired tests, their correction for multiplicity, and rank correlation. */
public final class Significance {
    public static final double LEVEL = 0.05;

    private static final int MAX_EXACT = 50;

    private Significance() {}

    /**
     * The two-sided p of Wilcoxon's signed-rank test, zeros dropped. It is exact up to 50 pairs, ties included, and
     * beyond that the normal approximation with the tie correction. Commons Math's own handles neither zeros nor ties.
     */
    public static double wilcoxon(double[] differences) {
        double[] signed = Arrays.stream(differences).filter(value -> value != 0).toArray();
        if (signed.length == 0) {
            return 1;
        }
        double[] ranks =
                new NaturalRanking().rank(Arrays.stream(signed).map(Math::abs).toArray());
        double total = Arrays.stream(ranks).sum();
        double positive = IntStream.range(0, ranks.length)
                .mapToDouble(i -> signed[i] > 0 ? ranks[i] : 0)
                .sum();
        if (ranks.length > MAX_EXACT) {
            double deviation =
                    Math.sqrt(Arrays.stream(ranks).map(rank -> rank * rank / 4).sum());
            return Erf.erfc(Math.abs(positive - total / 2) / deviation / Math.sqrt(2));
        }
        // Tied ranks end in a half, so doubled sums are whole numbers.
        double[] chance = new double[(int) Math.round(2 * Math.min(positive, total - positive)) + 1];
        chance[0] = 1;
        for (double rank : ranks) {
            int doubled = (int) Math.round(2 * rank);
            for (int sum = chance.length - 1; sum >= 0; sum--) {
                chance[sum] = (chance[sum] + (sum >= doubled ? chance[sum - doubled] : 0)) / 2;
            }
        }
        return Math.min(1, 2 * Arrays.stream(chance).sum());
    }

    /** Holm's adjusted p-values, in the order given. */
    public static double[] holm(double[] p) {
        int[] order = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] adjusted = new double[p.length];
        double highest = 0;
        for (int rank = 0; rank < order.length; rank++) {
            highest = Math.max(highest, Math.min(1, (p.length - rank) * p[order[rank]]));
            adjusted[order[rank]] = highest;
        }
        return adjusted;
    }

    /** Spearman's correlation over the pairs in which both values are defined. */
    public static Score spearman(List<Score> first, List<Score> second) {
        int[] both = IntStream.range(0, first.size())
                .filter(i -> first.get(i).isDefined() && second.get(i).isDefined())
                .toArray();
        if (both.length < 3) {
            return Score.undefined("fewer than three pipelines have both values");
        }
        double rho = new SpearmansCorrelation()
                .correlation(
                        Arrays.stream(both)
                                .mapToDouble(i -> first.get(i).value())
                                .toArray(),
                        Arrays.stream(both)
                                .mapToDouble(i -> second.get(i).value())
                                .toArray());
        return Double.isNaN(rho) ? Score.undefined("all pipelines have the same value") : Score.of(rho);
    }
}
