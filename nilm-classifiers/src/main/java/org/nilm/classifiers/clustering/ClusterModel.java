package org.nilm.classifiers.clustering;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.DayByDay;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.events.Detector;

/** Pairs events, and counts each pair towards the output that its cluster is named for. */
record ClusterModel(
        Detector.Fitted detector,
        SignatureSpace space,
        Partition partition,
        List<Cluster> clusters,
        List<String> targets)
        implements Model {
    static ClusterModel load(Detector detector, boolean withDuration, State state) {
        SignatureSpace space = new SignatureSpace(StoredInputs.loadChannels(state), withDuration);
        List<String> names = state.texts("names");
        return new ClusterModel(
                detector.load(state.child("detector")),
                space,
                Partition.load(state.child("partition"), space.dimensions()),
                IntStream.range(0, names.size())
                        .mapToObj(index -> Cluster.load(names.get(index), state.child("cluster", index)))
                        .toList(),
                state.texts("targets"));
    }

    @Override
    public void save(State state) {
        state.put("targets", targets);
        StoredInputs.saveChannels(state, space.channels());
        state.put("names", clusters.stream().map(Cluster::name).toList());
        detector.save(state.child("detector"));
        partition.save(state.child("partition"));
        IntStream.range(0, clusters.size()).forEach(index -> clusters.get(index).save(state.child("cluster", index)));
    }

    @Override
    public Duration reach() {
        return DayByDay.REACH;
    }

    @Override
    public float[][] estimate(Mains mains) {
        return DayByDay.estimate(mains, targets.size(), this::estimateDay);
    }

    @Override
    public List<Table> describe() {
        return List.of(Cluster.table(clusters));
    }

    private float[][] estimateDay(Mains mains) {
        float[][] estimates = new float[targets.size()][mains.size()];
        for (EventPair spell : EventPair.of(mains, detector.detect(mains))) {
            int index = partition.clusterOf(space.point(spell));
            int target = index == Partition.NONE
                    ? -1
                    : targets.indexOf(clusters.get(index).name());
            if (target >= 0 && clusters.get(index).admits(spell)) {
                spell.addTo(estimates[target], mains, clusters.get(index).gain() * spell.watts());
            }
        }
        return estimates;
    }
}
