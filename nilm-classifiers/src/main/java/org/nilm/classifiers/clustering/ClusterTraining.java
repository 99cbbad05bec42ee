package org.nilm.classifiers.clustering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.data.Channel;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.support.Edges;

/**
 * Finds clusters in the mains alone, and only then names them: as the user says, else after the circuit that fits.
 *
 * <p>{@code hart} and {@code event-clusters} pair each fall with the open rise that mirrors it within 20 % or 25 W in
 * every channel, at most six hours earlier. Rises for which the mains no longer have room are closed.
 *
 * <p>A cluster needs three pairs. A pair that lasts over six times its cluster's median is taken for a mistake and
 * dropped.
 *
 * <p>Pairs less than 10 min apart count as one activation. Where training has circuits, each cluster that the user has
 * not named goes to the target whose error it lowers most, or to none.
 */
record ClusterTraining(
        Detector detector, boolean withDuration, Function<double[][], Partition> method, Map<String, String> names) {
    static final String DETECTOR_HELP = "What finds the events";
    static final String NAMES_HELP = "Names for the clusters that nilm inspect lists, such as {cluster_1: fridge}";
    private static final int MOST_POINTS = 5000;
    private static final int FEWEST_PAIRS = 3;

    static Map<String, String> checked(Map<String, String> names) {
        names.forEach((cluster, name) -> {
            Require.that(
                    cluster.matches("cluster_[1-9]\\d{0,5}"),
                    "names",
                    "must have keys such as cluster_1, not " + cluster);
            Require.that(!name.isBlank() && !name.equals("time"), "names", "cannot call a cluster '" + name + "'");
        });
        return Collections.unmodifiableMap(new TreeMap<>(names));
    }

    ClusterModel train(TrainingSet data, Progress progress) {
        Detector.Fitted fitted = detector.fit(withoutTruth(data));
        List<LabelledPair> pairs = new ArrayList<>();
        int done = 0;
        for (Segment segment : data.segments()) {
            pairs.addAll(LabelledPair.of(segment, fitted));
            progress.update("Pairing events", ++done, data.segments().size());
        }
        List<EventPair> clean =
                pairs.stream().map(LabelledPair::spell).filter(EventPair::clean).toList();
        SignatureSpace space = new SignatureSpace(commonChannels(data, clean), withDuration);
        double[][] points = sample(clean, space, progress);
        Partition found = points.length == 0 ? new Partition(List.of(), 0) : method.apply(points);

        Map<Integer, List<LabelledPair>> members = pairs.stream()
                .collect(Collectors.groupingBy(
                        each -> found.clusterOf(space.point(each.spell())), TreeMap::new, Collectors.toList()));
        List<Integer> order = members.entrySet().stream()
                .filter(entry ->
                        entry.getKey() != Partition.NONE && entry.getValue().size() >= FEWEST_PAIRS)
                .sorted(Comparator.comparingDouble(entry -> -Cluster.wattHours(entry.getValue())))
                .map(Map.Entry::getKey)
                .toList();
        requireNamedClusters(order.size(), clean.size());
        List<Cluster> clusters = IntStream.range(0, order.size())
                .mapToObj(index ->
                        named(Cluster.id(index), requireNonNull(members.get(order.get(index))), data.targetNames()))
                .toList();
        return new ClusterModel(fitted, space, found.renumbered(order), clusters, outputs(data, clusters, progress));
    }

    private void requireNamedClusters(int clusters, int pairs) {
        if (clusters == 0) {
            throw new NoEventsException(
                    "The training mains hold " + pairs + " pairs of a rise and its fall, and no cluster of "
                            + FEWEST_PAIRS + " alike. Train on more data, or lower the detector's min-step.");
        }
        List<String> ids = IntStream.range(0, clusters).mapToObj(Cluster::id).toList();
        names.keySet()
                .forEach(id -> Require.that(
                        ids.contains(id),
                        "names",
                        "has " + id + ", but the last cluster of this data is " + ids.get(clusters - 1)));
    }

    private Cluster named(String id, List<LabelledPair> all, List<String> targets) {
        Cluster cluster = Cluster.of(names.getOrDefault(id, targets.isEmpty() ? id : ""), all);
        if (!cluster.name().isEmpty()) {
            return cluster;
        }
        List<LabelledPair> members =
                all.stream().filter(each -> cluster.admits(each.spell())).toList();
        Cluster best = cluster;
        double most = 0;
        for (int target = 0; target < targets.size(); target++) {
            int candidate = target;
            // A circuit may feed other loads too, so what it draws beyond the step is not this cluster's.
            double gain = Edges.median(members.stream()
                    .filter(each -> each.target() == candidate)
                    .mapToDouble(each ->
                            Math.min(1.1, each.trueWatts() / each.spell().watts())));
            double benefit = members.stream()
                    .mapToDouble(each -> each.benefit(candidate, gain))
                    .sum();
            if (benefit > most) {
                best = cluster.named(targets.get(target), gain);
                most = benefit;
            }
        }
        return best;
    }

    private static List<String> outputs(TrainingSet data, List<Cluster> clusters, Progress progress) {
        List<String> named = clusters.stream()
                .map(Cluster::name)
                .filter(name -> !name.isEmpty())
                .toList();
        List<String> unnamed = data.targetNames().stream()
                .filter(target -> !named.contains(target))
                .toList();
        if (!unnamed.isEmpty()) {
            progress.note(
                    "No cluster belongs mostly to " + String.join(", ", unnamed) + ", so the estimate of that is 0 W.");
        }
        return Stream.concat(data.targetNames().stream(), named.stream())
                .distinct()
                .toList();
    }

    private static TrainingSet withoutTruth(TrainingSet data) {
        return new TrainingSet(
                data.period(),
                List.of(),
                data.segments().stream()
                        .map(segment -> new Segment(segment.house(), segment.mains(), new float[0][]))
                        .toList());
    }

    /** The further channels that nearly all spells were measured in. */
    private static List<Channel> commonChannels(TrainingSet data, List<EventPair> spells) {
        return data.extraChannels().stream()
                .filter(channel -> spells.stream()
                                .filter(spell -> !Double.isNaN(spell.step(channel)))
                                .count()
                        > 0.9 * spells.size())
                .toList();
    }

    private static double[][] sample(List<EventPair> spells, SignatureSpace space, Progress progress) {
        List<double[]> points = spells.stream()
                .map(space::point)
                .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                .toList();
        int count = Math.min(points.size(), MOST_POINTS);
        if (count < points.size()) {
            progress.note("The clusters are found from " + count + " of " + points.size()
                    + " pairs, spread evenly over time.");
        }
        return IntStream.range(0, count)
                .mapToObj(index -> points.get((int) ((long) index * points.size() / count)))
                .toArray(double[][]::new);
    }
}
