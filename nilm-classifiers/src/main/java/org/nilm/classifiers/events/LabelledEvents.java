package org.nilm.classifiers.events;

import java.util.Arrays;
import org.nilm.classifiers.internal.EventLabels;
import org.nilm.data.Segment;
import org.nilm.events.Detector;
import org.nilm.events.support.Edges;

/** A training segment with its events, and the target of each or the number of targets for the unknown class. */
record LabelledEvents(Segment segment, Timeline timeline, int[] labels) {
    static LabelledEvents of(Segment segment, Detector.Fitted detector) {
        Timeline timeline = Timeline.of(segment.mains(), detector);
        return new LabelledEvents(segment, timeline, EventLabels.of(segment, timeline.events()));
    }

    /** A target's true power in a piece, or NaN. */
    float truth(int target, Timeline.Piece piece) {
        return Edges.median(segment.truth()[target], piece.from(), piece.to());
    }

    /** How many targets have no reading at an event. */
    long unmeasured(int event) {
        int at = (int)
                segment.mains().grid().indexOf(timeline.events().get(event).time());
        return Arrays.stream(segment.truth())
                .filter(truth -> Float.isNaN(truth[at]))
                .count();
    }
}
