package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.nilm.data.TimeRange;
import org.nilm.data.support.options.Origin;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.run.Workspace;
import org.nilm.features.selection.ForwardChaining;

/** One division of a task's data into what is trained on and what is tested on. The name is empty if it is the only one. */
record Split(String name, List<HouseSpan> train, List<HouseSpan> test) {
    private static final int DEFAULT_BLOCKS = 5;

    static List<Split> of(TaskConfig task, Workspace workspace) {
        if (!task.leaveOneOut().isEmpty()) {
            return leaveOneOut(workspace.houses(task.leaveOneOut()), task.origin());
        }
        if (!task.forwardChaining().isEmpty()) {
            return forwardChaining(
                    workspace.houses(task.forwardChaining()),
                    Objects.requireNonNullElse(task.blocks(), DEFAULT_BLOCKS),
                    task.origin(),
                    workspace);
        }
        return List.of(new Split("", workspace.houses(task.train()), workspace.houses(task.test())));
    }

    private static List<Split> leaveOneOut(List<HouseSpan> houses, Origin origin) {
        List<String> names = houses.stream().map(HouseSpan::name).distinct().toList();
        if (names.size() < 2) {
            throw origin.error("leave-one-out needs at least two houses, such as [house_1, house_2].");
        }
        return names.stream()
                .map(name -> new Split(
                        "",
                        houses.stream()
                                .filter(house -> !house.name().equals(name))
                                .toList(),
                        houses.stream()
                                .filter(house -> house.name().equals(name))
                                .toList()))
                .toList();
    }

    private static List<Split> forwardChaining(List<HouseSpan> houses, int blocks, Origin origin, Workspace workspace) {
        if (houses.size() > 1) {
            throw origin.error("forward-chaining takes one range of one house. Make a task for each.");
        }
        HouseSpan house = houses.get(0);
        TimeRange range = house.range();
        // Blocks are whole days where there are enough of them.
        long unit = range.length().toDays() >= blocks
                ? Duration.ofDays(1).toMillis()
                : house.info().period().toMillis();
        List<ForwardChaining.Fold> folds =
                ForwardChaining.folds(0, range.length().toMillis() / unit, blocks);
        List<Split> splits = new ArrayList<>();
        for (int i = 0; i < folds.size(); i++) {
            Instant cut = range.from().plusMillis(folds.get(i).split() * unit);
            Instant end = i == folds.size() - 1
                    ? range.to()
                    : range.from().plusMillis(folds.get(i).end() * unit);
            Split split = new Split(
                    "fold " + (i + 1),
                    List.of(house.during(new TimeRange(range.from(), cut))),
                    List.of(house.during(new TimeRange(cut, end))));
            if (split.train.get(0).hasValues(List.of()) && split.test.get(0).hasValues(List.of())) {
                splits.add(split);
            } else {
                workspace.note(
                        "Forward chaining in " + house.name() + " leaves out " + split.name + ", which has no data.");
            }
        }
        if (splits.isEmpty()) {
            throw origin.error("this range has too little data for forward-chaining. Widen it.");
        }
        return splits;
    }
}
