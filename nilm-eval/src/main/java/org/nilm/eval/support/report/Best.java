package org.nilm.eval.support.report;

import static java.util.Objects.requireNonNull;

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
        Set<Place> best = new HashSet<>();
        IntStream.range(0, table.rows().size())
                .boxed()
                .flatMap(row -> IntStream.range(0, table.columns().size()).mapToObj(column -> new Place(row, column)))
                .filter(place ->
                        value.apply(place).number() != null && better.apply(line.apply(place)) != Better.NEITHER)
                .collect(Collectors.groupingBy(line))
                .forEach((index, rivals) -> best.addAll(among(rivals, value, better.apply(index))));
        return new Best(best);
    }

    /** The rivals whose values print as the best one does; none if that is so of all. */
    public static <T> List<T> among(List<T> rivals, Function<T, Table.Value> value, Better better) {
        Comparator<Table.Value> lowestFirst = Comparator.comparing(each -> requireNonNull(each.number()));
        return rivals.stream()
                .map(value)
                .filter(each -> each.number() != null)
                .min(better == Better.LOWER ? lowestFirst : lowestFirst.reversed())
                .map(top -> rivals.stream()
                        .filter(rival -> value.apply(rival).text().equals(top.text()))
                        .toList())
                .filter(tied -> tied.size() < rivals.size())
                .orElse(List.of());
    }

    boolean contains(int row, int column) {
        return places.contains(new Place(row, column));
    }
}
