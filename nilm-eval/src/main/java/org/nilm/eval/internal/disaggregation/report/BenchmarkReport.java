package org.nilm.eval.internal.disaggregation.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.disaggregation.Protocol;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** Puts the report of a disaggregation benchmark together. */
public final class BenchmarkReport {
    private BenchmarkReport() {}

    private static Report of(List<StoredRun> runs) {
        List<Ranking> boards = Ranking.of(runs).stream()
                .filter(board -> !board.entries().isEmpty())
                .toList();
        List<Ranking> all =
                boards.stream().flatMap(board -> board.rankings().stream()).toList();
        List<Ranking> main = mainBoards(all);
        // What is told once for a task is told of its first ranking.
        List<Ranking> firsts =
                mainBoards(boards.stream().map(board -> board.rankings().get(0)).toList());
        List<String> mainTitles = main.stream().map(Ranking::title).toList();
        List<String> findings = new ArrayList<>();
        List<Table> summary = new ArrayList<>();
        List<Table> byHouse = new ArrayList<>();
        List<Block> leaderboards = new ArrayList<>();
        for (Ranking board : all.stream().filter(Ranking::isScored).toList()) {
            Leaderboard leaderboard = new Leaderboard(board);
            Table table = leaderboard.table();
            summary.add(table);
            if (mainTitles.contains(board.title())) {
                findings.add(leaderboard.finding());
                leaderboards.add(new Block.Tabular(table));
                leaderboard.byHouse().ifPresent(houses -> {
                    leaderboards.add(new Block.Tabular(houses));
                    byHouse.add(houses);
                });
                HouseRanks.of(board).ifPresent(ranks -> {
                    findings.add(ranks.finding());
                    leaderboards.addAll(ranks.blocks());
                });
                leaderboards.add(new Block.Folded(
                        "All metrics and paired comparisons, " + board.title(), leaderboard.details()));
            } else {
                leaderboards.add(new Block.Folded(table.title(), List.of(new Block.Tabular(table))));
            }
        }
        ProxySection proxies = new ProxySection(main);
        DiarySection diaries = new DiarySection(main);
        findings.addAll(diaries.findings());
        findings.addAll(proxies.findings());
        summary.addAll(byHouse);
        summary.addAll(diaries.summary());
        summary.addAll(proxies.summary());
        mainBoards(boards).stream()
                .flatMap(BenchmarkReport::lackedTargets)
                .distinct()
                .forEach(findings::add);
        if (runs.stream().anyMatch(run -> run.manifest().simulated())
                && boards.stream().flatMap(board -> board.entries().stream()).anyMatch(Entry::isPretrained)) {
            findings.add("The simulator that made this data is kin to the generator that general was trained on,"
                    + " so the figures of pretrained pipelines here say little about real houses.");
        }
        List<Section> sections = List.of(
                new Section("Leaderboard", leaderboards),
                diaries.section(),
                proxies.section(),
                TradeOffSections.transfer(all),
                TargetSections.heatMaps(main),
                TargetSections.energy(main, proxies.houses()),
                TargetSections.traces(main, proxies.houses()),
                TargetSections.worstDays(firsts),
                ModelSection.of(mainBoards(boards)),
                TradeOffSections.periods(all),
                OptionSweeps.of(firsts),
                TradeOffSections.cost(main),
                DataSection.of(firsts),
                MethodsSection.of(runs, boards));
        return new Report(
                findings,
                summary,
                sections,
                Map.of("results", TidyResults.scores(boards), "cells", TidyResults.cells(boards)));
    }

    private static Stream<String> lackedTargets(Ranking board) {
        return board.entries().stream()
                .filter(entry -> !entry.targets().equals(board.targets()))
                .map(entry -> "The pipeline " + entry.name() + " does not estimate "
                        + Prose.list(
                                board.targets().stream()
                                        .filter(target -> !entry.targets().contains(target))
                                        .toList(),
                                "or")
                        + ", so it is ranked only over the other targets.");
    }

    /** The boards shown in full: of each sweep, the first period and the most labelled days. */
    private static List<Ranking> mainBoards(List<Ranking> all) {
        return all.stream()
                .filter(board -> all.stream().noneMatch(other -> outranks(other, board, all)))
                .toList();
    }

    private static boolean outranks(Ranking other, Ranking board, List<Ranking> all) {
        Protocol a = other.board();
        Protocol b = board.board();
        if (!a.task().equals(b.task()) || a.seen() != b.seen()) {
            return false;
        }
        return a.periodMillis() == b.periodMillis()
                ? Objects.requireNonNullElse(a.labelledDays(), 0) > Objects.requireNonNullElse(b.labelledDays(), 0)
                : all.indexOf(other) < all.indexOf(board);
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return Config.DEFAULT_STUDY;
        }

        @Override
        public Report report(StoredRun run) {
            return of(List.of(run));
        }

        @Override
        public Report compare(List<StoredRun> runs) {
            return of(runs);
        }
    }
}
