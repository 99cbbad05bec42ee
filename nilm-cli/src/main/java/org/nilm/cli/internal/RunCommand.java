package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.options.Require;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.FileNames;
import org.nilm.eval.support.run.Failures;
import org.nilm.eval.support.run.Plugins;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "run",
        description = "Run a benchmark config and write its report. Running it again finishes what is missing.")
public final class RunCommand implements Subcommand {
    @Parameters(paramLabel = "CONFIG", description = "A YAML config, such as configs/demo.yaml")
    Path configFile;

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: runs/NAME)")
    @Nullable
    Path output;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a key of the config, as in data.path=FOLDER")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--shard", paramLabel = "I/N", description = "Compute only share I of N, counted from 1")
    String shard = "1/1";

    @Option(names = "--jobs", paramLabel = "N", description = "Cells computed at once (default: one for each core)")
    int jobs = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--dry-run",
            description = "Check the config against its data and list the cells, but compute none and start no program")
    boolean dryRun;

    @Override
    public int run(PrintStream out, Progress progress) {
        Shard share = Shard.parse(shard);
        Require.positive("--jobs", jobs);
        requireConfig();
        Config config = Config.read(configFile, overrides);
        try (Plugins unused =
                Plugins.load(config.common().plugins(), config.rest().origin())) {
            return run(config, share, out, progress);
        }
    }

    private void requireConfig() {
        if (StoredRun.isRun(configFile)) {
            throw new InputException(configFile
                    + " is a run, not a config. To finish it, give the config that started it; to see its results: nilm report "
                    + configFile);
        }
        if (Files.isRegularFile(configFile) && configFile.toString().matches("(?i).*\\.(csv|tsv|dat|mat|h5)(\\.gz)?")) {
            throw new InputException(
                    configFile + " is data, not a config. To write a config for it: nilm init " + configFile);
        }
    }

    private int run(Config config, Shard share, PrintStream out, Progress progress) {
        Path folder = output != null
                ? output
                : Path.of("runs", FileNames.of(config.common().name()));
        Runner runner = Runner.plan(config, folder, progress);
        if (dryRun) {
            runner.labels(share).forEach(out::println);
            return 0;
        }
        List<Throwable> failures = runner.compute(share, jobs);
        int failed = failures.size();
        StoredRun run = runner.stored();
        if (share.count() > 1 && !run.unfinished().isEmpty()) {
            out.println(run.unfinished().size()
                    + " cells are not finished yet. The last shard to finish writes the report.");
        } else if (failed < run.manifest().cells().size()) {
            ReportCommand.publish(List.of(run), folder, out, progress);
        }
        if (failed > 0) {
            progress.note("nilm: " + failed + " of " + run.manifest().cells().size()
                    + " cells failed, as told above. The same command tries them again.");
        }
        return failed == 0 ? 0 : Failures.areBadInput(failures) ? Cli.BAD_INPUT : Cli.FAILURE;
    }
}
