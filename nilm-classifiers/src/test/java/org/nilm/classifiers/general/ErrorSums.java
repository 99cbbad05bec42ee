package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.MeasuredErrors.Row;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.data.State;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.Thresholds;
import org.nilm.testing.Fixtures;

/** Scores estimates by type, apart from the code that scores a benchmark. */
final class ErrorSums {
    /** The count, the error, the energy, and the dividend and divisor of F1. */
    private final Map<String, double[]> byType = new TreeMap<>();

    synchronized void add(String type, float[] estimate, float[] truth) {
        double[] sums = byType.computeIfAbsent(type, unused -> new double[5]);
        double on = new Thresholds().rule(type).watts();
        for (int i = 0; i < truth.length; i++) {
            if (!Float.isNaN(truth[i] + estimate[i])) {
                sums[0]++;
                sums[1] += Math.abs(estimate[i] - truth[i]);
                sums[2] += truth[i];
                sums[3] += estimate[i] >= on && truth[i] >= on ? 2 : 0;
                sums[4] += (estimate[i] >= on ? 1 : 0) + (truth[i] >= on ? 1 : 0);
            }
        }
    }

    List<Row> rows(String house, int minutes) {
        List<Row> rows = new ArrayList<>();
        byType.forEach((type, sum) -> rows.add(new Row(
                type, house, minutes, rounded(sum[1] / sum[0]), rounded(sum[2] / sum[0]), rounded(sum[3] / sum[4]))));
        return rows;
    }

    private static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }

    static double[] ratios(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(Row::house)).values().stream()
                .mapToDouble(
                        house -> house.stream().mapToDouble(Row::errorWatts).sum()
                                / house.stream().mapToDouble(Row::meanWatts).sum())
                .sorted()
                .toArray();
    }

    static double meanRatio(List<Row> rows) {
        return Arrays.stream(ratios(rows)).average().orElseThrow();
    }

    /** Holds that a resource has these rows for a model's weights. {@code -Dnilm.update} writes them there. */
    static void holdOrUpdate(String resource, TrainedModel model, List<Row> rows) {
        State state = new State();
        model.model().save(state);
        MeasuredErrors now =
                new MeasuredErrors(MeasuredErrors.checksum(NetworkWeights.load(state.child("weights"))), rows);
        if (Boolean.getBoolean("nilm.update")) {
            Json.write(
                    Fixtures.project("nilm-classifiers/src/main/resources/org/nilm/classifiers/general")
                            .resolve(resource),
                    now);
        } else {
            assertThat(MeasuredErrors.shipped(resource))
                    .usingRecursiveComparison()
                    .withEqualsForType((Double a, Double b) -> Math.abs(a - b) <= 0.01 * Math.max(1, b), Double.class)
                    .isEqualTo(now);
        }
    }
}
