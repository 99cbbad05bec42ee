package org.nilm.features;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.options.Component;
import org.nilm.events.Event;

/** The plug point for event features: options that describe each event by named numbers. */
public interface FeatureExtractor extends Component {
    /**
     * Gives one row for each event. The columns may depend on which channels the mains have, but on nothing else.
     *
     * @param mains at least one sample, with no gap in total power; further channels may hold NaN
     * @param events all the events of these mains in time order, possibly none
     */
    FeatureTable extract(Mains mains, List<Event> events);

    /** How far before an event's onset, or after its end, the mains and other events can still change its row. */
    Duration reach(Duration period);

    /** This extractor, or a copy of it with what it learnt from stretches of training mains that have no gaps. */
    default FeatureExtractor fit(List<Mains> training) {
        return this;
    }

    /** Stores what {@link #fit} learnt. */
    default void save(State state) {}

    /** Rebuilds what these same options fitted, from what it saved. */
    default FeatureExtractor load(State state) {
        return this;
    }
}
