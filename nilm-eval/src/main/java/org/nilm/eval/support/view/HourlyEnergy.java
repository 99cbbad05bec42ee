package org.nilm.eval.support.view;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;

/** Adds up one series by the hours of the local clock. An hour that comes twice, when clocks go back, holds both. */
final class HourlyEnergy {
    private static final long HOUR_MILLIS = 3_600_000;

    private final ZoneId zone;
    private final long firstHour;
    private final double[] wattHours;

    HourlyEnergy(TimeRange range, ZoneId zone) {
        this.zone = zone;
        long firstDay = LocalDate.ofInstant(range.from(), zone).toEpochDay();
        firstHour = 24 * firstDay;
        wattHours = new double
                [24
                        * (int) (LocalDate.ofInstant(range.to().minusMillis(1), zone)
                                        .toEpochDay()
                                - firstDay
                                + 1)];
        Arrays.fill(wattHours, Double.NaN);
    }

    void add(Grid grid, float[] watts) {
        long period = grid.period().toMillis();
        long hourEnd = Long.MIN_VALUE;
        int hour = 0;
        for (int i = 0; i < watts.length; i++) {
            long end = grid.millisAt(i) + period;
            for (long time = end - period; time < end && !Float.isNaN(watts[i]); time = hourEnd) {
                if (time >= hourEnd) {
                    long local = time
                            + 1000L
                                    * zone.getRules()
                                            .getOffset(Instant.ofEpochMilli(time))
                                            .getTotalSeconds();
                    hour = (int) (Math.floorDiv(local, HOUR_MILLIS) - firstHour);
                    hourEnd = time + HOUR_MILLIS - Math.floorMod(local, HOUR_MILLIS);
                }
                if (hour >= 0 && hour < wattHours.length) {
                    double part = (double) watts[i] * (Math.min(end, hourEnd) - time) / HOUR_MILLIS;
                    wattHours[hour] = Double.isNaN(wattHours[hour]) ? part : wattHours[hour] + part;
                }
            }
        }
    }

    /** From midnight of the first day; NaN for an hour without a value. */
    float[] tenthsOfWattHours() {
        float[] values = new float[wattHours.length];
        for (int hour = 0; hour < values.length; hour++) {
            values[hour] = (float) (10 * wattHours[hour]);
        }
        return values;
    }
}
