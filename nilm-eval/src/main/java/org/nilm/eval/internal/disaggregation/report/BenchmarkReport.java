package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nilm.data.Table;
import org.nilm.eval.internal.disaggregation.Board;
import org.nilm.eval.internal.report.Block;
import org.nilm.eval.internal.report.Report;
import org.nilm.eval.internal.report.Section;
import org.nilm.eval.internal.run.StoredRun;

/** Puts the report of a disaggregation benchmark together. */
public final class BenchmarkReport {
    private BenchmarkReport() {}

    public static Report of(List<StoredRun> runs) {
        List<Standings> all = Standings.of(runs).stream()
                .filter(board -> !board.entries().isEmpty())
                .toList();
        List<Standings> main = mainBoards(all);
        List<String> mainTitles = main.stream().map(Standings::title).toList();
        List<String> findings = new ArrayList<>();
        List<Table> summary = new ArrayList<>();
        List<Block> leaderboards = new ArrayList<>();
        for (Standings board : all.stream().filter(Standings::isScored).toList()) {
            Leaderboard leaderboard = new Leaderboard(board);
            Table table = leaderboard.table();
            summary.add(table);
            if (mainTitles.contains(board.title())) {
                findings.add(leaderboard.finding());
                leaderboards.add(new Block.Tabular(table));
                leaderboards.add(new Block.Folded(
                        "All metrics and paired comparisons, " + board.title(), leaderboard.details()));
            } else {
                leaderboards.add(new Block.Folded(table.title(), List.of(new Block.Tabular(table))));
            }
        }
        ProxySection proxies = new ProxySection(main);
        findings.addAll(proxies.findings());
        summary.addAll(proxies.summary());
        List<Section> sections = List.of(
                new Section("Leaderboard", leaderboards),
                proxies.section(),
                TradeOffSections.transfer(all),
                TargetSections.heatMaps(main),
                TargetSections.energy(main, proxies.houses()),
                TargetSections.traces(main, proxies.houses()),
                TargetSections.worstDays(main),
                ModelSection.of(main),
                TradeOffSections.periods(all),
                OptionSweeps.of(main),
                TradeOffSections.cost(main),
                DataSection.of(main),
                MethodsSection.of(runs, all));
        return new Report(
                findings,
                summary,
                sections,
                Map.of("results", TidyResults.scores(all), "cells", TidyResults.cells(all)));
    }

    /** The boards shown in full: of each sweep, the first period and the most labelled days. */
    private static List<Standings> mainBoards(List<Standings> all) {
        return all.stream()
                .filter(board -> all.stream().noneMatch(other -> outranks(other, board, all)))
                .toList();
    }

    private static boolean outranks(Standings other, Standings board, List<Standings> all) {
        Board a = other.board();
        Board b = board.board();
        if (!a.task().equals(b.task()) || a.seen() != b.seen()) {
            return false;
        }
        return a.periodMillis() == b.periodMillis()
                ? Objects.requireNonNullElse(a.labelledDays(), 0) > Objects.requireNonNullElse(b.labelledDays(), 0)
                : all.indexOf(other) < all.indexOf(board);
    }
}
