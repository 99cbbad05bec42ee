package org.nilm.classifiers.ensemble;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.boosting.BoostedTrees;
import org.nilm.classifiers.general.FineTuned;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.networks.Tcn;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * Members that were trained briefly on a part of the data, and another part that they have not seen.
 *
 * @param untaught the targets that never ran in what they learnt from, on which they cannot be judged
 */
record Rehearsal(List<Model> models, TrainingSet heldOut, Set<String> untaught) {
    private static final double HELD_OUT_SHARE = 0.25;

    /** Of a held-out house only this much is estimated, its latest time. More would cost more than it tells. */
    private static final Duration HELD_OUT_OF_A_HOUSE = Duration.ofDays(30);

    /** The latest quarter of each house is held out. */
    static List<TrainingSet.Split> inTime(TrainingSet data) {
        TrainingSet.Split split = data.split(HELD_OUT_SHARE);
        return split.fit().samples() > 0 && split.validation().samples() > 0 ? List.of(split) : List.of();
    }

    /** The houses are dealt into two halves, and each half is held out in turn. */
    static List<TrainingSet.Split> byHouse(TrainingSet data) {
        List<String> houses = data.houses();
        return IntStream.range(0, 2)
                .mapToObj(half -> new TrainingSet.Split(
                        data.with(data.segments().stream()
                                .filter(segment -> houses.indexOf(segment.house()) % 2 != half)
                                .toList()),
                        data.with(houses.stream()
                                .filter(house -> houses.indexOf(house) % 2 == half)
                                .flatMap(house -> latest(data, house).stream())
                                .toList())))
                .toList();
    }

    private static List<Segment> latest(TrainingSet data, String house) {
        TrainingSet own = data.with(data.segments().stream()
                .filter(segment -> segment.house().equals(house))
                .toList());
        return own.split(Math.min(1, (double) HELD_OUT_OF_A_HOUSE.dividedBy(data.period()) / own.samples()))
                .validation()
                .segments();
    }

    static Rehearsal of(List<Model> models, TrainingSet.Split split, boolean acrossHouses) {
        ActivationLibrary runs = new ActivationLibrary(split.fit());
        List<String> names = split.fit().targetNames();
        return new Rehearsal(
                models,
                split.validation(),
                names.stream()
                        .filter(name -> acrossHouses
                                && runs.activations(names.indexOf(name)).isEmpty())
                        .collect(Collectors.toSet()));
    }

    /** The same method at a fraction of the effort, by which it is judged without being paid for twice. */
    static Trainer cheap(Trainer trainer) {
        if (trainer instanceof Tcn tcn) {
            return tcn.withEpochs(Math.max(1, tcn.epochs() / 4));
        }
        if (trainer instanceof FineTuned network) {
            return network.withSteps(Math.max(1, network.steps() / 3));
        }
        return trainer instanceof BoostedTrees trees ? trees.withTrees(Math.max(1, 3 * trees.trees() / 8)) : trainer;
    }
}
