package org.nilm.energy.internal.health;

import java.util.List;

/**
 * What one day looked like.
 *
 * @param date the local date, in ISO form
 * @param values in the order of the norms; NaN where there was nothing to measure
 * @param judged whether anything could be held against its norm
 * @param reasons how it departs from normal, in plain words
 */
public record DayResult(
        String date, boolean learning, double temperature, double[] values, boolean judged, List<String> reasons) {
    public boolean flagged() {
        return !reasons.isEmpty();
    }
}
