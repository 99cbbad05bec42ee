package org.nilm.events.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.TimeRange;

/** Groups the spells in which a load is on into activations: whole uses, such as the many heating cycles of one bake. */
public final class Activations {
    private Activations() {}

    /** Joins spells that overlap or are less than {@code minOff} apart. They are in the order of their starts. */
    public static List<TimeRange> group(List<TimeRange> spells, Duration minOff) {
        List<TimeRange> activations = new ArrayList<>();
        for (TimeRange spell : spells) {
            int last = activations.size() - 1;
            if (last < 0 || !spell.from().isBefore(activations.get(last).to().plus(minOff))) {
                activations.add(spell);
            } else if (spell.to().isAfter(activations.get(last).to())) {
                activations.set(last, new TimeRange(activations.get(last).from(), spell.to()));
            }
        }
        return activations;
    }
}
