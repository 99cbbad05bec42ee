package org.nilm.classifiers.internal.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

/** Draws samples of a training set, each with equal chance. */
public final class SamplePositions {
    /** One sample of a segment. */
    public record Place(Segment segment, int index) {
        /** A random run of this length that holds the sample, or the whole segment if that is shorter. */
        public Run run(int length, SplittableRandom random) {
            int from = Math.max(0, Math.min(index - random.nextInt(length), segment.size() - length));
            return new Run(from, Math.min(segment.size(), from + length));
        }

        Segment around(int length, SplittableRandom random) {
            Run run = run(length, random);
            return segment.slice(run.from(), run.to());
        }
    }

    private final List<Segment> segments;
    private final long[] starts;

    public SamplePositions(TrainingSet data) {
        segments =
                data.segments().stream().filter(segment -> segment.size() > 0).toList();
        starts = new long[segments.size() + 1];
        for (int i = 0; i < segments.size(); i++) {
            starts[i + 1] = starts[i] + segments.get(i).size();
        }
    }

    public Place draw(SplittableRandom random) {
        long sample = random.nextLong(starts[segments.size()]);
        int found = Arrays.binarySearch(starts, sample);
        int segment = found >= 0 ? found : -found - 2;
        return new Place(segments.get(segment), (int) (sample - starts[segment]));
    }
}
