package org.nilm.simulator.internal.neighbourhood;

import java.util.SplittableRandom;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;

/** Draws one appliance's day onto a trace, moving forward in time. What falls outside the trace is lost. */
final class DayWriter {
    private final TruePower trace;
    private final long day;
    private final SplittableRandom random;
    private long now;

    DayWriter(TruePower trace, long day, SplittableRandom random) {
        this.trace = trace;
        this.day = day;
        this.random = random;
        this.now = day * FileSpan.DAY;
    }

    long day() {
        return day;
    }

    long now() {
        return now;
    }

    SplittableRandom random() {
        return random;
    }

    double between(double least, double most) {
        return random.nextDouble(least, most);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Waits for a time, unless it has passed. */
    DayWriter waitUntil(long time) {
        now = Math.max(now, time);
        return this;
    }

    DayWriter pause(double seconds) {
        now += Math.round(seconds);
        return this;
    }

    /** A second pen at the same moment, for a part that runs beside this one. */
    DayWriter beside() {
        return new DayWriter(trace, day, random.split()).waitUntil(now);
    }

    /** Switches a load on, with its inrush, and off again. */
    DayWriter run(LoadModel load, double watts, double seconds) {
        return run(load, watts, watts, seconds);
    }

    /** The same, with power that drifts from one level to another. */
    DayWriter run(LoadModel load, double fromWatts, double toWatts, double seconds) {
        draw(load, fromWatts, toWatts, seconds, load.inrush() * between(0.3, 1), random.nextDouble());
        return this;
    }

    /** Goes on with a load that is already running. */
    DayWriter glide(LoadModel load, double fromWatts, double toWatts, double seconds) {
        draw(load, fromWatts, toWatts, seconds, 0, 1);
        return this;
    }

    /** Switches a load on and off for a time, as a thermostat does. Each spell varies by a quarter. */
    DayWriter cycle(LoadModel load, double watts, double onSeconds, double offSeconds, double seconds) {
        long end = now + Math.round(seconds);
        while (now < end) {
            run(load, watts, Math.min((double) (end - now), onSeconds * between(0.75, 1.25)));
            pause(offSeconds * between(0.75, 1.25));
        }
        now = end;
        return this;
    }

    /** A switch closes at any moment of a second, so only {@code firstShare} of the first reading has the load. */
    private void draw(
            LoadModel load, double fromWatts, double toWatts, double seconds, double inrush, double firstShare) {
        int length = (int) Math.max(1, Math.round(seconds));
        long offset = now - trace.span().start();
        now += length;
        SplittableRandom ripple = random.split();
        double excess = inrush;
        double decay = StrictMath.exp(-1 / load.settleSeconds());
        for (int i = 0; i < length && offset + i < trace.span().seconds(); i++) {
            double share = (i == 0 ? Math.min(1, 2 * firstShare) : 1) + excess;
            double watts = (fromWatts + (toWatts - fromWatts) * i / length) * Math.max(0, share);
            watts *= load.ripple() == 0 ? 1 : 1 + load.ripple() * RandomStreams.noise(ripple);
            excess = Math.abs(excess) < 1e-4 ? 0 : excess * decay;
            int second = (int) (offset + i);
            if (second >= 0) {
                watts *= 1 + load.voltageExponent() * (trace.supply()[second] - 1);
                trace.active()[second] += (float) watts;
                trace.reactive()[second] += (float) (watts * load.reactiveShare());
            }
        }
    }
}
