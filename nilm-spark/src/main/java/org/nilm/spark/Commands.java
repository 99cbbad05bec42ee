package org.nilm.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs nilm commands as Spark tasks. Each writes atomically, so Spark may repeat one whose executor was lost, or run a slow one twice at once. */
final class Commands implements AutoCloseable {
    private final String home;
    private final JavaSparkContext spark;

    record Outcome(int code, String messages) implements Serializable {}

    /** It comes before any reading of data, since YARN gives up on a driver that has no context within 100 s. */
    Commands(String home, String name) {
        this.home = home;
        this.spark = new JavaSparkContext(new SparkConf().setAppName(name).setExecutorEnv("OMP_NUM_THREADS", "1"));
    }

    /** Runs them all, prints what the failed ones said, and returns how many those were. */
    int runAll(List<List<String>> commands, PrintStream err) {
        String place = home;
        List<Outcome> failures = spark.parallelize(commands, commands.size())
                .map(command -> runOne(place, command))
                .filter(outcome -> outcome.code() != 0)
                .collect();
        failures.forEach(failure -> err.print(failure.messages()));
        return failures.size();
    }

    private static Outcome runOne(String home, List<String> command) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(messages, true, UTF_8);
        int code = Installation.run(home, command, both, both);
        // A copy that Spark interrupted has not failed: it must be counted as killed, so that the other's outcome
        // stands.
        TaskContext.get().killTaskIfInterrupted();
        return new Outcome(code, messages.toString(UTF_8));
    }

    @Override
    public void close() {
        spark.close();
    }
}
