package org.nilm.classifiers.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Series;
import org.nilm.data.TrainingSet;

/** Puts the segments of a training set together again, with NaN between them, for a model that reads gaps. */
public final class WithGaps {
    /** Across a longer gap, one side tells little about the other. */
    private static final Duration LONGEST_GAP = Duration.ofHours(12);

    private WithGaps() {}

    /** The stretches of each house. Unlike other segments, their mains hold NaN. */
    public static List<Segment> of(TrainingSet data) {
        return of(data, LONGEST_GAP);
    }

    public static List<Segment> of(TrainingSet data, Duration longestGap) {
        List<Segment> joined = new ArrayList<>();
        for (String house : data.houses()) {
            List<Segment> parts = new ArrayList<>();
            for (Segment segment : data.segments()) {
                if (segment.house().equals(house)) {
                    if (!parts.isEmpty()
                            && !follows(parts.get(parts.size() - 1).mains(), segment.mains(), longestGap)) {
                        joined.add(join(parts));
                        parts.clear();
                    }
                    parts.add(segment);
                }
            }
            joined.add(join(parts));
        }
        return joined;
    }

    private static boolean follows(Mains earlier, Mains later, Duration longestGap) {
        Duration gap =
                Duration.between(earlier.grid().range().to(), later.grid().start());
        return !gap.isNegative()
                && gap.compareTo(longestGap) <= 0
                && gap.toMillis() % earlier.grid().period().toMillis() == 0
                && earlier.channels().keySet().equals(later.channels().keySet());
    }

    private static Segment join(List<Segment> parts) {
        Segment first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Grid start = first.mains().grid();
        Grid grid = start.slice(0, (int)
                start.indexOf(parts.get(parts.size() - 1).mains().grid().range().to()));
        Map<Channel, float[]> channels = new TreeMap<>();
        for (Channel channel : first.mains().channels().keySet()) {
            channels.put(
                    channel,
                    join(parts, grid, part -> part.mains().channel(channel).orElseThrow()));
        }
        float[][] truth = new float[first.truth().length][];
        Arrays.setAll(truth, target -> join(parts, grid, part -> part.truth()[target]));
        return new Segment(
                first.house(), new Mains(grid, channels, first.mains().net()), truth);
    }

    private static float[] join(List<Segment> parts, Grid grid, Function<Segment, float[]> series) {
        float[] values = Series.missing(grid).values();
        for (Segment part : parts) {
            System.arraycopy(
                    series.apply(part),
                    0,
                    values,
                    (int) grid.indexOf(part.mains().grid().start()),
                    part.size());
        }
        return values;
    }
}
