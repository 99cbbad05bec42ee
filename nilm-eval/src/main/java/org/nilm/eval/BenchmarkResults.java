package org.nilm.eval;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.eval.internal.disaggregation.report.RankedScores;
import org.nilm.eval.support.report.Document;
import org.nilm.eval.support.report.ReportFiles;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.StoredRun;

/**
 * The results of a run as values: the figures that its report prints. A leaderboard is named by its task, and by its
 * period or its labelled days where the task sweeps them. Only a disaggregation benchmark has leaderboards; every study
 * has findings and tables.
 */
public final class BenchmarkResults {
    private final Path folder;
    private final Document document;
    private final RankedScores ranked;

    private BenchmarkResults(StoredRun run) {
        folder = run.folder();
        document = Reports.of(List.of(run));
        ranked = new RankedScores(run);
    }

    /** Reads a run's folder, whether Java or the command line wrote it. */
    public static BenchmarkResults read(Path folder) {
        return new BenchmarkResults(StoredRun.open(folder));
    }

    /** Writes the report in every format, and returns the path of its page. */
    Path writeReport(Progress progress) {
        return ReportFiles.write(document, folder, progress);
    }

    /** Whether any of the data was simulated. */
    public boolean simulated() {
        return document.simulated();
    }

    /** The sentences that head the report. */
    public List<String> findings() {
        return List.copyOf(document.report().findings());
    }

    /** The tables that the run exports, by the names of their files: {@code results} has a row for every score. */
    public Map<String, Table> tables() {
        return Collections.unmodifiableMap(document.report().exports());
    }

    /** The names of the leaderboards. */
    public List<String> leaderboards() {
        return ranked.titles();
    }

    /** The pipelines of a leaderboard, the lowest MAE first. */
    public List<String> ranking(String leaderboard) {
        return ranked.pipelines(leaderboard);
    }

    /** A pipeline's means over targets, houses and seeds. */
    public PowerScores scores(String leaderboard, String pipeline) {
        return new PowerScores(ranked.means(leaderboard, pipeline, null));
    }

    /** A pipeline's means for one target, over houses and seeds. */
    public PowerScores scores(String leaderboard, String pipeline, String target) {
        return new PowerScores(ranked.means(leaderboard, pipeline, target));
    }
}
