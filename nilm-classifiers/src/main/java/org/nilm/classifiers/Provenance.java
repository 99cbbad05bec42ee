package org.nilm.classifiers;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * One step in the making of a model.
 *
 * @param step {@code pretrain}, {@code train}, {@code adapt} or {@code tune}
 * @param seconds the elapsed time that the step took
 */
public record Provenance(String step, List<Seen> data, long seed, String finished, double seconds, Software software) {
    /** What a step saw of one house. */
    public record Seen(String house, String from, String to, long samples) {}

    public static Provenance of(String step, TrainingSet data, long seed, long startNanos) {
        List<Seen> seen = new ArrayList<>();
        for (String house : data.houses()) {
            List<Segment> own = data.segments().stream()
                    .filter(segment -> segment.house().equals(house))
                    .toList();
            seen.add(new Seen(
                    house,
                    own.get(0).mains().grid().start().toString(),
                    own.get(own.size() - 1).mains().grid().range().to().toString(),
                    data.with(own).samples()));
        }
        return of(step, seen, seed, (System.nanoTime() - startNanos) / 1e9);
    }

    /** A step that has just finished. */
    public static Provenance of(String step, List<Seen> seen, long seed, double seconds) {
        return new Provenance(
                step,
                seen,
                seed,
                Instant.ofEpochSecond(Instant.now().getEpochSecond()).toString(),
                seconds,
                Software.current());
    }

    /** This step, counted as having taken longer. */
    public Provenance plusSeconds(double more) {
        return new Provenance(step, data, seed, finished, seconds + more, software);
    }
}
