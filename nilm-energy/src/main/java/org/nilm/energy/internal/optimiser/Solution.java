package org.nilm.energy.internal.optimiser;

/**
 * A schedule that has passed its audit.
 *
 * @param bound no schedule costs less
 * @param timedOut whether the search stopped at its time limit, short of the gap that was asked for
 * @param seconds the processor time of building, solving and auditing it
 */
public record Solution(Schedule schedule, Account account, double bound, boolean timedOut, double seconds) {
    /** The share of the cost by which a better schedule might still undercut it. */
    public double gap() {
        return gap(account.cost(), bound);
    }

    public static double gap(double cost, double bound) {
        return cost - bound < 1e-9 ? 0 : (cost - bound) / Math.abs(cost);
    }
}
