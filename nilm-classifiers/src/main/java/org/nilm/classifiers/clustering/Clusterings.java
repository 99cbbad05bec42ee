package org.nilm.classifiers.clustering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import smile.clustering.DBSCAN;
import smile.clustering.KMeans;
import smile.clustering.PartitionClustering;
import smile.clustering.XMeans;
import smile.math.MathEx;

/** The clustering methods. Each takes at least one point of a {@link SignatureSpace}, with no coordinate unknown. */
final class Clusterings {
    private static final int MOST_SEEDS = 300;
    private static final int ITERATIONS = 30;
    private static final double OUTLIER_RADIUS = 4;
    private static final double DENSITY_RADIUS = 0.4;
    private static final int DENSITY_POINTS = 5;
    private static final double LEAST_VARIANCE = 0.04;

    private Clusterings() {}

    /** Climbs from spread-out points to the modes of the density, and keeps the densest of those that lie together. */
    static Partition meanShift(double[][] points) {
        record Mode(double[] centre, int support) {}
        List<Mode> modes = new ArrayList<>();
        for (double[] start : distinct(points, 0.5).stream().limit(MOST_SEEDS).toList()) {
            double[] centre = start;
            double[][] near = points;
            for (int step = 0; step < ITERATIONS; step++) {
                double[] from = centre;
                near = Arrays.stream(points)
                        .filter(point -> MathEx.squaredDistance(point, from) <= 1)
                        .toArray(double[][]::new);
                centre = MathEx.colMeans(near);
                if (Arrays.equals(centre, from)) {
                    break;
                }
            }
            modes.add(new Mode(centre, near.length));
        }
        modes.sort(Comparator.comparingInt(mode -> -mode.support));
        return Partition.around(distinct(modes.stream().map(Mode::centre).toArray(double[][]::new), 1), 2);
    }

    static Partition kMeans(double[][] points, int clusters, long seed) {
        return centroids(points, clusters, seed, count -> KMeans.fit(points, count).centroids);
    }

    static Partition xMeans(double[][] points, int most, long seed) {
        return centroids(points, most, seed, count -> XMeans.fit(points, count).centroids);
    }

    static Partition dbscan(double[][] points) {
        int[] labels = DBSCAN.fit(points, MathEx::distance, DENSITY_POINTS, DENSITY_RADIUS).y;
        return new Partition(
                IntStream.range(0, points.length)
                        .filter(index -> labels[index] != PartitionClustering.OUTLIER)
                        .mapToObj(index -> Partition.Anchor.at(labels[index], points[index]))
                        .toList(),
                2 * DENSITY_RADIUS);
    }

    /**
     * Expectation-maximisation of Gaussians along the axes, from k-means. Smile's mixture has no floor on a variance,
     * and a heater's steps can be all alike.
     */
    static Partition gaussianMixture(double[][] points, int clusters, long seed) {
        List<Partition.Anchor> gaussians = kMeans(points, clusters, seed).anchors();
        for (int step = 0; step < ITERATIONS; step++) {
            List<Partition.Anchor> current = gaussians;
            double[][] shares =
                    Arrays.stream(points).map(point -> shares(point, current)).toArray(double[][]::new);
            gaussians = IntStream.range(0, current.size())
                    .mapToObj(index -> gaussian(index, points, shares))
                    .toList();
        }
        return new Partition(gaussians, OUTLIER_RADIUS + Math.sqrt(points[0].length));
    }

    private static double[] shares(double[] point, List<Partition.Anchor> gaussians) {
        double[] shares = gaussians.stream()
                .mapToDouble(gaussian -> -(gaussian.squaredDistance(point) + gaussian.penalty()) / 2)
                .toArray();
        MathEx.softmax(shares);
        return shares;
    }

    private static Partition.Anchor gaussian(int index, double[][] points, double[][] shares) {
        double weight = Double.MIN_NORMAL;
        double[] centre = new double[points[0].length];
        double[] spreads = new double[centre.length];
        for (int row = 0; row < points.length; row++) {
            weight += shares[row][index];
            for (int axis = 0; axis < centre.length; axis++) {
                centre[axis] += shares[row][index] * points[row][axis];
                spreads[axis] += shares[row][index] * points[row][axis] * points[row][axis];
            }
        }
        double penalty = -2 * Math.log(weight);
        for (int axis = 0; axis < centre.length; axis++) {
            centre[axis] /= weight;
            spreads[axis] = Math.sqrt(Math.max(LEAST_VARIANCE, spreads[axis] / weight - centre[axis] * centre[axis]));
            penalty += 2 * Math.log(spreads[axis]);
        }
        return new Partition.Anchor(index, centre, spreads, penalty);
    }

    /** Asks for no more clusters than there are points that differ. */
    private static Partition centroids(double[][] points, int wanted, long seed, IntFunction<double[][]> method) {
        int count = Math.min(wanted, distinct(points, 0.5).size());
        MathEx.setSeed(new SplittableRandom(seed).nextInt(1, Integer.MAX_VALUE));
        double[][] centres = count < 2 ? new double[][] {MathEx.colMeans(points)} : method.apply(count);
        return Partition.around(
                Arrays.stream(centres)
                        .filter(centre -> !Double.isNaN(centre[0]))
                        .toList(),
                OUTLIER_RADIUS);
    }

    /** The points that lie further than a distance from all those kept before them. */
    private static List<double[]> distinct(double[][] points, double distance) {
        List<double[]> kept = new ArrayList<>();
        for (double[] point : points) {
            if (kept.stream().allMatch(other -> MathEx.distance(point, other) > distance)) {
                kept.add(point);
            }
        }
        return kept;
    }
}
