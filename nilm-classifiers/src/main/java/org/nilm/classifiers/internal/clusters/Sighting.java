package org.nilm.classifiers.internal.clusters;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.events.EventLabels;
import org.nilm.data.Grid;
import org.nilm.data.Segment;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.internal.Edges;

/**
 * A spell of the training data.
 *
 * @param target the target whose circuit switched with it, or {@link #NO_TARGET}
 * @param trueWatts that circuit's power meanwhile
 */
record Sighting(String house, Spell spell, int target, double trueWatts) {
    static final int NO_TARGET = -1;

    static List<Sighting> of(Segment segment, Detector.Fitted detector) {
        Grid grid = segment.mains().grid();
        List<Event> events = detector.detect(segment.mains());
        int[] labels = EventLabels.of(segment, events);
        List<Sighting> sightings = new ArrayList<>();
        for (Spell spell : Spell.of(segment.mains(), events)) {
            int unknown = segment.truth().length;
            int target = labels[spell.onIndex()] == unknown && spell.clean()
                    ? labels[spell.offIndex()]
                    : labels[spell.onIndex()];
            int from = (int) grid.indexOf(spell.on().end());
            double watts = target == unknown
                    ? Double.NaN
                    : Edges.median(segment.truth()[target], from, (int)
                            grid.indexOf(spell.off().onset()));
            sightings.add(new Sighting(segment.house(), spell, Double.isNaN(watts) ? NO_TARGET : target, watts));
        }
        return sightings;
    }

    /** By how many joules a target's absolute error falls if this spell, scaled by a gain, is counted towards it. */
    double benefit(int candidate, double gain) {
        double truth = candidate == target ? trueWatts : 0;
        return (truth - Math.abs(truth - gain * spell.watts())) * spell.seconds();
    }
}
