package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.DiaryTable;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Significance;

/** The part of the report on houses that are scored against a diary. */
final class DiarySection {
    private DiarySection() {}

    /** One house of one board, with the appliances that its diary names. */
    private record Place(Ranking board, String house, List<String> targets) {
        Place(Ranking board, String house) {
            this(board, house, noted(board, house));
        }

        /** The mean over the diary's appliances. */
        Score mean(Entry entry, Function<DiaryCounts, Score> score) {
            return entry.over(
                    targets,
                    () -> Score.mean(targets.stream()
                            .map(target -> DiarySection.mean(entry, new Entry.Unit(house, target), score))
                            .toList()));
        }

        Score trueF1(Entry entry) {
            return entry.over(
                    targets, () -> entry.in(house).score(StandardMetric.F1, unit -> targets.contains(unit.target())));
        }

        boolean hasTruth() {
            return trueF1(board.best()).isDefined();
        }
    }

    /** The targets that a house's diary names. */
    static List<String> noted(Ranking board, String house) {
        return board.best().in(house).outcomes().stream()
                .flatMap(cell -> cell.result().diary().keySet().stream())
                .distinct()
                .toList();
    }

    /** Those that have a diary. */
    static List<String> houses(Ranking board) {
        return board.houses().stream()
                .filter(house -> !noted(board, house).isEmpty())
                .toList();
    }

    private static DiaryCounts counts(Entry entry, long seed, Entry.Unit unit) {
        return entry.in(unit.house()).diary(seed).getOrDefault(unit, new DiaryCounts(0, 0, 0, 0, 0, 0, 0));
    }

    /** The mean over seeds. */
    static Score mean(Entry entry, Entry.Unit unit, Function<DiaryCounts, Score> score) {
        return Score.mean(entry.seeds().stream()
                .map(seed -> score.apply(counts(entry, seed, unit)))
                .toList());
    }

    static HouseScores timeF1(Ranking board, List<String> houses) {
        return scores(board, houses, "time F1", DiaryCounts::timeF1);
    }

    private static HouseScores scores(
            Ranking board, List<String> houses, String measure, Function<DiaryCounts, Score> score) {
        return new HouseScores(
                measure,
                2,
                Best.Better.HIGHER,
                board.entries(),
                houses,
                (entry, house) -> new Place(board, house).mean(entry, score));
    }

    /** A pipeline that lacks targets is ranked too, if it has all that the diaries name. */
    private static Ranking comparable(Standings board) {
        List<String> named = houses(board.all()).stream()
                .flatMap(house -> noted(board.all(), house).stream())
                .toList();
        return board.all().entries().stream().allMatch(entry -> entry.targets().containsAll(named))
                ? board.all()
                : board.first();
    }

    static Section of(List<Standings> boards, ReportBuilder report) {
        List<Block> blocks = new ArrayList<>();
        List<Place> checked = new ArrayList<>();
        for (Standings standings : boards) {
            Ranking board = comparable(standings);
            List<Place> places =
                    houses(board).stream().map(house -> new Place(board, house)).toList();
            if (places.isEmpty()) {
                continue;
            }
            places.stream().filter(Place::hasTruth).forEach(checked::add);
            List<String> targets = places.stream()
                    .flatMap(place -> place.targets.stream())
                    .distinct()
                    .toList();
            HouseScores scores = timeF1(board, houses(board));
            if (!places.stream().allMatch(Place::hasTruth)) {
                report.finding("In task " + board.title() + ", by time F1 over " + Prose.some(targets, "appliance")
                        + ", the diaries agree best with " + scores.leaders() + ".");
            }
            Table table = sideBySide(board, scores, targets, standings.labelled(boards));
            report.summary(table);
            blocks.add(new Block.Tabular(table, Best.inColumns(table, heading -> Best.Better.HIGHER)));
            blocks.addAll(scores.distribution(board.title()));
            blocks.add(new Block.Folded("More on " + standings.title(), List.of(runs(standings.all()))));
        }
        if (blocks.isEmpty()) {
            return new Section("", blocks);
        }
        blocks.add(
                0,
                new Block.Paragraph(
                        "A diary says when an appliance ran, and not what it drew, so these scores judge timing alone."
                                + " Its rounded and forgotten entries lower every pipeline's scores."));
        Table check = new TableBuilder<>(checked)
                .text("house", place -> place.house + ", " + place.board.title())
                .number("pipelines", 0, place -> place.board.entries().size())
                .score("time F1", 2, place -> correlation(place, DiaryCounts::timeF1))
                .score("run F1", 2, place -> correlation(place, DiaryCounts::runF1))
                .build(
                        "How well the diaries rank",
                        "Spearman's correlation between each diary score and the true F1 of the same appliances, over pipelines.");
        report.summary(check);
        blocks.add(new Block.Tabular(check).orAttachment());
        return new Section("Houses with a diary", blocks);
    }

    /** The diary scores beside the true ones after the same training. */
    private static Table sideBySide(
            Ranking board, HouseScores timeF1, List<String> targets, Optional<Ranking> labelled) {
        TableBuilder<Entry> table = new TableBuilder<>(timeF1.ranked()).text("pipeline", Entry::name);
        labelled.ifPresent(seen -> table.score(
                Prose.some(seen.houses(), "house") + ": true F1",
                2,
                entry -> seen.score(entry.name(), StandardMetric.F1, targets)));
        return scores(board, timeF1.houses(), "run F1", DiaryCounts::runF1)
                .addTo(timeF1.addTo(table))
                .build(
                        "Diary scores of " + board.title() + (labelled.isEmpty() ? "" : " beside the labelled house"),
                        "Means over " + Prose.list(targets, "and")
                                + ", where a diary names them, and over seeds. Pipelines had "
                                + board.board().access().meaning() + ".");
    }

    private static Block runs(Ranking board) {
        List<List<Table.Value>> rows = new ArrayList<>();
        for (String house : houses(board)) {
            List<Entry> ranked = timeF1(board, List.of(house)).ranked();
            for (String target : noted(board, house)) {
                ranked.stream()
                        .filter(entry -> entry.targets().contains(target))
                        .forEach(entry -> rows.add(Stream.concat(
                                        Stream.of(house, target, entry.name()).map(Table.Value::of),
                                        DiaryTable.cells(
                                                counts(entry, entry.seeds().get(0), new Entry.Unit(house, target)))
                                                .stream())
                                .toList()));
            }
        }
        return new Block.Tabular(new Table(
                        "Runs against the diary of " + Prose.some(houses(board), "house") + ", " + board.title(),
                        "Of the first seed. " + DiaryTable.NOTE,
                        Stream.concat(Stream.of("house", "appliance", "pipeline"), DiaryTable.COLUMNS.stream())
                                .toList(),
                        rows))
                .orAttachment();
    }

    private static Score correlation(Place place, Function<DiaryCounts, Score> score) {
        List<Entry> entries = place.board.entries();
        return Significance.spearman(
                entries.stream().map(entry -> place.mean(entry, score)).toList(),
                entries.stream().map(place::trueF1).toList());
    }
}
