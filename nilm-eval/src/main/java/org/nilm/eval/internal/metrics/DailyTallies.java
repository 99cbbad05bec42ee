package org.nilm.eval.internal.metrics;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * One target's tallies by calendar day. Days without a scored sample are absent.
 *
 * @param days by ISO date, in the house's time zone
 */
public record DailyTallies(double periodSeconds, Map<String, Tally> days) {
    public DailyTallies {
        days = Collections.unmodifiableMap(new TreeMap<>(days));
    }

    public Tally total() {
        return days.values().stream().reduce(Tally.ZERO, Tally::plus);
    }

    public DailyTallies plus(DailyTallies other) {
        Map<String, Tally> sum = new TreeMap<>(days);
        other.days.forEach((day, tally) -> sum.merge(day, tally, Tally::plus));
        return new DailyTallies(periodSeconds, sum);
    }

    /** A sum of watts over samples, as energy. */
    public double wattHours(double wattSum) {
        return wattSum * periodSeconds / 3600;
    }
}
