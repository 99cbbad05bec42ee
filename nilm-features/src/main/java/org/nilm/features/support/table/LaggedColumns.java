package org.nilm.features.support.table;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;

/** The {@link History} of every column of a table whose rows are one period apart, with NaN in its gaps. */
public final class LaggedColumns {
    private final List<History> histories;

    private LaggedColumns(List<History> histories) {
        this.histories = histories;
    }

    /** Chooses each column's order from the training rows. */
    public static LaggedColumns fit(FeatureTable training, Duration period, Duration maxLag) {
        return new LaggedColumns(IntStream.range(0, training.columns().size())
                .mapToObj(column -> History.fit(List.of(training.column(column)), period, maxLag))
                .toList());
    }

    public static LaggedColumns load(State state) {
        List<History> histories = new ArrayList<>();
        while (histories.size() < state.integer("columns")) {
            histories.add(History.load(state.child("column", histories.size())));
        }
        return new LaggedColumns(histories);
    }

    public void save(State state) {
        state.put("columns", histories.size());
        for (int column = 0; column < histories.size(); column++) {
            histories.get(column).save(state.child("column", column));
        }
    }

    /** For each column of {@link #extend}, the position of the original column that it comes from. */
    public int[] sources() {
        return IntStream.concat(
                        IntStream.range(0, histories.size()),
                        IntStream.range(0, histories.size())
                                .flatMap(column -> IntStream.generate(() -> column)
                                        .limit(histories.get(column).order() + 2L)))
                .toArray();
    }

    /** The table's own columns, then the time features of each. */
    public FeatureTable extend(FeatureTable table, Duration period) {
        return extend(table, period, IntStream.range(0, table.size()).toArray());
    }

    /** Only some rows of the extended table, which can be many times larger than the table itself. */
    public FeatureTable extend(FeatureTable table, Duration period, int[] positions) {
        List<String> columns = new ArrayList<>(table.columns());
        int width = sources().length;
        double[][] all = table.rows();
        double[][] rows = Arrays.stream(positions)
                .mapToObj(row -> Arrays.copyOf(all[row], width))
                .toArray(double[][]::new);
        for (int column = 0; column < histories.size(); column++) {
            int own = column;
            for (int row = 0; row < rows.length; row++) {
                double[] features = histories.get(column).at(i -> all[i][own], positions[row]);
                System.arraycopy(features, 0, rows[row], columns.size(), features.length);
            }
            columns.addAll(histories.get(column).columns(table.columns().get(column), period));
        }
        return new FeatureTable(columns, rows);
    }
}
