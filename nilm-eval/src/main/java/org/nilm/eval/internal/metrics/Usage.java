package org.nilm.eval.internal.metrics;

import java.time.Duration;
import org.nilm.data.Grid;
import org.nilm.data.support.RunJoiner;
import org.nilm.eval.metrics.Score;

/**
 * How a trace behaves, with no truth needed.
 *
 * @param hours the time for which it has values
 * @param activations on spells, counting two as one if under a minute, and no gap, lies between them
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
        private final RunJoiner runs;
        private long samples;
        private double sum;
        private long onSamples;
        private double onSum;
        private long activations;

        public Meter(Grid grid, double onWatts) {
            this.periodSeconds = grid.periodSeconds();
            this.onWatts = (float) onWatts;
            this.runs = new RunJoiner(
                    onWatts, RunJoiner.samplesUnder(Duration.ofMinutes(1), grid.period()), 1, run -> activations++);
        }

        public void add(float[] watts) {
            runs.add(watts);
            for (float value : watts) {
                if (!Float.isNaN(value)) {
                    samples++;
                    sum += value;
                }
                if (value >= onWatts) {
                    onSamples++;
                    onSum += value;
                }
            }
        }

        public Usage finish() {
            runs.finish();
            double hours = periodSeconds / 3600;
            return new Usage(samples * hours, sum * hours, onSamples * hours, onSum * hours, activations);
        }
    }
}
