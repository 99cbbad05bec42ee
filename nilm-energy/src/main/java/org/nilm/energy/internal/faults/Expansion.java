package org.nilm.energy.internal.faults;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.DerivedColumns;
import org.nilm.features.support.table.LaggedColumns;

/** Turns rows of sensors into rows of features. */
final class Expansion {
    private final DerivedColumns derived;
    private final int sensors;
    private final @Nullable LaggedColumns history;

    private Expansion(DerivedColumns derived, int sensors, @Nullable LaggedColumns history) {
        this.derived = derived;
        this.sensors = sensors;
        this.history = history;
    }

    /** Chooses the orders of the lags from the rows before {@code end}. */
    static Expansion fit(SensorTable table, int end, FeatureSet set, FaultsConfig config) {
        List<String> names = table.values().columns();
        if (set == FeatureSet.ORIGINAL) {
            return new Expansion(new DerivedColumns("derived", Map.of(), names), names.size(), null);
        }
        DerivedColumns derived = new DerivedColumns("derived", config.derived(), names);
        FeatureTable training =
                derived.extend(table.values().selectRows(IntStream.range(0, end).toArray()));
        return new Expansion(
                derived, names.size(), LaggedColumns.fit(training, table.grid().period(), config.maxLag()));
    }

    static Expansion load(List<String> sensors, Map<String, String> formulas, State state) {
        DerivedColumns derived = new DerivedColumns("derived", formulas, sensors);
        if (state.integer("columns") != derived.columns().size()) {
            throw new IllegalStateException("the lags do not fit the columns");
        }
        return new Expansion(derived, sensors.size(), LaggedColumns.load(state));
    }

    void save(State state) {
        requireNonNull(history).save(state);
    }

    /** Gives the features of any rows of a table, each from that row and those before it. */
    Function<int[], FeatureTable> over(SensorTable table) {
        FeatureTable present = derived.extend(table.values());
        return rows -> history == null
                ? present.selectRows(rows)
                : history.extend(present, table.grid().period(), rows);
    }

    /** Describes the feature at a position. */
    Feature feature(int column, String name) {
        int source = history == null ? column : history.sources()[column];
        Feature.Kind kind;
        if (column == source) {
            kind = column < sensors ? Feature.Kind.SENSOR : Feature.Kind.FORMULA;
        } else {
            kind = name.endsWith("_mean") || name.endsWith("_deviation") ? Feature.Kind.ROLLING : Feature.Kind.LAG;
        }
        return new Feature(name, kind, derived.originalsOf(source));
    }
}
