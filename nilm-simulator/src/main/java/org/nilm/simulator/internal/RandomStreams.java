package org.nilm.simulator.internal;

import java.util.SplittableRandom;

/**
 * Randomness by name. Each thing and each day has a stream of its own, so a day comes out the same whatever is simulated
 * before it, and in whichever order.
 */
public record RandomStreams(long seed) {
    public RandomStreams of(String name) {
        return of(name.hashCode());
    }

    public RandomStreams of(long number) {
        return new RandomStreams(new SplittableRandom(new SplittableRandom(seed).nextLong() + number).nextLong());
    }

    public SplittableRandom stream() {
        return new SplittableRandom(seed);
    }

    /** A curve between -1 and 1 that wanders smoothly, taking about {@code scale} seconds from one value to the next. */
    public double wander(double time, double scale) {
        long knot = (long) Math.floor(time / scale);
        double share = time / scale - (double) knot;
        double eased = share * share * (3 - 2 * share);
        return (1 - eased) * of(knot).stream().nextDouble(-1, 1)
                + eased * of(knot + 1).stream().nextDouble(-1, 1);
    }

    /** Bell-shaped noise with a standard deviation of 1, from a single draw. */
    public static float noise(SplittableRandom random) {
        long bits = random.nextLong();
        int sum = (char) bits + (char) (bits >>> 16) + (char) (bits >>> 32) + (char) (bits >>> 48);
        return (sum - 131_070) / 37_837f;
    }
}
