package org.nilm.classifiers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Run;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;

/** Loads training data, within a cap on its size. */
final class TrainingSets {
    /** The most values, over all channels and targets, that a training set holds: 256 MB of floats. */
    static final long MAX_VALUES = 64L << 20;

    private static final Duration BLOCK = Duration.ofDays(1);

    private TrainingSets() {}

    static TrainingSet load(
            List<HouseSpan> spans,
            List<TargetSpec> targets,
            Duration period,
            List<Channel> channels,
            Thresholds thresholds,
            Progress progress) {
        return load(spans, targets, period, channels, thresholds, MAX_VALUES, progress);
    }

    static TrainingSet load(
            List<HouseSpan> spans,
            List<TargetSpec> targets,
            Duration period,
            List<Channel> channels,
            Thresholds thresholds,
            long maxValues,
            Progress progress) {
        long samples =
                spans.stream().mapToLong(span -> span.grid(period).size()).sum();
        double share = Math.min(1, (double) maxValues / (1 + channels.size() + targets.size()) / samples);
        if (share < 1) {
            progress.note(
                    "Training holds at most " + maxValues + " values in memory, so it uses "
                            + Numbers.fixed(100 * share, 1)
                            + " % of the training time, in days spread evenly over it. A longer period or fewer targets would use more.");
        }
        List<Segment> segments = new ArrayList<>();
        for (HouseSpan span : spans.stream()
                .sorted(Comparator.comparing(span -> span.range().from()))
                .toList()) {
            for (Grid piece : pieces(span.grid(period), share)) {
                HouseSpan.Labelled data = span.read(piece, channels, targets);
                segments.addAll(Segment.cut(span.name(), data.mains(), data.truth()));
            }
        }
        if (segments.isEmpty()) {
            throw new InputException(
                    "The mains of " + spans.get(0).name() + " have no value in the training range. The data runs from "
                            + spans.get(0).info().span() + "; see nilm inspect.");
        }
        return new TrainingSet(
                period,
                targets.stream().map(target -> thresholds.target(target.name())).toList(),
                segments);
    }

    /** A share of a grid, as days spread evenly over it, neighbours joined. */
    private static List<Grid> pieces(Grid grid, double share) {
        int block = Math.min(grid.samples(BLOCK), HouseSource.CHUNK_SAMPLES / 8);
        int blocks = (int) (((long) grid.size() + block - 1) / block);
        return Run.where(blocks, i -> Math.ceil((i + 1) * share) > Math.ceil(i * share)).stream()
                .map(run -> grid.slice(run.from() * block, (int) Math.min(grid.size(), (long) run.to() * block)))
                .toList();
    }
}
