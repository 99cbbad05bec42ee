package org.nilm.data.internal.hemstoec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Explains each phase of the mains as a non-negative sum of the circuits. It fits changes rather than levels, which
 * unmetered load with the same daily habits would bias, and weighs down the changes that no circuit explains.
 *
 * <p>Each phase of the mains is fitted as a non-negative sum of the circuits, as the authors tuned their factors. The
 * fit uses changes from minute to minute, and weighs down those that no circuit explains, so that unmetered load does
 * not bias it. It takes up to 100,000 minutes, spread over the data. A circuit is on the phase where its coefficient,
 * the gain, is largest. A gain within 5 % of 1, or three standard errors, agrees. The gain is reported, never applied.
 */
final class PhaseFit {
    private static final int MOST_ROWS = 100_000;
    private static final int REWEIGHTINGS = 8;
    private static final int SWEEPS = 200;
    private static final double SMALLEST_SCALE_WATTS = 1;

    /** The phase with the largest coefficient for a circuit, that coefficient, and its standard error. */
    record Result(int phase, double gain, double error) {
        boolean isClear() {
            return gain > Math.max(0.15, 10 * error);
        }
    }

    private final int circuits;
    private final int phases;
    private final int stride;
    private final List<float[]> rows = new ArrayList<>();

    /** Prepares for about {@code samples} samples, of which it keeps an even spread. */
    PhaseFit(int circuits, int phases, int samples) {
        this.circuits = circuits;
        this.phases = phases;
        this.stride = 1 + samples / MOST_ROWS;
    }

    /** Adds a stretch of time. A circuit's change across a gap counts as unmetered. */
    void add(List<float[]> circuitPower, List<float[]> phasePower) {
        for (int i = 1; i < phasePower.get(0).length; i += stride) {
            float[] row = new float[circuits + phases];
            boolean known = true;
            for (int column = 0; column < row.length; column++) {
                float[] power = column < circuits ? circuitPower.get(column) : phasePower.get(column - circuits);
                float change = power[i] - power[i - 1];
                row[column] = Float.isFinite(change) ? change : 0;
                known &= column < circuits || Float.isFinite(change);
            }
            if (known) {
                rows.add(row);
            }
        }
    }

    List<Result> solve() {
        Result[] best = new Result[circuits];
        for (int phase = 0; phase < phases; phase++) {
            List<Result> results = fit(phase);
            for (int circuit = 0; circuit < circuits; circuit++) {
                if (phase == 0 || results.get(circuit).gain() > best[circuit].gain()) {
                    best[circuit] = results.get(circuit);
                }
            }
        }
        return List.of(best);
    }

    private List<Result> fit(int phase) {
        double[] gains = new double[circuits];
        double[] weights = new double[rows.size()];
        Arrays.fill(weights, 1);
        double[][] products = products(phase, weights);
        double scale = SMALLEST_SCALE_WATTS;
        for (int round = 0; round < REWEIGHTINGS; round++) {
            descend(products, gains);
            scale = reweigh(phase, gains, weights);
            products = products(phase, weights);
        }
        descend(products, gains);
        List<Result> results = new ArrayList<>();
        for (int circuit = 0; circuit < circuits; circuit++) {
            results.add(new Result(phase, gains[circuit], scale / Math.sqrt(products[circuit][circuit])));
        }
        return results;
    }

    /** The weighted products of the circuits with each other and, in the last column, with the phase. */
    private double[][] products(int phase, double[] weights) {
        double[][] products = new double[circuits][circuits + 1];
        for (int i = 0; i < weights.length; i++) {
            float[] row = rows.get(i);
            for (int a = 0; a < circuits; a++) {
                double weighted = weights[i] * row[a];
                if (weighted != 0) {
                    for (int b = 0; b < circuits; b++) {
                        products[a][b] += weighted * row[b];
                    }
                    products[a][circuits] += weighted * row[circuits + phase];
                }
            }
        }
        return products;
    }

    /** Coordinate descent, which converges quickly because circuits switch independently. */
    private void descend(double[][] products, double[] gains) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int a = 0; a < circuits; a++) {
                double unexplained = products[a][circuits];
                for (int b = 0; b < circuits; b++) {
                    unexplained -= products[a][b] * gains[b];
                }
                gains[a] = products[a][a] > 0 ? Math.max(0, gains[a] + unexplained / products[a][a]) : 0;
            }
        }
    }

    /** Sets Cauchy weights, and gives the scale of the residuals: their ninth decile, as most minutes are quiet. */
    private double reweigh(int phase, double[] gains, double[] weights) {
        for (int i = 0; i < weights.length; i++) {
            float[] row = rows.get(i);
            double residual = row[circuits + phase];
            for (int a = 0; a < circuits; a++) {
                residual -= gains[a] * row[a];
            }
            weights[i] = Math.abs(residual);
        }
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        double scale = Math.max(SMALLEST_SCALE_WATTS, sorted.length == 0 ? 0 : sorted[sorted.length * 9 / 10]);
        Arrays.setAll(weights, i -> 1 / (1 + weights[i] * weights[i] / (scale * scale)));
        return scale;
    }
}
