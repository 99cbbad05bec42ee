package org.nilm.events;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Component;

/**
 * The plug point for event detectors. Only {@link #scan} has to be written; a detector that learns also overrides
 * {@link #fit} and {@link #load}. {@link EventStream} runs a detector on mains that have gaps.
 */
public interface Detector extends Component {
    /** Starts on one stretch of mains, without any training. */
    Scan scan(Duration period);

    /** Learns from training data, which may have no targets. */
    default Fitted fit(TrainingSet data) {
        return this::scan;
    }

    /** Rebuilds what these same options fitted, from what it saved. */
    default Fitted load(State state) {
        return this::scan;
    }

    /** A detector that is ready for use. It is immutable and thread-safe. */
    interface Fitted {
        Scan scan(Duration period);

        default void save(State state) {}

        /** All events of mains that fit in memory. They may have gaps. */
        default List<Event> detect(Mains mains) {
            EventStream stream = new EventStream(this);
            List<Event> events = new ArrayList<>(stream.accept(mains));
            events.addAll(stream.finish());
            return events;
        }
    }

    /** One pass over one stretch without gaps. It gives events in time order, the same however the stretch is cut. */
    interface Scan {
        /**
         * Takes the next samples and returns the events that have become certain.
         *
         * @param chunk at least one sample, with the channels of the chunk before; only further channels may hold NaN
         */
        List<Event> accept(Mains chunk);

        /** Ends the stretch, and returns the events that were waiting for later samples. */
        default List<Event> finish() {
            return List.of();
        }
    }
}
