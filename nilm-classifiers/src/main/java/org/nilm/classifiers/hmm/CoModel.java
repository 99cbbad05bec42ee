package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;

/**
 * A trained {@link Co}. Combinations are never listed: as in the knapsack problem, dynamic programming finds the
 * likeliest one for each sum on a grid of watts, so estimating is a look-up.
 *
 * <p>Combinatorial optimisation (Hart 1992) takes each sample alone. Instead of the sum of levels nearest to the
 * mains, it picks the likeliest combination, given how often each level occurs and the learnt distribution of the
 * unmetered rest. Dynamic programming over 4,096 sums replaces the list of combinations, so the cost is linear in the
 * number of targets.
 */
final class CoModel implements Model {
    private static final int CELLS = 4096;
    private static final double SPREAD_WATTS = 25;
    private static final double SPREAD_SHARE = 0.05;
    private static final double MIN_DENSITY = 1e-9;

    /** @param shares of the time spent at each level */
    record Load(double[] watts, double[] shares) {}

    private final Map<String, Load> loads;
    private final double[] background;
    private final double cellWatts;

    /** The estimates by target, then by the cell of the mains. */
    private final float[][] table;

    /** @param background evenly spaced quantiles of the unmetered load */
    CoModel(Map<String, Load> loads, double[] background) {
        this.loads = new LinkedHashMap<>(loads);
        this.background = background;
        double most = Arrays.stream(background).max().orElseThrow()
                + loads.values().stream()
                        .mapToDouble(load -> Arrays.stream(load.watts).max().orElseThrow())
                        .sum();
        cellWatts = Math.max(1, most / (CELLS - 1));
        table = solve(List.copyOf(loads.values()));
    }

    private int cell(double watts) {
        return (int) Math.max(0, Math.min(CELLS - 1, Math.round(watts / cellWatts)));
    }

    private float[][] solve(List<Load> all) {
        double[] cost = new double[CELLS];
        Arrays.fill(cost, 1, CELLS, Double.POSITIVE_INFINITY);
        int[][] chosen = new int[all.size()][CELLS];
        for (int target = 0; target < all.size(); target++) {
            cost = add(all.get(target), cost, chosen[target]);
        }
        double[] restCost = IntStream.range(1 - CELLS, CELLS)
                .mapToDouble(cell -> backgroundCost(cell * cellWatts))
                .toArray();
        float[][] estimates = new float[all.size()][CELLS];
        for (int mains = 0; mains < CELLS; mains++) {
            int best = 0;
            int zero = CELLS - 1 + mains;
            for (int sum = 1; sum < CELLS; sum++) {
                best = cost[sum] + restCost[zero - sum] < cost[best] + restCost[zero - best] ? sum : best;
            }
            for (int target = all.size() - 1; target >= 0; target--) {
                double watts = all.get(target).watts[chosen[target][best]];
                estimates[target][mains] = (float) watts;
                best -= cell(watts);
            }
        }
        return estimates;
    }

    /** The least cost of each sum with one more load, whose level for that sum goes into {@code chosen}. */
    private double[] add(Load load, double[] cost, int[] chosen) {
        double[] next = new double[CELLS];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        for (int level = 0; level < load.watts.length; level++) {
            int cells = cell(load.watts[level]);
            double own = -Math.log(load.shares[level]);
            for (int sum = cells; sum < CELLS; sum++) {
                if (cost[sum - cells] + own < next[sum]) {
                    next[sum] = cost[sum - cells] + own;
                    chosen[sum] = level;
                }
            }
        }
        return next;
    }

    /** Minus the logarithm of the background's density. Less than no background grows ever costlier. */
    private double backgroundCost(double watts) {
        double density = 0;
        for (double quantile : background) {
            double spread = SPREAD_WATTS + SPREAD_SHARE * quantile;
            double distance = Math.abs(watts - quantile) / spread;
            density += distance > 20 ? 0 : Math.exp(-distance) / spread / background.length;
        }
        return -Math.log(density + MIN_DENSITY) + Math.max(0, -watts) / SPREAD_WATTS;
    }

    Map<String, Load> loads() {
        return Collections.unmodifiableMap(loads);
    }

    @Override
    public List<String> targets() {
        return List.copyOf(loads.keySet());
    }

    @Override
    public Duration reach() {
        return Duration.ZERO;
    }

    @Override
    public float[][] estimate(Mains mains) {
        float[] power = mains.power();
        float[][] estimates = new float[table.length][power.length];
        for (int i = 0; i < power.length; i++) {
            int cell = cell(power[i]);
            for (int target = 0; target < table.length; target++) {
                estimates[target][i] = table[target][cell];
            }
        }
        return estimates;
    }

    @Override
    public void save(State state) {
        state.put("targets", targets());
        state.put("background", background);
        int target = 0;
        for (Load load : loads.values()) {
            State child = state.child("target", target++);
            child.put("watts", load.watts);
            child.put("shares", load.shares);
        }
    }

    static CoModel load(State state) {
        Map<String, Load> loads = new LinkedHashMap<>();
        for (String target : state.texts("targets")) {
            State child = state.child("target", loads.size());
            double[] watts = child.doubles("watts");
            loads.put(target, new Load(watts, Histograms.load(child, "shares", watts.length)));
        }
        return new CoModel(loads, Histograms.load(state, "background", Co.BACKGROUND_QUANTILES));
    }

    @Override
    public List<Table> describe() {
        List<List<Table.Value>> rows = new ArrayList<>();
        loads.forEach((target, load) -> IntStream.range(0, load.watts.length)
                .forEach(level -> rows.add(List.of(
                        Table.Value.of(target),
                        Table.Value.of(load.watts[level], 0),
                        Table.Value.of(100 * load.shares[level], 2)))));
        return List.of(new Table("Levels", "", List.of("target", "power (W)", "time (%)"), rows));
    }
}
