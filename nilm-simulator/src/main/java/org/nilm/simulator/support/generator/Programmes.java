package org.nilm.simulator.support.generator;

/**
 * The few programmes that a household runs on a machine. A programme is a seed: drawing from it again gives the same
 * stages and times, which is what makes the runs of one machine alike.
 */
final class Programmes {
    private final long[] seeds;
    private final double loyalty;

    Programmes(Distributions make, int most) {
        seeds = new long[make.count(1, most)];
        for (int i = 0; i < seeds.length; i++) {
            seeds[i] = make.seed();
        }
        loyalty = make.between(0.2, 0.9);
    }

    Distributions choose(Distributions use) {
        return new Distributions(seeds[use.chance(loyalty) ? 0 : use.count(0, seeds.length - 1)]);
    }
}
