package org.nilm.eval.support.report;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.Table;

/** The cells of a table that hold the best values. Values that print alike are equally good. */
public record Best(Set<Place> places) {
    public static final Best NONE = new Best(Set.of());

    public enum Better {
        LOWER,
        HIGHER,
        NEITHER
    }

    public record Place(int row, int column) {}

    /** The best of each column, by its heading. */
    public static Best inColumns(Table table, Function<String, Better> better) {
        return of(table, Place::column, column -> better.apply(table.columns().get(column)));
    }

    public static Best inRows(Table table, IntFunction<Better> better) {
        return of(table, Place::row, better);
    }

    private static Best of(Table table, Function<Place, Integer> line, IntFunction<Better> better) {
        Function<Place, Table.Value> value =
                place -> table.rows().get(place.row).get(place.column);
        Comparator<Table.Value> lowestFirst = Comparator.comparing(each -> requireNonNull(each.number()));
        Set<Place> best = new HashSet<>();
        IntStream.range(0, table.rows().size())
                .boxed()
                .flatMap(row -> IntStream.range(0, table.columns().size()).mapToObj(column -> new Place(row, column)))
                .filter(place ->
                        value.apply(place).number() != null && better.apply(line.apply(place)) != Better.NEITHER)
                .collect(Collectors.groupingBy(line))
                .forEach((index, rivals) -> {
                    Table.Value top = Collections.min(
                            rivals.stream().map(value).toList(),
                            better.apply(index) == Better.LOWER ? lowestFirst : lowestFirst.reversed());
                    List<Place> tied = rivals.stream()
                            .filter(place -> value.apply(place).text().equals(top.text()))
                            .toList();
                    best.addAll(tied.size() < rivals.size() ? tied : List.of());
                });
        return new Best(best);
    }

    boolean contains(int row, int column) {
        return places.contains(new Place(row, column));
    }
}
