package org.nilm.classifiers.general;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.storage.Json;

/**
 * How a shipped network did in real houses. The figures are a resource, which a test on the real data holds true, and
 * they are shown for those weights alone.
 *
 * @param weights the checksum of the weights that were measured
 */
record MeasuredErrors(long weights, List<Row> rows) {
    static final String MINUTES = "measured.json";
    static final String SMART_METERS = "measured-smart-meters.json";
    private static final List<String> COLUMNS =
            List.of("type", "period", "real houses", "error ratio", "best", "worst", "F1");

    /**
     * One type in one house, at a period of some minutes.
     *
     * @param meanWatts its true mean power, which is the error of always guessing 0 W
     */
    record Row(String type, String house, int minutes, double errorWatts, double meanWatts, double f1) {
        double ratio() {
            return errorWatts / meanWatts;
        }
    }

    static MeasuredErrors shipped(String resource) {
        try (InputStream in = requireNonNull(MeasuredErrors.class.getResourceAsStream(resource))) {
            return Json.parse(in.readAllBytes(), MeasuredErrors.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static long checksum(NetworkWeights weights) {
        return weights.arrays().values().stream().mapToLong(Arrays::hashCode).reduce(0, (sum, next) -> 31 * sum + next);
    }

    /** @param told the types that the network gives at each of the periods */
    static Table table(
            String resource, NetworkWeights weights, List<Duration> periods, Function<Duration, List<String>> told) {
        MeasuredErrors shipped = shipped(resource);
        return (shipped.weights == checksum(weights) ? shipped : new MeasuredErrors(0, List.of())).table(periods, told);
    }

    Table table(List<Duration> periods, Function<Duration, List<String>> told) {
        List<String> types = told.apply(periods.get(0));
        List<String> unmeasured = types.stream()
                .filter(type -> rows.stream().noneMatch(row -> row.type.equals(type)))
                .toList();
        return new Table(
                "Error in real houses",
                (rows.isEmpty()
                                ? "These are not the built-in weights."
                                : "The error ratio is the mean absolute error over that of always guessing 0 W, so 1 is"
                                        + " worthless; it and F1 are means over the houses. These houses guided the design"
                                        + " of the training data, so expect more error in another.")
                        + (unmeasured.isEmpty()
                                ? ""
                                : " Measured in no real house, so treat as a guess: " + String.join(", ", unmeasured)
                                        + "."),
                COLUMNS,
                types.stream()
                        .flatMap(type -> periods.stream()
                                .filter(period -> told.apply(period).contains(type))
                                .map(period -> row(type, period)))
                        .toList());
    }

    private List<Table.Value> row(String type, Duration period) {
        List<Row> houses = rows.stream()
                .filter(row -> row.type.equals(type) && row.minutes == period.toMinutes())
                .toList();
        DoubleSummaryStatistics ratios = houses.stream().mapToDouble(Row::ratio).summaryStatistics();
        double f1 = houses.stream().mapToDouble(Row::f1).average().orElse(0);
        List<Table.Value> row = new ArrayList<>(List.of(
                Table.Value.of(type), Table.Value.of(Durations.format(period)), Table.Value.of(ratios.getCount())));
        for (double figure : new double[] {ratios.getAverage(), ratios.getMin(), ratios.getMax(), f1}) {
            row.add(ratios.getCount() == 0 ? Table.Value.of("") : Table.Value.of(figure, 2));
        }
        return row;
    }
}
