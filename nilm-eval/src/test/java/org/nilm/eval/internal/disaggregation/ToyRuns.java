package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/** Runs configs on toy houses, and finds the parts of their reports. The last day of a.csv is for training. */
final class ToyRuns {
    /** Mutation testing runs this class thousands of times in one process, and needs each run computed only once. */
    private static final Map<String, Path> RUNS = new HashMap<>();

    /** Toy cells mostly wait for the disk, so several run at once. */
    private static final int JOBS = 4;

    private ToyRuns() {}

    private static String days(int days) {
        String end = LocalDate.of(2022, 1, 1).plusDays(days).toString();
        return "tasks: {t: {train: {file: a.csv, from: " + end + "}, test: {file: a.csv, to: " + end + "}}}\n";
    }

    static Report report(int days, String config) {
        return Reports.of(List.of(StoredRun.open(RUNS.computeIfAbsent(days + config, unused -> run(days, config)))))
                .report();
    }

    private static Path run(int days, String config) {
        try {
            Path folder = Files.createTempDirectory(Fixtures.project("nilm-eval/target"), "figures");
            ToyHouse.write(folder.resolve("a.csv"), 0, days + 1, 100, "heater");
            ToyHouse.write(folder.resolve("b.csv"), 0, 3, 400, "heater");
            ToyHouse.write(folder.resolve("bare.csv"), 0, 3, 400);
            Files.write(
                    folder.resolve("diary.csv"),
                    Stream.concat(
                                    Stream.of("appliance,from,to"),
                                    IntStream.range(0, 44)
                                            .mapToObj(hour -> ToyHouse.START.plusSeconds(3600L * hour))
                                            .map(from -> "heater," + from + "," + from.plusSeconds(360)))
                            .toList());
            ToyHouse.write(folder.resolve("both.csv"), 0, 4, 100, "heater", "pump");
            ToyHouse.write(folder.resolve("known.csv"), 0, 4, 100, "kettle", "pump");
            Path file = Files.writeString(
                    folder.resolve("c.yaml"), config.contains("tasks") ? config : days(days) + config);
            assertThat(Runner.plan(Config.read(file, List.of()), folder.resolve("run"), Progress.SILENT)
                            .compute(Shard.ALL, JOBS))
                    .isEmpty();
            return folder.resolve("run");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<Block> unfolded(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Block.Folded folded ? unfolded(folded.blocks()) : Stream.of(block));
    }

    static <B extends Block> Stream<B> blocks(Report report, Class<B> kind) {
        return report.sections().stream()
                .flatMap(section -> unfolded(section.blocks()))
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    static Table table(Report report, String title) {
        return blocks(report, Block.Tabular.class)
                .map(Block.Tabular::table)
                .filter(table -> table.title().startsWith(title))
                .findFirst()
                .orElseThrow();
    }

    static List<String> column(Table table, String name) {
        return table.rows().stream()
                .map(row -> row.get(table.columns().indexOf(name)).text())
                .toList();
    }

    static List<String> rows(Table table, String... columns) {
        return table.rows().stream()
                .map(row -> Stream.of(columns)
                        .map(name -> row.get(table.columns().indexOf(name)).text())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Each house is one of the first days, so a forgetful pipeline's MAE in it is five times that day's missed hours. */
    static Report houses(int count, String pipelines) {
        LocalDate first = LocalDate.of(2022, 1, 1);
        return report(
                count,
                IntStream.range(0, count)
                        .mapToObj(day -> "{house: h" + (day + 1) + ", file: a.csv, from: " + first.plusDays(day)
                                + ", to: " + first.plusDays(day + 1) + "}")
                        .collect(Collectors.joining(
                                ", ",
                                "tasks: {t: {train: {file: a.csv, from: " + first.plusDays(count) + "}, test: [",
                                "]}}\npipelines: " + pipelines)));
    }
}
