package org.nilm.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The application for {@code spark-submit}. Every path must lie on a file system that all machines share. */
@Command(
        name = "nilm-spark",
        description = "Runs nilm's benchmarks and models on Spark.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT)
public final class SparkMain {
    private static final int BAD_INPUT = 2;

    @Option(names = "--nilm", required = true, paramLabel = "DIR", description = "The unpacked nilm archive")
    Path home;

    private SparkMain() {}

    /** In cluster mode YARN takes any {@code System.exit} for a failure. So success returns, and failure is thrown there. */
    public static void main(String[] args) {
        int code = new CommandLine(new SparkMain())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr()
                            .println("nilm-spark: "
                                    + String.valueOf(failure.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""));
                    return failure instanceof IllegalArgumentException ? BAD_INPUT : 1;
                })
                .execute(args);
        if (code != 0) {
            if ("cluster".equals(System.getProperty("spark.submit.deployMode"))) {
                throw new IllegalStateException(
                        "nilm-spark failed with exit code " + code + "; the driver's log says why");
            }
            System.exit(code);
        }
    }

    @Command(description = "Compute a config's cells as Spark tasks, and write the report.")
    int run(
            @Parameters(paramLabel = "CONFIG") Path config,
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "The run's folder") Path out,
            @Option(
                            names = "--set",
                            paramLabel = "KEY=VALUE",
                            description = "Change a key of the config; give paths in full")
                    @Nullable
                    List<String> overrides,
            @Option(
                            names = "--tasks",
                            defaultValue = "1000",
                            paramLabel = "N",
                            description = "The most Spark tasks; each takes at least a cell")
                    int most) {
        List<String> run = new ArrayList<>(List.of("run", absolute(config), "--out", absolute(out)));
        Objects.requireNonNullElse(overrides, List.<String>of())
                .forEach(override -> run.addAll(List.of("--set", override)));
        try (Commands commands = new Commands(absolute(home), "nilm run " + config.getFileName())) {
            return spread(run, out, most, commands);
        }
    }

    private int spread(List<String> run, Path out, int most, Commands commands) {
        ByteArrayOutputStream plan = new ByteArrayOutputStream();
        int refusal = Installation.run(
                absolute(home), joined(run, List.of("--dry-run")), new PrintStream(plan, true, UTF_8), System.err);
        if (refusal != 0) {
            return refusal;
        }
        int tasks =
                (int) Math.max(1, Math.min(most, plan.toString(UTF_8).lines().count()));
        int failed = commands.runAll(
                IntStream.rangeClosed(1, tasks)
                        .mapToObj(task -> joined(run, List.of("--jobs", "1", "--shard", task + "/" + tasks)))
                        .toList(),
                System.err);
        int reported = Installation.run(absolute(home), List.of("report", absolute(out)), System.out, System.err);
        return failed > 0 || reported != 0 ? 1 : 0;
    }

    @Command(
            description =
                    "Apply one model to many meters' files, a result file for each. Flags after -- go to nilm apply.")
    int apply(
            @Parameters(index = "0", paramLabel = "MODEL") Path model,
            @Parameters(index = "1", paramLabel = "FOLDER", description = "Each file or folder in it is one meter")
                    Path meters,
            @Parameters(index = "2..*", paramLabel = "FLAG") @Nullable List<String> flags,
            @Option(
                            names = "--out",
                            required = true,
                            paramLabel = "DIR",
                            description = "Where the results go, as NAME.csv.gz")
                    Path out) {
        try (Commands commands = new Commands(absolute(home), "nilm apply " + model.getFileName())) {
            return applyAll(model, meters, Objects.requireNonNullElse(flags, List.of()), out, commands);
        }
    }

    private int applyAll(Path model, Path meters, List<String> flags, Path out, Commands commands) {
        int refusal = Installation.run(
                absolute(home),
                List.of("inspect", absolute(model)),
                new PrintStream(OutputStream.nullOutputStream()),
                System.err);
        if (refusal != 0) {
            return refusal;
        }
        List<List<String>> work = new ArrayList<>();
        resultNames(meters, out)
                .forEach((result, meter) -> work.add(joined(
                        List.of(
                                "apply",
                                absolute(model),
                                absolute(meters.resolve(meter)),
                                "--out",
                                absolute(out.resolve(result))),
                        flags)));
        int failed = commands.runAll(work, System.err);
        System.out.println("Estimated " + (work.size() - failed) + " of " + work.size() + " meters into " + out + ".");
        return failed == 0 ? 0 : 1;
    }

    /** The name of each meter by that of its result. */
    private static Map<String, String> resultNames(Path meters, Path out) {
        if (absolute(meters).equals(absolute(out))) {
            throw new IllegalArgumentException(
                    "--out is the folder of the meters, whose files it could replace. Choose another.");
        }
        Map<String, String> names = new TreeMap<>();
        for (String meter : Objects.requireNonNullElse(meters.toFile().list(), new String[0])) {
            String other = meter.startsWith(".")
                    ? null
                    : names.put(meter.replaceFirst("(\\.[A-Za-z]\\w{1,3})?(\\.gz)?$", "") + ".csv.gz", meter);
            if (other != null) {
                throw new IllegalArgumentException(
                        meter + " and " + other + " in " + meters + " would get one result file. Rename one.");
            }
        }
        if (names.isEmpty()) {
            throw new IllegalArgumentException(meters + " is not a folder with meters' files in it. Check the path.");
        }
        return names;
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().normalize().toString();
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
