package org.nilm.eval.internal.metrics;

import org.nilm.data.Grid;

/**
 * How a trace behaves, with no truth needed.
 *
 * @param hours the time for which it has values
 * @param activations on spells, counting two as one if under a minute lies between them
 */
public record Usage(double hours, double wattHours, double onHours, double onWattHours, long activations) {
    public static final Usage NONE = new Usage(0, 0, 0, 0, 0);

    public Usage plus(Usage other) {
        return new Usage(
                hours + other.hours,
                wattHours + other.wattHours,
                onHours + other.onHours,
                onWattHours + other.onWattHours,
                activations + other.activations);
    }

    public Score meanWatts() {
        return Score.ratio(wattHours, hours, "there is no data");
    }

    public Score onWatts() {
        return Score.ratio(onWattHours, onHours, "never on");
    }

    public Score minutesOn() {
        return Score.ratio(60 * onHours, (double) activations, "never on");
    }

    public Score perDay() {
        return Score.ratio(24.0 * activations, hours, "there is no data");
    }

    /** Measures a trace that arrives in consecutive chunks. */
    public static final class Meter {
        private final double periodSeconds;
        private final float onWatts;
        private long samples;
        private double sum;
        private long onSamples;
        private double onSum;
        private long activations;
        private double secondsOff = Double.POSITIVE_INFINITY;

        public Meter(Grid grid, double onWatts) {
            this.periodSeconds = grid.periodSeconds();
            this.onWatts = (float) onWatts;
        }

        public void add(float[] watts) {
            for (float value : watts) {
                if (!Float.isNaN(value)) {
                    samples++;
                    sum += value;
                }
                if (value >= onWatts) {
                    activations += secondsOff >= 60 ? 1 : 0;
                    onSamples++;
                    onSum += value;
                    secondsOff = 0;
                } else {
                    secondsOff += periodSeconds;
                }
            }
        }

        public Usage finish() {
            double hours = periodSeconds / 3600;
            return new Usage(samples * hours, sum * hours, onSamples * hours, onSum * hours, activations);
        }
    }
}
