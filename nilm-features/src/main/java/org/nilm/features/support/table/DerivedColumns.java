package org.nilm.features.support.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.nilm.data.InputException;
import org.nilm.data.options.OptionException;
import org.nilm.data.options.Require;
import org.nilm.data.support.Spelling;
import org.nilm.features.FeatureTable;

/** Columns that a user declares as sums, differences and ratios of others. Each may use those declared before it. */
public final class DerivedColumns {
    private final List<String> columns;
    private final List<ToDoubleFunction<double[]>> formulas = new ArrayList<>();
    private final List<SortedSet<Integer>> sources = new ArrayList<>();

    /**
     * Binds formulas to the columns of a table.
     *
     * @param key the option that holds the declarations, for messages
     * @param declared formulas by the name of the column that each makes
     */
    public DerivedColumns(String key, Map<String, String> declared, List<String> originals) {
        columns = new ArrayList<>(originals);
        IntStream.range(0, originals.size()).forEach(column -> sources.add(new TreeSet<>(List.of(column))));
        declared.forEach((name, text) -> {
            Require.that(!columns.contains(name), key, "declares '" + name + "', which is a column already");
            SortedSet<Integer> used = new TreeSet<>();
            formulas.add(parse(key, name, text, column -> {
                used.addAll(sources.get(position(column)));
                return position(column);
            }));
            sources.add(used);
            columns.add(name);
        });
    }

    /** Refuses formulas that are wrong whatever the columns are. */
    public static void checkSyntax(String key, Map<String, String> declared) {
        declared.forEach((name, text) -> parse(key, name, text, column -> 0));
    }

    private static ToDoubleFunction<double[]> parse(
            String key, String name, String text, ToIntFunction<String> positions) {
        try {
            return Formula.parse(text, positions);
        } catch (InputException e) {
            throw new OptionException(
                    key, "has a mistake: the formula of '" + name + "', " + text + ", " + e.getMessage());
        }
    }

    private int position(String name) {
        if (!columns.contains(name)) {
            throw new InputException("names the unknown column '" + name + "'. "
                    + Spelling.suggest(name, columns).replaceFirst("\\.$", ""));
        }
        return columns.indexOf(name);
    }

    /** The original columns, then the declared ones. */
    public List<String> columns() {
        return List.copyOf(columns);
    }

    /** The original columns that a column is computed from; an original one is its own. */
    public List<String> originalsOf(int column) {
        return sources.get(column).stream().map(columns::get).toList();
    }

    public double[] extend(double[] row) {
        double[] extended = Arrays.copyOf(row, columns.size());
        for (int i = 0; i < formulas.size(); i++) {
            extended[row.length + i] = formulas.get(i).applyAsDouble(extended);
        }
        return extended;
    }

    public FeatureTable extend(FeatureTable table) {
        return new FeatureTable(
                columns, Arrays.stream(table.rows()).map(this::extend).toArray(double[][]::new));
    }
}
