package org.nilm.features.support.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The orders of autoregression that AIC and BIC recommend for a series. Each order is fitted by least squares with an
 * intercept, all on the same windows, so that their errors compare.
 *
 * <p>With n windows, k coefficients and the mean squared error v:
 *
 * <pre>
 * AIC = ln v + (n + 2k) / n        BIC = ln v + k ln(n) / n
 * </pre>
 */
record LagOrder(int aic, int bic) {
    /** Windows beyond this many are skipped at an even stride; the cost grows with the square of the order. */
    private static final int MOST_WINDOWS = 50_000;
    /** A share of variance so small that it is rounding error. */
    private static final double NEGLIGIBLE = 1e-10;

    /** The larger recommendation, as in Hu (2016, section 3.2). */
    int order() {
        return Math.max(aic, bic);
    }

    /** Compares the orders from 0 to {@code most} on the windows that lie within one stretch and hold no NaN. */
    static LagOrder of(List<double[]> stretches, int most) {
        List<double[]> windows = windows(stretches, most + 1);
        // An order is only compared if it leaves more windows than coefficients; a short series gets a lower limit.
        if (windows.size() < 3 * (most + 1)) {
            return most == 0 ? new LagOrder(0, 0) : of(stretches, most * 3 / 4);
        }
        double[] errors = squaredErrors(scatter(windows));
        int n = windows.size();
        return new LagOrder(best(errors, 2.0 / n), best(errors, Math.log(n) / n));
    }

    private static int best(double[] errors, double penalty) {
        return IntStream.range(0, errors.length)
                .boxed()
                .min(Comparator.comparingDouble(
                        order -> Math.log(Math.max(errors[order], NEGLIGIBLE * errors[0])) + penalty * order))
                .orElseThrow();
    }

    /** Each window holds the lags 1, 2 and so on, and last the value to predict. */
    private static List<double[]> windows(List<double[]> stretches, int length) {
        long usable = stretches.stream()
                .mapToLong(values -> ends(values, length).count())
                .sum();
        long stride = usable / MOST_WINDOWS + 1;
        List<double[]> windows = new ArrayList<>();
        long seen = 0;
        for (double[] values : stretches) {
            for (int end : ends(values, length).toArray()) {
                if (seen++ % stride == 0) {
                    double[] window = new double[length];
                    Arrays.setAll(window, i -> values[end - (i + 1) % length]);
                    windows.add(window);
                }
            }
        }
        return windows;
    }

    private static IntStream ends(double[] values, int length) {
        IntStream.Builder ends = IntStream.builder();
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            known = Double.isFinite(values[i]) ? known + 1 : 0;
            if (known >= length) {
                ends.add(i);
            }
        }
        return ends.build();
    }

    /** The upper triangle of the sums of products about the means. */
    private static double[][] scatter(List<double[]> windows) {
        int length = windows.get(0).length;
        double[] means = new double[length];
        Arrays.setAll(
                means,
                i -> Moments.of(windows.stream()
                                .mapToDouble(window -> window[i])
                                .toArray())
                        .mean());
        double[][] sums = new double[length][length];
        double[] centred = new double[length];
        for (double[] window : windows) {
            Arrays.setAll(centred, i -> window[i] - means[i]);
            for (int i = 0; i < length; i++) {
                for (int j = i; j < length; j++) {
                    sums[i][j] += centred[i] * centred[j];
                }
            }
        }
        return sums;
    }

    /** Eliminating one lag after another leaves, in the last cell, the squared error of each order in turn. */
    private static double[] squaredErrors(double[][] sums) {
        int last = sums.length - 1;
        double[] errors = new double[sums.length];
        errors[0] = sums[last][last];
        for (int lag = 0; lag < last; lag++) {
            if (sums[lag][lag] > NEGLIGIBLE * errors[0]) {
                for (int i = lag + 1; i <= last; i++) {
                    double factor = sums[lag][i] / sums[lag][lag];
                    for (int j = i; j <= last; j++) {
                        sums[i][j] -= factor * sums[lag][j];
                    }
                }
            }
            errors[lag + 1] = sums[last][last];
        }
        return errors;
    }
}
