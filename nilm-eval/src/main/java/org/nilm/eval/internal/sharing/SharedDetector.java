package org.nilm.eval.internal.sharing;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.events.Detector;
import org.nilm.events.Event;

/** A detector that looks in a memo for the events of whole mains before it scans them. */
public record SharedDetector(Detector options, Memo.Client memo) implements Detector {
    static final long EVENT_BYTES = 320;

    @Override
    public String name() {
        return options.name();
    }

    @Override
    public String summary() {
        return options.summary();
    }

    @Override
    public Scan scan(Duration period) {
        return options.scan(period);
    }

    @Override
    public Fitted fit(TrainingSet data) {
        return shared(options.fit(data));
    }

    @Override
    public Fitted load(State state) {
        return shared(options.load(state));
    }

    private Fitted shared(Fitted fitted) {
        String learnt = learnt(fitted);
        return new Fitted() {
            @Override
            public Scan scan(Duration period) {
                return fitted.scan(period);
            }

            @Override
            public void save(State state) {
                fitted.save(state);
            }

            @Override
            public List<Event> detect(Mains mains) {
                return memo.get(
                        new Events(Recipe.of(options), learnt, MainsKey.token(mains, memo)),
                        () -> List.copyOf(fitted.detect(mains)));
            }
        };
    }

    /** With the options, what a detector saves decides all that it does. */
    private static String learnt(Fitted fitted) {
        State state = new State();
        fitted.save(state);
        return ArrayArchive.checksum(state);
    }

    private record Events(Recipe recipe, String learnt, MainsKey.Token mains) implements Memo.Key<List<Event>> {
        @Override
        public long bytes(List<Event> events) {
            return EVENT_BYTES * events.size();
        }
    }
}
