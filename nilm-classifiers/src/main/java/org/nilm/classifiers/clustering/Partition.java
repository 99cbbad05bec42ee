package org.nilm.classifiers.clustering;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.State;

/**
 * What every clustering method leaves behind: anchors, of which a point goes to the nearest. A centroid, a core point
 * and a Gaussian are each an anchor.
 *
 * @param radius how far a point may lie from its anchor, in units of the anchor's spreads
 */
record Partition(List<Partition.Anchor> anchors, double radius) {
    static final int NONE = -1;

    /** The penalty is added to the squared distance when anchors are compared. */
    record Anchor(int cluster, double[] centre, double[] spreads, double penalty) {
        static Anchor at(int cluster, double[] centre) {
            double[] spreads = new double[centre.length];
            Arrays.fill(spreads, 1);
            return new Anchor(cluster, centre, spreads, 0);
        }

        /** It passes over unknown coordinates, so a model of many channels also serves mains that have one. */
        double squaredDistance(double[] point) {
            double sum = 0;
            for (int axis = 0; axis < point.length; axis++) {
                double z = (point[axis] - centre[axis]) / spreads[axis];
                sum += Double.isNaN(z) ? 0 : z * z;
            }
            return sum;
        }
    }

    /** A cluster for each centre. */
    static Partition around(List<double[]> centres, double radius) {
        return new Partition(
                IntStream.range(0, centres.size())
                        .mapToObj(index -> Anchor.at(index, centres.get(index)))
                        .toList(),
                radius);
    }

    int clusterOf(double[] point) {
        int cluster = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (Anchor anchor : anchors) {
            double distance = anchor.squaredDistance(point);
            if (distance <= radius * radius && distance + anchor.penalty < least) {
                least = distance + anchor.penalty;
                cluster = anchor.cluster;
            }
        }
        return cluster;
    }

    /** Numbers the clusters by their place in a list. The points of those that it leaves out go to none. */
    Partition renumbered(List<Integer> order) {
        return new Partition(
                anchors.stream()
                        .map(old -> new Anchor(order.indexOf(old.cluster), old.centre, old.spreads, old.penalty))
                        .toList(),
                radius);
    }

    void save(State state) {
        state.put("radius", radius);
        state.put("clusters", anchors.stream().mapToInt(Anchor::cluster).toArray());
        state.put("penalties", anchors.stream().mapToDouble(Anchor::penalty).toArray());
        state.put(
                "centres",
                anchors.stream()
                        .flatMapToDouble(anchor -> Arrays.stream(anchor.centre))
                        .toArray());
        state.put(
                "spreads",
                anchors.stream()
                        .flatMapToDouble(anchor -> Arrays.stream(anchor.spreads))
                        .toArray());
    }

    static Partition load(State state, int dimensions) {
        int[] clusters = state.ints("clusters");
        double[] centres = state.doubles("centres");
        double[] spreads = state.doubles("spreads");
        if (centres.length != (long) clusters.length * dimensions || spreads.length != centres.length) {
            throw new IllegalStateException("the arrays of the clusters do not fit together");
        }
        return new Partition(
                IntStream.range(0, clusters.length)
                        .mapToObj(index -> new Anchor(
                                clusters[index],
                                Arrays.copyOfRange(centres, index * dimensions, (index + 1) * dimensions),
                                Arrays.copyOfRange(spreads, index * dimensions, (index + 1) * dimensions),
                                state.doubles("penalties")[index]))
                        .toList(),
                state.number("radius"));
    }
}
