package org.nilm.classifiers.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nilm.classifiers.Examples;

/** Seeded draws of rows. */
public final class Sampling {
    public static final String MAX_ROWS = "Most training rows; beyond it the largest classes are thinned at random";

    private Sampling() {}

    /**
     * The rows that have weight, thinned at random to about {@code limit}. The largest classes are thinned first, and
     * their remaining rows weigh more, so rare classes keep every row and each class keeps its total weight.
     */
    public static Examples atMost(Examples all, int limit, long seed) {
        Examples weighted = all.selectRows(IntStream.range(0, all.size())
                .filter(row -> all.weights()[row] > 0)
                .toArray());
        if (weighted.size() == 0) {
            throw new IllegalArgumentException("A classifier needs at least one row with a weight above 0");
        }
        if (weighted.size() <= limit) {
            return weighted;
        }
        int[] unseen = new int[all.classes()];
        Arrays.stream(weighted.labels()).forEach(label -> unseen[label]++);
        int quota = quota(unseen, limit);
        int[] wanted =
                Arrays.stream(unseen).map(count -> Math.min(count, quota)).toArray();
        SplittableRandom random = new SplittableRandom(seed);
        IntStream.Builder kept = IntStream.builder();
        for (int row = 0; row < weighted.size(); row++) {
            int label = weighted.labels()[row];
            if (random.nextInt(unseen[label]--) < wanted[label]) {
                wanted[label]--;
                kept.add(row);
            }
        }
        Examples thinned = weighted.selectRows(kept.build().toArray());
        double[] before = weighted.classWeights();
        double[] after = thinned.classWeights();
        double[] weights = new double[thinned.size()];
        Arrays.setAll(
                weights, row -> thinned.weights()[row] * before[thinned.labels()[row]] / after[thinned.labels()[row]]);
        return thinned.withWeights(weights);
    }

    /** The most rows a class may keep, at least one. */
    private static int quota(int[] counts, int limit) {
        int[] sorted = Arrays.stream(counts).sorted().toArray();
        int left = limit;
        int whole = 0;
        while (sorted[whole] <= left / (sorted.length - whole)) {
            left -= sorted[whole++];
        }
        return Math.max(1, left / (sorted.length - whole));
    }

    /**
     * As many rows as the class has, each of its rows copied in proportion to its weight by systematic sampling. Rows of
     * equal weight come once each.
     */
    public static double[][] repeatedByWeight(Examples examples, int label, SplittableRandom random) {
        int[] rows = IntStream.range(0, examples.size())
                .filter(row -> examples.labels()[row] == label)
                .toArray();
        double mean = Arrays.stream(rows)
                .mapToDouble(row -> examples.weights()[row])
                .average()
                .orElseThrow();
        List<double[]> repeated = new ArrayList<>();
        double due = random.nextDouble(0.01, 0.99);
        for (int row : rows) {
            due += examples.weights()[row] / mean;
            while (repeated.size() < (int) due) {
                repeated.add(examples.features().rows()[row].clone());
            }
        }
        return repeated.toArray(double[][]::new);
    }

    /** How often each row comes up in as many draws as there are rows, each by weight and with replacement. */
    public static int[] bootstrap(double[] weights, SplittableRandom random) {
        double[] cumulative = weights.clone();
        for (int row = 1; row < cumulative.length; row++) {
            cumulative[row] += cumulative[row - 1];
        }
        int[] counts = new int[weights.length];
        for (int draw = 0; draw < counts.length; draw++) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[counts.length - 1]));
            counts[found < 0 ? -found - 1 : found]++;
        }
        return counts;
    }
}
