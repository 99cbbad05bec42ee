package org.nilm.eval.internal.sharing;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;

/** A feature set that looks in a memo before it fits or extracts.  */
public record SharedFeatures(FeatureExtractor options, Memo.Client memo) implements FeatureExtractor {
    private static final long ROW_BYTES = 24;

    @Override
    public String name() {
        return options.name();
    }

    @Override
    public String summary() {
        return options.summary();
    }

    @Override
    public Duration reach(Duration period) {
        return options.reach(period);
    }

    @Override
    public FeatureExtractor fit(List<Mains> training) {
        Fit key = new Fit(
                Recipe.of(options),
                training.stream().map(mains -> MainsKey.token(mains, memo)).toList());
        return new SharedFeatures(memo.get(key, () -> options.fit(training)), memo);
    }

    @Override
    public void save(State state) {
        options.save(state);
    }

    @Override
    public FeatureExtractor load(State state) {
        return new SharedFeatures(options.load(state), memo);
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        return events.isEmpty()
                ? options.extract(mains, events)
                : memo.get(
                        new Rows(Recipe.of(options), MainsKey.token(mains, memo), List.copyOf(events)),
                        () -> options.extract(mains, events));
    }

    private record Fit(Recipe recipe, List<MainsKey.Token> training) implements Memo.Key<FeatureExtractor> {
        @Override
        public long bytes(FeatureExtractor fitted) {
            return ROW_BYTES * training.size();
        }
    }

    private record Rows(Recipe recipe, MainsKey.Token mains, List<Event> events) implements Memo.Key<FeatureTable> {
        @Override
        public long bytes(FeatureTable table) {
            return events.size()
                    * (SharedDetector.EVENT_BYTES
                            + ROW_BYTES
                            + (long) Double.BYTES * table.columns().size());
        }
    }
}
