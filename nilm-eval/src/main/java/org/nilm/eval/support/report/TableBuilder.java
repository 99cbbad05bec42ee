package org.nilm.eval.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nilm.data.Table;
import org.nilm.eval.metrics.Score;

/** Builds a table a column at a time, so that each heading stands beside the code of its values. */
public final class TableBuilder<R> {
    private final List<R> rows;
    private final List<String> headings = new ArrayList<>();
    private final List<Function<R, Table.Value>> columns = new ArrayList<>();

    public TableBuilder(List<R> rows) {
        this.rows = rows;
    }

    public TableBuilder<R> column(String heading, Function<R, Table.Value> value) {
        headings.add(heading);
        columns.add(value);
        return this;
    }

    public TableBuilder<R> text(String heading, Function<R, String> text) {
        return column(heading, row -> Table.Value.of(text.apply(row)));
    }

    public TableBuilder<R> number(String heading, int decimals, ToDoubleFunction<R> number) {
        return column(heading, row -> Table.Value.of(number.applyAsDouble(row), decimals));
    }

    public TableBuilder<R> score(String heading, int decimals, Function<R, Score> score) {
        return column(heading, row -> score.apply(row).shown(decimals));
    }

    /** Adds whatever columns a step adds for each item. */
    public <T> TableBuilder<R> forEach(List<T> items, BiConsumer<TableBuilder<R>, T> step) {
        items.forEach(item -> step.accept(this, item));
        return this;
    }

    public Table build(String title, String note) {
        return new Table(
                title,
                note,
                headings,
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> column.apply(row))
                                .toList())
                        .toList());
    }
}
