package org.nilm.features.support.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;
import smile.math.MathEx;
import smile.math.matrix.Matrix;

class HistoryTest {
    private static final double NAN = Double.NaN;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private static double[] autoregression(int length, long seed, double... coefficients) {
        Random random = new Random(seed);
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextGaussian();
            for (int lag = 1; lag <= Math.min(i, coefficients.length); lag++) {
                values[i] += coefficients[lag - 1] * values[i - lag];
            }
        }
        return Arrays.stream(values).map(value -> value + 500).toArray();
    }

    @Property(tries = 30, seed = "1")
    void ordersAreThoseOfSeparateLeastSquaresFits(@ForAll long seed) {
        double[] values = autoregression(120, seed, 0.5, -0.2, 0.15);
        int most = 6;
        int n = values.length - most;
        double[] targets = Arrays.copyOfRange(values, most, values.length);
        List<Double> aic = new ArrayList<>();
        List<Double> bic = new ArrayList<>();
        for (int k = 1; k <= most + 1; k++) {
            double[][] design = new double[n][k];
            for (int row = 0; row < n; row++) {
                for (int lag = 0; lag < k; lag++) {
                    design[row][lag] = lag == 0 ? 1 : values[most + row - lag];
                }
            }
            double[] fitted = Matrix.of(design).mv(Matrix.of(design).qr().solve(targets));
            double variance = MathEx.squaredDistance(fitted, targets) / n;
            aic.add(Math.log(variance) + (n + 2.0 * k) / n);
            bic.add(Math.log(variance) + k * Math.log(n) / n);
        }
        assertThat(LagOrder.of(List.of(values), most))
                .isEqualTo(new LagOrder(aic.indexOf(Collections.min(aic)), bic.indexOf(Collections.min(bic))));
    }

    @Test
    void bicFindsTheTrueOrderOfALongSeriesWithGaps() {
        double[] values = autoregression(120_000, 1, 0.4, 0, -0.3);
        IntStream.range(0, 100).forEach(gap -> values[gap * 1000] = NAN);
        assertThat(LagOrder.of(List.of(values), 12).bic()).isEqualTo(3);
    }

    @Test
    void degenerateSeriesGetTheLowestOrderThatExplainsThem() {
        double[] ramp = IntStream.range(0, 100).asDoubleStream().toArray();
        assertThat(LagOrder.of(List.of(ramp), 5).order()).isEqualTo(1);
        assertThat(History.fit(List.of(new double[100]), MINUTE, Duration.ofMinutes(12)))
                .isEqualTo(new History(0, 12));
        assertThat(LagOrder.of(List.of(new double[] {NAN, 1}), 5).order()).isZero();
    }

    @Test
    void featuresLookBackButNotAcrossAGap() {
        double[] values = {9, NAN, 1, 3, 8, 100};
        History history = new History(2, 2);
        assertThat(history.at(i -> values[i], 4))
                .containsExactly(new double[] {3, 1, 4, Math.sqrt(26 / 3.0)}, within(1e-12));
        assertThat(history.at(i -> values[i], 3)).isEqualTo(new double[] {1, NAN, 2, 1});
        assertThat(history.at(i -> values[i], 2)).isEqualTo(new double[] {NAN, NAN, 1, NAN});
    }

    @Test
    void aTableGetsTheHistoryOfEachColumn() {
        FeatureTable table = new FeatureTable(
                List.of("ramp", "flat"),
                IntStream.range(0, 50).mapToObj(row -> new double[] {row, 7}).toArray(double[][]::new));
        State state = new State();
        LaggedColumns.fit(table, MINUTE, Duration.ofMinutes(3)).save(state);
        LaggedColumns loaded = LaggedColumns.load(state);
        FeatureTable extended = loaded.extend(table, MINUTE);
        assertThat(extended.columns())
                .containsExactly(
                        "ramp", "flat", "ramp_lag_1min", "ramp_mean", "ramp_deviation", "flat_mean", "flat_deviation");
        assertThat(extended.rows()[10]).containsExactly(10, 7, 9, 9.5, 0.5, 7, 0);
        assertThat(loaded.sources()).containsExactly(0, 1, 0, 0, 0, 1, 1);
    }
}
