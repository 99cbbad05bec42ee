package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nilm.data.Progress;
import org.nilm.eval.Benchmark;
import org.nilm.eval.BenchmarkResults;

/**
 * Runs a config as {@code nilm run} does, and reads its leaderboard as values. Running it again computes nothing anew,
 * since the folder keeps each finished cell.
 */
public final class Example6RunBenchmark {
    private Example6RunBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path data = Houses.folder(1);
        Path config = Files.writeString(data.resolveSibling("benchmark.yaml"), """
                data: {path: simulated-1}
                period: 30s
                targets: [pool_pump, fridge]
                tasks:
                  last-day:
                    train: [{house: TH1, to: 2022-01-03}]
                    test: [{house: TH1, from: 2022-01-03}]
                pipelines: {co: {}, fhmm: {}}
                """);

        BenchmarkResults results = Benchmark.results(config, List.of(), data.resolveSibling("run"), Progress.SILENT);

        System.out.println(results.simulated() ? "On simulated data:" : "On measured data:");
        for (String pipeline : results.ranking("last-day")) {
            System.out.println(
                    pipeline + ": MAE " + results.scores("last-day", pipeline).mae() + " W");
        }
        results.findings().forEach(System.out::println);
    }
}
