package org.nilm.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.run.Failures;
import org.nilm.eval.support.run.Plugins;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;

/** Runs a benchmark config from Java, as {@code nilm run} does. */
public final class Benchmark {
    private Benchmark() {}

    /**
     * Computes what the run's folder lacks, and writes the report.
     *
     * @param overrides changes to the config, each {@code KEY=VALUE}
     * @return the path of {@code report.html}, which has {@code results.csv} beside it
     * @throws InputException if the config or its data cannot be used
     * @throws IllegalStateException if a cell failed for another reason; the cells that did not are kept
     */
    public static Path run(Path config, List<String> overrides, Path folder, Progress progress) {
        return compute(config, overrides, folder, progress, results -> results.writeReport(progress));
    }

    /** Runs a config as {@link #run} does, report and all, and returns its results. */
    public static BenchmarkResults results(Path config, List<String> overrides, Path folder, Progress progress) {
        return compute(config, overrides, folder, progress, results -> {
            results.writeReport(progress);
            return results;
        });
    }

    /** The report is made while the config's plug-ins are loaded, so that it can describe and cite them. */
    private static <T> T compute(
            Path config, List<String> overrides, Path folder, Progress progress, Function<BenchmarkResults, T> finish) {
        Config read = Config.read(config, overrides);
        try (Plugins unused = Plugins.load(read.common().plugins(), read.rest().origin())) {
            List<Throwable> failures = Runner.plan(read, folder, progress)
                    .compute(Shard.ALL, Runtime.getRuntime().availableProcessors());
            if (!failures.isEmpty()) {
                String message = Prose.count(failures.size(), "cell") + " of " + config + " failed. The first: "
                        + Failures.describe(failures.get(0));
                throw Failures.areBadInput(failures)
                        ? new InputException(message, failures.get(0))
                        : new IllegalStateException(message, failures.get(0));
            }
            return finish.apply(BenchmarkResults.read(folder));
        }
    }
}
