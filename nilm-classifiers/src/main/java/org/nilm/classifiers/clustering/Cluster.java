package org.nilm.classifiers.clustering;

import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.support.RunJoiner;
import org.nilm.events.support.Edges;

/**
 * The spells of one load, as training saw them. Power and duration are medians.
 *
 * @param name the output that it counts towards; empty if none
 * @param gain the output's watts for each watt of the mains, which are often in VA
 */
record Cluster(
        String name,
        double gain,
        int pairs,
        int activations,
        double watts,
        double vars,
        double seconds,
        double wattHours) {
    private static final Duration ONE_USE_PAUSE = Duration.ofMinutes(10);

    /** A spell that lasts this many times the usual is more likely two loads' events paired by mistake. */
    private static final double LONGEST_FACTOR = 6;

    static String id(int index) {
        return "cluster_" + (index + 1);
    }

    static Cluster of(String name, List<LabelledPair> members) {
        int activations = members.stream()
                .collect(Collectors.groupingBy(
                        LabelledPair::segment,
                        IdentityHashMap::new,
                        Collectors.mapping(LabelledPair::run, Collectors.toList())))
                .entrySet()
                .stream()
                .mapToInt(runs -> RunJoiner.union(
                                runs.getValue(), runs.getKey().mains().grid().samples(ONE_USE_PAUSE))
                        .size())
                .sum();
        List<EventPair> spells = members.stream().map(LabelledPair::spell).toList();
        return new Cluster(
                name,
                1,
                spells.size(),
                activations,
                Edges.median(spells.stream().mapToDouble(EventPair::watts)),
                Edges.median(spells.stream()
                        .mapToDouble(spell -> spell.step(Channel.REACTIVE))
                        .filter(Double::isFinite)),
                Edges.median(spells.stream().mapToDouble(EventPair::seconds)),
                wattHours(members));
    }

    static double wattHours(List<LabelledPair> members) {
        return members.stream()
                .mapToDouble(each -> each.spell().watts() * each.spell().seconds() / 3600)
                .sum();
    }

    static Cluster load(String name, State state) {
        double[] values = state.doubles("values");
        return new Cluster(
                name, values[0], (int) values[1], (int) values[2], values[3], values[4], values[5], values[6]);
    }

    Cluster named(String otherName, double otherGain) {
        return new Cluster(otherName, otherGain, pairs, activations, watts, vars, seconds, wattHours);
    }

    boolean admits(EventPair spell) {
        return spell.seconds() <= LONGEST_FACTOR * seconds;
    }

    void save(State state) {
        state.put("values", new double[] {gain, pairs, activations, watts, vars, seconds, wattHours});
    }

    static Table table(List<Cluster> clusters) {
        boolean reactive = clusters.stream().anyMatch(cluster -> !Double.isNaN(cluster.vars));
        List<String> columns = new ArrayList<>(
                List.of("cluster", "name", "pairs", "activations", "power (W)", "duration (min)", "energy (kWh)"));
        if (reactive) {
            columns.add("reactive (var)");
        }
        List<List<Table.Value>> rows = new ArrayList<>();
        for (Cluster cluster : clusters) {
            List<Table.Value> row = List.of(
                    Table.Value.of(id(rows.size())),
                    Table.Value.of(cluster.name.equals(id(rows.size())) ? "" : cluster.name),
                    Table.Value.of(cluster.pairs),
                    Table.Value.of(cluster.activations),
                    Table.Value.of(cluster.watts, 0),
                    Table.Value.of(cluster.seconds / 60, 1),
                    Table.Value.of(cluster.wattHours / 1000, 2),
                    Table.Value.of(cluster.vars, 0));
            rows.add(row.subList(0, columns.size()));
        }
        return new Table(
                "Clusters",
                "Pairs of a rise and its fall in the training mains, with their median power and duration. To name a"
                        + " cluster, train again with --set names.cluster_1=NAME; clusters of one name are summed.",
                columns,
                rows);
    }
}
