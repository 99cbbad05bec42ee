package org.nilm.classifiers.clustering;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.EventLabels;
import org.nilm.data.Grid;
import org.nilm.data.Segment;
import org.nilm.data.support.Run;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;

/**
 * A spell of the training data.
 *
 * @param target the target whose circuit switched with it, or {@link #NO_TARGET}
 * @param trueWatts that circuit's power meanwhile
 */
record LabelledPair(Segment segment, EventPair spell, int target, double trueWatts) {
    static final int NO_TARGET = -1;

    static List<LabelledPair> of(Segment segment, Detector.Fitted detector) {
        Grid grid = segment.mains().grid();
        List<Event> events = detector.detect(segment.mains());
        int[] labels = EventLabels.of(segment, events);
        List<LabelledPair> pairs = new ArrayList<>();
        for (EventPair spell : EventPair.of(segment.mains(), events)) {
            int unknown = segment.truth().length;
            int target = labels[spell.onIndex()] == unknown && spell.clean()
                    ? labels[spell.offIndex()]
                    : labels[spell.onIndex()];
            int from = (int) grid.indexOf(spell.on().end());
            double watts = target == unknown
                    ? Double.NaN
                    : Edges.median(segment.truth()[target], from, (int)
                            grid.indexOf(spell.off().onset()));
            pairs.add(new LabelledPair(segment, spell, Double.isNaN(watts) ? NO_TARGET : target, watts));
        }
        return pairs;
    }

    /** By how many joules a target's absolute error falls if this spell, scaled by a gain, is counted towards it. */
    double benefit(int candidate, double gain) {
        double truth = candidate == target ? trueWatts : 0;
        return (truth - Math.abs(truth - gain * spell.watts())) * spell.seconds();
    }

    /** The samples of its segment from the rise to the fall. */
    Run run() {
        Grid grid = segment.mains().grid();
        return new Run((int) grid.indexOf(spell.on().time()), (int)
                grid.indexOf(spell.off().time()));
    }
}
