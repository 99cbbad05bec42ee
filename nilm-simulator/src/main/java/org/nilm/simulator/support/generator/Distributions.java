package org.nilm.simulator.support.generator;

import java.util.SplittableRandom;
import org.nilm.simulator.internal.RandomStreams;

/** The distributions that houses are drawn from. */
final class Distributions {
    private final SplittableRandom random;

    Distributions(long seed) {
        random = new SplittableRandom(seed);
    }

    long seed() {
        return random.nextLong();
    }

    Distributions split() {
        return new Distributions(seed());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    /** Uniform in the logarithm, for what varies by factors. */
    double logBetween(double least, double most) {
        return least * Math.exp(Math.log(most / least) * random.nextDouble());
    }

    /** Log-normal. */
    double around(double median, double spread) {
        return median * Math.exp(spread * noise());
    }

    /** Bell-shaped, with a standard deviation of 1. */
    double noise() {
        return RandomStreams.noise(random);
    }

    /** Both ends included. */
    int count(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    int poisson(double mean) {
        int count = 0;
        for (double waited = random.nextExponential(); waited < mean; waited += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
