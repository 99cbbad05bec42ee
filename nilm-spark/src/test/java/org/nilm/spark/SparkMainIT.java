package org.nilm.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.Archives;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/** Submits the application to a standalone cluster of two workers on loopback. */
@Timeout(600)
class SparkMainIT {
    private static final List<String> JAVA = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED");
    private static final String LIBRARIES = Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> entry.endsWith(".jar") && !entry.contains("picocli"))
            .collect(Collectors.joining(File.pathSeparator));

    private static String home;

    private final List<Process> daemons = new ArrayList<>();

    @BeforeAll
    static void unpackTheArchive(@TempDir Path place) throws IOException {
        home = Archives.unpack(place).toString();
    }

    @TempDir
    Path folder;

    private Process submit(String... arguments) throws IOException {
        return submit("local-cluster[2,1,1024]", List.of(), arguments);
    }

    private Process submit(String master, List<String> settings, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("org.apache.spark.deploy.SparkSubmit", "--master", master, "--executor-memory", "1g"));
        Stream.concat(
                        Stream.of(
                                "spark.ui.enabled=false",
                                "spark.driver.host=127.0.0.1",
                                "spark.executor.extraClassPath=" + LIBRARIES,
                                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"),
                        settings.stream())
                .forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.addAll(
                List.of(Fixtures.project("nilm-spark/target/nilm-spark.jar").toString(), "--nilm", home));
        command.addAll(List.of(arguments));
        return spark("127.0.0.1", command).start();
    }

    /** One of Spark's own programs, which takes a loopback address for its machine's. */
    private ProcessBuilder spark(String address, List<String> program) throws IOException {
        Path sparkHome = Files.createDirectories(folder.resolve("spark/jars")).getParent();
        Files.writeString(sparkHome.resolve("RELEASE"), "");
        List<String> command = new ArrayList<>(JAVA);
        command.addAll(List.of("-cp", LIBRARIES));
        command.addAll(program);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_LOCAL_IP",
                        address,
                        "SPARK_LOCAL_HOSTNAME",
                        address,
                        "SPARK_SCALA_VERSION",
                        "2.12",
                        "SPARK_HOME",
                        sparkHome.toString()));
        return builder;
    }

    /** Starts a master and two workers, each at an address of its own: Spark never speculates on the original's machine. */
    private String twoMachines() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String master = "spark://127.0.0.1:" + port;
        daemons.add(spark(
                        "127.0.0.1",
                        List.of(
                                "org.apache.spark.deploy.master.Master",
                                "--host",
                                "127.0.0.1",
                                "--port",
                                Integer.toString(port),
                                "--webui-port",
                                "0"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start());
        for (String address : List.of("127.0.0.1", "127.0.0.2")) {
            daemons.add(spark(
                            address,
                            List.of(
                                    "org.apache.spark.deploy.worker.Worker",
                                    "--host",
                                    address,
                                    "--cores",
                                    "1",
                                    "--memory",
                                    "1g",
                                    "--webui-port",
                                    "0",
                                    "--work-dir",
                                    folder.resolve(address).toString(),
                                    master))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start());
        }
        return master;
    }

    @AfterEach
    void stopTheCluster() throws InterruptedException {
        for (Process daemon : daemons) {
            List<ProcessHandle> started = daemon.descendants().toList();
            daemon.destroyForcibly().waitFor();
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static void nilm(Object... arguments) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(messages, true, UTF_8);
        int code = Installation.run(
                home, Arrays.stream(arguments).map(String::valueOf).toList(), both, both);
        assertThat(code).as(messages.toString(UTF_8)).isZero();
    }

    @Test
    void resultsEqualALocalRunsAlsoWhenAnExecutorIsKilled() throws IOException, InterruptedException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 5, 100, "heater", "pump");
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                seeds: [1, 2, 3]
                tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}
                pipelines: {event-forest: {}, tcn: {epochs: 1}}
                """);
        nilm("run", config, "--out", folder.resolve("local"));
        Process driver = submit("run", "c.yaml", "--out", "spread");
        StringBuilder log = new StringBuilder();
        boolean killed = false;
        try (BufferedReader output = driver.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                log.append(line).append('\n');
                Matcher started =
                        Pattern.compile("Starting task 3\\.0 .*executor (\\d+)").matcher(line);
                if (!killed && started.find()) {
                    killed = driver.descendants()
                            .filter(process -> isExecutor(process, started.group(1)))
                            .findFirst()
                            .orElseThrow()
                            .destroyForcibly();
                }
            }
        }
        assertThat(driver.waitFor()).as("%s", log).isZero();
        assertThat(log).contains("Lost executor", "Starting task 3.1", "Report: ");
        assertThat(folder.resolve("spread/results.csv")).hasSameTextualContentAs(folder.resolve("local/results.csv"));
    }

    /** The JDK cuts a command line as long as an executor's short, so it is read from the system. */
    private static boolean isExecutor(ProcessHandle process, String id) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), "cmdline"))
                    .contains("--executor-id\0" + id + "\0");
        } catch (IOException e) {
            return false;
        }
    }

    @Test
    void oneModelIsAppliedToManyMetersAndABadFileStopsNoOther() throws IOException, InterruptedException {
        nilm(
                "train",
                ToyHouse.write(folder.resolve("a.csv"), 0, 2, 100, "heater", "pump"),
                "--pipeline",
                "event-forest",
                "--out",
                folder.resolve("m.nilm"));
        IntStream.range(0, 12)
                .forEach(meter -> ToyHouse.write(folder.resolve("meters/" + meter + ".csv"), meter, 1, 100 + meter));
        Files.writeString(folder.resolve("meters/bad.csv"), "nothing,here\n");
        Process driver = submit("apply", "m.nilm", "meters", "--out", "results");
        String log = new String(driver.getInputStream().readAllBytes(), UTF_8);
        assertThat(driver.waitFor()).as(log).isEqualTo(1);
        assertThat(log).contains("Estimated 12 of 13 meters").containsPattern("nilm: .*bad.csv");
        nilm("apply", folder.resolve("m.nilm"), folder.resolve("meters/7.csv"), "--out", folder.resolve("7.csv.gz"));
        assertThat(folder.resolve("results/7.csv.gz")).hasSameBinaryContentAs(folder.resolve("7.csv.gz"));
    }

    /** YARN runs the main method in its own process, which must go on, and waits only so long for the context. */
    @Test
    void theDriverHasAContextBeforeItReadsAndNeverExitsInClusterMode() throws IOException, InterruptedException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 3, 100, "heater");
        Files.writeString(
                folder.resolve("c.yaml"),
                "{tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}}");
        List<String> command = new ArrayList<>(JAVA);
        command.addAll(List.of(
                "-Dspark.master=local[1]",
                "-Dspark.ui.enabled=false",
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.submit.deployMode=cluster",
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                home));
        Process host = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        String log = new String(host.getInputStream().readAllBytes(), UTF_8);

        assertThat(host.waitFor()).as(log).isZero();
        assertThat(log)
                .containsSubsequence(
                        "Submitted application: nilm run absent.yaml",
                        "nilm: ",
                        "absent.yaml",
                        "Thrown: nilm-spark failed with exit code 2",
                        "Report: ",
                        "Returned");
    }

    /** Calls the application as an application master does. */
    static final class Host {
        private Host() {}

        public static void main(String[] args) {
            try {
                SparkMain.main(new String[] {"--nilm", args[0], "run", "absent.yaml", "--out", "none"});
            } catch (IllegalStateException e) {
                System.out.println("Thrown: " + e.getMessage());
            }
            SparkMain.main(new String[] {"--nilm", args[0], "run", "c.yaml", "--out", "run", "--tasks", "1"});
            System.out.println("Returned");
        }
    }

    /** The slow cell's first copy stalls, so Spark must run a second one and take its result. */
    @Test
    void aSpeculativeCopyOfASlowTaskGivesTheSameResults() throws IOException, InterruptedException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 3, 100, "heater");
        Files.writeString(
                folder.resolve("slow.sh"), "if mkdir first; then sleep 120; fi; sed s/mains/heater/ \"$1\"\n");
        Path config = Files.writeString(folder.resolve("c.yaml"), """
        tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}
        pipelines: {slow: {command: [sh, slow.sh, '{mains}']}}
        """);

        Process driver = submit(
                twoMachines(),
                List.of(
                        "spark.speculation=true",
                        "spark.speculation.quantile=0.5",
                        "spark.speculation.efficiency.enabled=false",
                        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Dnilm.locks=false"),
                "run",
                "c.yaml",
                "--out",
                "spread");
        String log = new String(driver.getInputStream().readAllBytes(), UTF_8);

        assertThat(driver.waitFor()).as(log).isZero();
        assertThat(log).contains("as speculatable", "Report: ").containsPattern("Finished task 0\\.1 ");
        nilm("run", config, "--out", folder.resolve("local"));
        assertThat(folder.resolve("spread/results.csv")).hasSameTextualContentAs(folder.resolve("local/results.csv"));
    }
}
