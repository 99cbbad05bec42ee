package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.DiaryTable;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Significance;

/** The part of the report on houses that are scored against a diary. */
final class DiarySection {
    private final List<Ranking> boards;

    DiarySection(List<Ranking> boards) {
        this.boards = boards;
    }

    /** One house of one board. */
    private record Place(Ranking board, String house) {
        String title() {
            return house + ", " + board.title();
        }

        List<String> targets() {
            return board.best().in(house).outcomes().stream()
                    .flatMap(cell -> cell.result().diary().keySet().stream())
                    .distinct()
                    .toList();
        }

        DiaryCounts counts(Entry entry, long seed, String target) {
            return entry.diary(seed).getOrDefault(new Entry.Unit(house, target), new DiaryCounts(0, 0, 0, 0, 0, 0, 0));
        }

        /** The mean over the diary's appliances and then over seeds. */
        Score mean(Entry entry, Function<DiaryCounts, Score> score) {
            return Score.mean(entry.seeds().stream()
                    .map(seed -> Score.mean(targets().stream()
                            .map(target -> score.apply(counts(entry, seed, target)))
                            .toList()))
                    .toList());
        }

        Score trueF1(Entry entry) {
            return entry.in(house).score(StandardMetric.F1, unit -> targets().contains(unit.target()));
        }

        boolean hasTruth() {
            return trueF1(board.best()).isDefined();
        }

        List<Entry> ranked() {
            return bestFirst(board, entry -> mean(entry, DiaryCounts::timeF1).value());
        }
    }

    private static List<Entry> bestFirst(Ranking board, ToDoubleFunction<Entry> score) {
        return board.entries().stream()
                .sorted(Comparator.comparingDouble(entry -> -score.applyAsDouble(entry)))
                .toList();
    }

    private static List<Place> places(Ranking board) {
        return board.houses().stream()
                .map(house -> new Place(board, house))
                .filter(place -> !place.targets().isEmpty())
                .toList();
    }

    private List<Place> places() {
        return boards.stream().flatMap(board -> places(board).stream()).toList();
    }

    Section section() {
        List<Block> blocks = new ArrayList<>();
        if (!places().isEmpty()) {
            blocks.add(new Block.Paragraph(
                    "A diary says when an appliance ran, and not what it drew, so these scores judge timing alone."
                            + " Its rounded and forgotten entries lower every pipeline's scores."));
            summary().forEach(table -> blocks.add(new Block.Tabular(table)));
            places().forEach(place ->
                    blocks.add(new Block.Folded("Runs in " + place.title(), List.of(new Block.Tabular(runs(place))))));
        }
        return new Section("Houses with a diary", blocks);
    }

    /** For each board with diaries, their scores beside the true ones after the same training; and their check. */
    List<Table> summary() {
        List<Table> tables = new ArrayList<>(boards.stream()
                .filter(board -> !places(board).isEmpty())
                .map(this::sideBySide)
                .toList());
        List<Place> checked = places().stream().filter(Place::hasTruth).toList();
        if (!checked.isEmpty()) {
            tables.add(
                    new TableBuilder<>(checked)
                            .text("house", Place::title)
                            .number(
                                    "pipelines",
                                    0,
                                    place -> place.board.entries().size())
                            .score("time F1", 2, place -> correlation(place, DiaryCounts::timeF1))
                            .score("run F1", 2, place -> correlation(place, DiaryCounts::runF1))
                            .build(
                                    "How well the diaries rank",
                                    "Spearman's correlation between each diary score and the true F1 of the same appliances, over pipelines."));
        }
        return tables;
    }

    private Table sideBySide(Ranking board) {
        List<Place> own = places(board);
        List<String> targets = own.stream()
                .flatMap(place -> place.targets().stream())
                .distinct()
                .toList();
        List<Ranking> labelled = boards.stream()
                .filter(other -> other.board().seen()
                        && other.isScored()
                        && other.board().training().equals(board.board().training()))
                .limit(1)
                .toList();
        return new TableBuilder<>(bestFirst(
                        board,
                        entry -> own.stream()
                                .mapToDouble(place ->
                                        place.mean(entry, DiaryCounts::timeF1).value())
                                .sum()))
                .text("pipeline", Entry::name)
                .forEach(
                        labelled,
                        (table, seen) -> table.score(
                                String.join(", ", seen.houses()) + ": true F1",
                                2,
                                entry -> seen.entry(entry.name())
                                        .map(same ->
                                                same.score(StandardMetric.F1, unit -> targets.contains(unit.target())))
                                        .orElse(Score.undefined("not run there"))))
                .forEach(
                        own,
                        (table, place) -> table.score(
                                        place.house + ": time F1", 2, entry -> place.mean(entry, DiaryCounts::timeF1))
                                .score(place.house + ": run F1", 2, entry -> place.mean(entry, DiaryCounts::runF1)))
                .build(
                        "Diary scores of " + board.title() + (labelled.isEmpty() ? "" : " beside the labelled house"),
                        "Means over " + Prose.list(targets, "and")
                                + ", where a diary names them, and over seeds. Pipelines had "
                                + board.board().access().meaning() + ".");
    }

    private static Table runs(Place place) {
        List<List<Table.Value>> rows = new ArrayList<>();
        for (String target : place.targets()) {
            for (Entry entry : place.ranked()) {
                rows.add(Stream.concat(
                                Stream.of(target, entry.name()).map(Table.Value::of),
                                DiaryTable.cells(
                                        place.counts(entry, entry.seeds().get(0), target))
                                        .stream())
                        .toList());
            }
        }
        return new Table(
                "Runs against the diary of " + place.title(),
                "Of the first seed. " + DiaryTable.NOTE,
                Stream.concat(Stream.of("appliance", "pipeline"), DiaryTable.COLUMNS.stream())
                        .toList(),
                rows);
    }

    private static Score correlation(Place place, Function<DiaryCounts, Score> score) {
        List<Entry> entries = place.board.entries();
        return Significance.spearman(
                entries.stream().map(entry -> place.mean(entry, score)).toList(),
                entries.stream().map(place::trueF1).toList());
    }

    List<String> findings() {
        return boards.stream()
                .filter(board -> places(board).stream().anyMatch(place -> !place.hasTruth()))
                .map(board -> "In task " + board.title() + ", the diaries agree best with "
                        + Prose.list(
                                places(board).stream()
                                        .map(place -> {
                                            Entry best = place.ranked().get(0);
                                            return best.name() + " in " + place.house + " (time F1 "
                                                    + place.mean(best, DiaryCounts::timeF1)
                                                            .shown(2)
                                                            .text() + ")";
                                        })
                                        .toList(),
                                "and")
                        + ".")
                .toList();
    }

    static boolean covers(Ranking board) {
        return !places(board).isEmpty();
    }
}
