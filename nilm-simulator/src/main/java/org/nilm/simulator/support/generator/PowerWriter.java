package org.nilm.simulator.support.generator;

/** Draws one appliance's power, moving forward in time. Durations are minutes. */
final class PowerWriter {
    private final SampleGrid canvas;
    private final float[] trace;
    private final Distributions draw;
    private double seconds;
    private double varsPerWatt;

    PowerWriter(SampleGrid canvas, float[] trace, Distributions draw) {
        this.canvas = canvas;
        this.trace = trace;
        this.draw = draw;
    }

    /** What differs from one use to the next. */
    Distributions draw() {
        return draw;
    }

    double now() {
        return seconds / 60;
    }

    /** A step that is short enough to show a change of power, within bounds. */
    double sampleMinutes(double least, double most) {
        return Math.max(least, Math.min(most, canvas.period() / 60));
    }

    boolean isOnCanvas() {
        return seconds < canvas.end();
    }

    /** Waits for a minute, unless it has passed. */
    PowerWriter waitUntil(double minute) {
        seconds = Math.max(seconds, minute * 60);
        return this;
    }

    PowerWriter pause(double minutes) {
        seconds += minutes * 60;
        return this;
    }

    /** A second stroke from the same moment, for a resistive part that runs beside this one. */
    PowerWriter beside() {
        return new PowerWriter(canvas, trace, draw).waitUntil(now());
    }

    /** What follows draws reactive power too. */
    PowerWriter reactive(double share) {
        varsPerWatt = share;
        return this;
    }

    PowerWriter hold(double watts, double minutes) {
        canvas.add(trace, seconds, seconds + minutes * 60, watts, varsPerWatt);
        return pause(minutes);
    }

    PowerWriter ramp(double fromWatts, double toWatts, double minutes) {
        int steps = steps(minutes);
        for (int step = 0; step < steps; step++) {
            hold(fromWatts + (toWatts - fromWatts) * (step + 0.5) / steps, minutes / steps);
        }
        return this;
    }

    /** Starts higher by a share, or lower if that is negative, and settles with a time constant. */
    PowerWriter settle(double watts, double excess, double settleMinutes, double minutes) {
        double settling = Math.min(minutes, 4 * settleMinutes);
        int steps = steps(settling);
        double decay = Math.exp(-settling / steps / settleMinutes);
        double left = excess * Math.sqrt(decay);
        for (int step = 0; step < steps; step++) {
            hold(watts * (1 + left), settling / steps);
            left *= decay;
        }
        return hold(watts, minutes - settling);
    }

    /** Wanders about a level, by a share of it, and forgets where it was in about {@code memoryMinutes}. */
    PowerWriter wander(double watts, double spread, double memoryMinutes, double minutes) {
        int steps = steps(minutes);
        double kept = Math.exp(-minutes / steps / memoryMinutes);
        double fresh = Math.sqrt(1 - kept * kept);
        double away = draw.noise();
        for (int step = 0; step < steps; step++) {
            hold(watts * Math.max(0, 1 + spread * away), minutes / steps);
            away = kept * away + fresh * draw.noise();
        }
        return this;
    }

    /** Switches on and off for a time, as a thermostat or a timer does. Spells vary by the share {@code jitter}. */
    PowerWriter cycle(double watts, double onMinutes, double offMinutes, double jitter, double minutes) {
        double end = now() + minutes;
        if (canvas.isBilling() && 3 * 60 * (onMinutes + offMinutes) < canvas.period()) {
            // A sample is the mean of so many spells that drawing each would only cost time.
            return hold(watts * onMinutes / (onMinutes + offMinutes), minutes);
        }
        while (now() < end - 1e-6) {
            hold(watts, Math.min(end - now(), onMinutes * vary(jitter)));
            pause(offMinutes * vary(jitter));
        }
        seconds = end * 60;
        return this;
    }

    /** A factor near 1. */
    double vary(double spread) {
        return Math.max(0.2, 1 + spread * draw.noise());
    }

    private int steps(double minutes) {
        return Math.max(1, (int) Math.ceil(minutes * 60 / canvas.period()));
    }
}
