package org.nilm.energy.internal.optimiser;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Controls one space with windows at given costs of electricity, by dynamic programming over its temperature.
 *
 * <p>Temperatures are divided into cells, and wherever the place within a cell matters the best is assumed. The cost to
 * go is therefore never too high, which makes it a proof and not only a guide.
 */
final class WindowPlanner {
    private static final int BOUND_CELLS = 1 << 15;
    private static final int PLAN_CELLS = 1 << 13;
    private static final int MAX_STORED_VALUES = 1 << 23;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Space space;
    private final double hours;
    private final double[] costPerKilowatt;
    private final int cells;
    private final double bottom;
    private final double width;
    private final double heatingReach;
    private final double coolingReach;
    private final int[] queue;

    private WindowPlanner(Space space, double hours, double[] costPerKilowatt, int cells) {
        this.space = space;
        this.hours = hours;
        this.costPerKilowatt = costPerKilowatt;
        this.cells = cells;
        this.heatingReach = space.plant().heatingWatts() * space.kelvinPerHeatingWatt(hours);
        this.coolingReach = space.plant().coolingWatts() * space.kelvinPerCoolingWatt(hours);
        this.bottom = Arrays.stream(space.lowest()).reduce(space.initial(), Math::min) - heatingReach - 1e-3;
        double top = Arrays.stream(space.highest()).reduce(space.initial(), Math::max) + coolingReach + 1e-3;
        this.width = (top - bottom) / cells;
        this.queue = new int[cells];
    }

    /** No control that keeps the space within its band costs less than this. It is infinite if there is none. */
    static double leastCost(Space space, double hours, double[] costPerKilowatt) {
        WindowPlanner planner = new WindowPlanner(space, hours, costPerKilowatt, BOUND_CELLS);
        return planner.backward((toGo, step) -> {})[planner.cell(space.initial())];
    }

    /** The steps in which a nearly cheapest control opens the windows. */
    static boolean[] pattern(Space space, double hours, double[] costPerKilowatt) {
        int steps = costPerKilowatt.length;
        int cells = Math.max(256, Math.min(PLAN_CELLS, MAX_STORED_VALUES / steps));
        WindowPlanner planner = new WindowPlanner(space, hours, costPerKilowatt, cells);
        double[][] toGo = new double[steps][];
        planner.backward((values, step) -> toGo[step] = values.clone());
        boolean[] open = new boolean[steps];
        double inside = space.initial();
        for (int t = 0; t < steps; t++) {
            Move shut = planner.bestMove(space.drift(inside, t, false, hours), t, toGo[t]);
            Move aired = planner.bestMove(space.drift(inside, t, true, hours), t, toGo[t]);
            open[t] = aired.cost() < shut.cost() - 1e-9;
            inside = (open[t] ? aired : shut).degrees();
        }
        return open;
    }

    private record Move(double degrees, double cost) {}

    private Move bestMove(double free, int step, double[] toGo) {
        double low = Math.max(space.lowest()[step], free - coolingReach);
        double high = Math.min(space.highest()[step], free + heatingReach);
        Move best = new Move(free, free >= low && free <= high ? toGo[cell(free)] : INFINITY);
        for (int j = cell(low); low <= high && j <= cell(high); j++) {
            double target = Math.max(low, Math.min(high, bottom + (j + 0.5) * width));
            // Half a cell is charged on top, or merely crossing into the next cell would seem to pay.
            double cost = toGo[j] + costPerKelvin(step, target > free) * (Math.abs(target - free) + width / 2);
            if (cost < best.cost()) {
                best = new Move(target, cost);
            }
        }
        return best;
    }

    /** Returns the least cost from each cell at the start, and shows the same for the end of each step on the way. */
    private double[] backward(ObjIntConsumer<double[]> atEndOfStep) {
        double[] toGo = new double[cells];
        double[] afterDrift = new double[cells];
        for (int t = costPerKilowatt.length - 1; t >= 0; t--) {
            Arrays.fill(toGo, 0, cell(space.lowest()[t]), INFINITY);
            Arrays.fill(toGo, cell(space.highest()[t]) + 1, cells, INFINITY);
            atEndOfStep.accept(toGo, t);
            System.arraycopy(toGo, 0, afterDrift, 0, cells);
            usePlant(toGo, afterDrift, heatingReach, costPerKelvin(t, true) * width, -1);
            usePlant(toGo, afterDrift, coolingReach, costPerKelvin(t, false) * width, 1);
            Arrays.fill(toGo, INFINITY);
            drift(afterDrift, toGo, t, false);
            drift(afterDrift, toGo, t, true);
        }
        return toGo;
    }

    /**
     * Lowers each cell's cost to the least over the cells that the plant reaches from it, as a sliding minimum.
     *
     * @param direction in which cells are visited, so that those within reach come first
     */
    private void usePlant(double[] toGo, double[] result, double reach, double costPerCell, int direction) {
        if (reach <= 0) {
            return;
        }
        int span = (int) (reach / width) + 1;
        int first = direction > 0 ? 0 : cells - 1;
        int head = 0;
        int tail = 0;
        for (int n = 0; n < cells; n++) {
            int here = first + direction * n;
            // Paid to consume, the plant earns even by a move within one cell.
            result[here] = Math.min(result[here], toGo[here] + Math.min(0, costPerCell));
            if (head < tail && queue[head] < n - span) {
                head++;
            }
            if (head < tail) {
                double moved = toGo[first + direction * queue[head]] + costPerCell * (n - queue[head]);
                result[here] = Math.min(result[here], moved - Math.abs(costPerCell));
            }
            while (head < tail
                    && toGo[first + direction * queue[tail - 1]] + costPerCell * (n - queue[tail - 1]) >= toGo[here]) {
                tail--;
            }
            queue[tail++] = n;
        }
    }

    /** Drift never stretches a cell, so a cell's image touches two at most. */
    private void drift(double[] afterDrift, double[] toGo, int step, boolean open) {
        double offset = (space.drift(bottom, step, open, hours) - bottom) / width;
        double slope = space.drift(bottom + 1, step, open, hours) - space.drift(bottom, step, open, hours);
        for (int i = 0; i < cells; i++) {
            double from = offset + slope * i;
            double to = from + slope;
            if (to >= 0 && from < cells) {
                double least = Math.min(afterDrift[Math.max(0, (int) from)], afterDrift[Math.min(cells - 1, (int) to)]);
                toGo[i] = Math.min(toGo[i], least);
            }
        }
    }

    private double costPerKelvin(int step, boolean heating) {
        return costPerKilowatt[step]
                / 1000
                / (heating ? space.kelvinPerHeatingWatt(hours) : space.kelvinPerCoolingWatt(hours));
    }

    private int cell(double degrees) {
        return Math.max(0, Math.min(cells - 1, (int) ((degrees - bottom) / width)));
    }
}
