package org.nilm.eval.internal.disaggregation.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.nilm.eval.internal.disaggregation.BenchmarkConfig;
import org.nilm.eval.internal.disaggregation.Protocol;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** Puts the report of a disaggregation benchmark together. */
public final class BenchmarkReport {
    private BenchmarkReport() {}

    private static Report of(List<StoredRun> runs) {
        List<Ranking> ranked = Ranking.of(runs).stream()
                .filter(board -> !board.entries().isEmpty())
                .toList();
        List<Standings> boards = ranked.stream().map(Standings::of).toList();
        // Of a sweep of labelled days, only the most are shown in full.
        List<Standings> main = boards.stream()
                .filter(board -> boards.stream().noneMatch(other -> hasMoreDays(other.protocol(), board.protocol())))
                .toList();
        List<Ranking> firsts = boards.stream().map(Standings::first).toList();
        List<String> columns = runs.get(0).config().bind(BenchmarkConfig.class).columns();
        Caveats caveats = new Caveats(runs, boards);
        ReportBuilder report = new ReportBuilder();
        List<Section> sections = new ArrayList<>(List.of(
                LeaderboardSection.of(boards, main, columns, caveats, report),
                Evidence.section(main),
                DiarySection.of(main, report),
                ProxySection.of(main, report),
                TradeOffSections.transfer(boards),
                TargetSections.heatMaps(main, columns),
                TargetSections.energy(main)));
        sections.addAll(TraceSection.of(main));
        sections.addAll(List.of(
                ModelSection.of(main.stream().map(Standings::all).toList()),
                TradeOffSections.periods(firsts),
                OptionSweeps.of(main.stream().map(Standings::first).toList()),
                TradeOffSections.cost(main),
                DataSection.of(main.stream().map(Standings::all).toList()),
                MethodsSection.of(runs, ranked)));
        caveats.findings().forEach(report::finding);
        report.export("results", TidyResults.scores(ranked, caveats));
        report.export("cells", TidyResults.cells(ranked));
        report.export("caveats", TidyResults.caveats(caveats));
        return report.report(sections);
    }

    private static boolean hasMoreDays(Protocol a, Protocol b) {
        return a.task().equals(b.task())
                && a.seen() == b.seen()
                && a.periodMillis() == b.periodMillis()
                && Objects.requireNonNullElse(a.labelledDays(), 0) > Objects.requireNonNullElse(b.labelledDays(), 0);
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
