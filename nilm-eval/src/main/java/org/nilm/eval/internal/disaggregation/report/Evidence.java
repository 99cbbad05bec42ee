package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** The best means there is of judging pipelines on one target in one house. */
record Evidence(Entry.Unit unit, Kind kind, Function<Entry, Score> score) {
    enum Kind {
        TRUTH("MAE (W)", 1, Best.Better.LOWER),
        DIARY("time F1", 2, Best.Better.HIGHER),
        PROXY("proxy error (W)", 1, Best.Better.LOWER),
        NONE("", 0, Best.Better.NEITHER);

        private final String measure;
        private final int decimals;
        private final Best.Better better;

        Kind(String measure, int decimals, Best.Better better) {
            this.measure = measure;
            this.decimals = decimals;
            this.better = better;
        }
    }

    static Evidence of(Standings board, Entry.Unit unit) {
        Evidence truth = truth(board.all(), unit);
        if (truth.score.apply(board.all().best()).isDefined()) {
            return truth;
        }
        List<String> target = List.of(unit.target());
        if (DiarySection.noted(board.all(), unit.house()).contains(unit.target())) {
            return new Evidence(
                    unit,
                    Kind.DIARY,
                    entry -> entry.over(target, () -> DiarySection.mean(entry, unit, DiaryCounts::timeF1)));
        }
        return board.proxies(unit.house())
                .filter(house -> board.all().contenders().stream()
                        .anyMatch(entry -> house.error(entry, unit.target()).isDefined()))
                .map(house -> new Evidence(
                        unit, Kind.PROXY, entry -> entry.over(target, () -> house.error(entry, unit.target()))))
                .orElse(new Evidence(unit, Kind.NONE, entry -> Score.undefined("there is no truth, diary or proxy")));
    }

    private static Evidence truth(Ranking board, Entry.Unit unit) {
        Entry.Basis basis = board.scoredHouses().contains(unit.house()) ? Entry.Basis.TRUTH : Entry.Basis.ABSENT;
        return new Evidence(
                unit,
                Kind.TRUTH,
                entry -> board.entry(entry.name())
                        .map(same -> same.score(basis, StandardMetric.MAE, unit))
                        .orElse(Score.undefined("not run there")));
    }

    private Table.Value shown(Entry entry) {
        return score.apply(entry).shown(kind.decimals);
    }

    /** The best first. */
    List<Entry> sorted(List<Entry> entries) {
        double sign = kind.better == Best.Better.LOWER ? 1 : -1;
        return entries.stream()
                .sorted(Comparator.comparingDouble(
                        entry -> sign * score.apply(entry).value()))
                .toList();
    }

    /** A table for each board that has a house without meters, which begins with the house that was trained on. */
    static Section section(List<Standings> boards) {
        List<Block> blocks = new ArrayList<>();
        for (Standings board : boards) {
            Ranking all = board.all();
            List<Evidence> rows = new ArrayList<>();
            all.houses()
                    .forEach(house ->
                            all.targets().forEach(target -> rows.add(of(board, new Entry.Unit(house, target)))));
            List<Entry.Unit> ranked = all.units();
            if (rows.stream().allMatch(row -> row.kind == Kind.NONE || ranked.contains(row.unit))) {
                continue;
            }
            board.labelled(boards)
                    .ifPresent(seen -> rows.addAll(
                            0,
                            seen.units().stream().map(unit -> truth(seen, unit)).toList()));
            List<Entry> shown = all.leading(
                    TargetSections.Order.of(board, all.houses()).entries(),
                    rows.stream().map(row -> Best.among(all.entries(), row::shown, row.kind.better)));
            Table table = new TableBuilder<>(rows)
                    .text("house", row -> row.unit.house())
                    .text("target", row -> row.unit.target())
                    .text("evidence", row -> row.kind.name().toLowerCase(Locale.ROOT))
                    .text("measure", row -> row.kind.measure)
                    .forEach(shown, (same, entry) -> same.column(entry.name(), row -> row.shown(entry)))
                    .build(
                            "Best evidence by house and target, " + board.title(),
                            "Truth where there is any, else a diary, which judges timing alone, else a proxy, which is not an accuracy."
                                    + " Compare pipelines within a row, and not between rows."
                                    + (board.proxies().stream().anyMatch(Proxies::hasBuiltInJuror)
                                                    && all.entries().stream().anyMatch(Entry::isPretrained)
                                            ? " " + ProxySection.LEANING
                                            : "")
                                    + all.leadingNote(shown));
            blocks.add(new Block.Tabular(table, Best.inRows(table, row -> rows.get(row).kind.better)).orAttachment());
        }
        return new Section("Evidence", blocks);
    }
}
