package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Progress;
import org.nilm.eval.support.report.Document;
import org.nilm.eval.support.report.ReportFiles;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "report", description = "Write the report of a run again, or set several runs side by side.")
public final class ReportCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "RUN", description = "A folder written by nilm run")
    List<Path> folders;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write (default: the run's folder, or runs/comparison for several)")
    @Nullable
    Path output;

    @Override
    public int run(PrintStream out, Progress progress) {
        Path folder = output != null ? output : folders.size() == 1 ? folders.get(0) : Path.of("runs", "comparison");
        publish(folders.stream().map(StoredRun::open).toList(), folder, out, progress);
        return 0;
    }

    static void publish(List<StoredRun> runs, Path folder, PrintStream out, Progress progress) {
        Document document = Reports.of(runs);
        Path page = ReportFiles.write(document, folder, progress);
        document.report().summary().forEach(table -> out.println(TextTable.of(table)));
        if (document.simulated()) {
            out.println(Document.SIMULATED);
        }
        document.report().findings().forEach(out::println);
        out.println();
        out.println(
                "LaTeX: " + page.resolveSibling("tables.tex").toAbsolutePath().normalize()
                        + ", with each table in tables/ beside it");
        out.println("Report: " + page.toAbsolutePath().normalize());
    }
}
