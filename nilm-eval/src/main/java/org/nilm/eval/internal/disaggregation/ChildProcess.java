package org.nilm.eval.internal.disaggregation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Runs one command to its end, measures it, and leaves none of its processes behind. */
final class ChildProcess {
    /** Every process that the command starts inherits this variable, by which it is found even after its parent has gone. */
    private static final String MARK = "NILM_PROGRAM";

    private static final long POLL_MILLIS = 20;

    private final String mark = UUID.randomUUID().toString();
    private final Map<ProcessHandle, Duration> cpuTimes = new ConcurrentHashMap<>();

    /** How a command ended. It has no exit code if it ran out of time. */
    record Outcome(OptionalInt code, double cpuSeconds) {}

    private ChildProcess() {}

    /** Throws if the program cannot be started. */
    static Outcome run(ProcessBuilder builder, Duration timeout, LongConsumer elapsedSeconds) throws IOException {
        return new ChildProcess().watch(builder, timeout, elapsedSeconds);
    }

    private Outcome watch(ProcessBuilder builder, Duration timeout, LongConsumer elapsedSeconds) throws IOException {
        builder.environment().put(MARK, mark);
        Thread onExit = new Thread(this::killAll);
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            measure(process.toHandle());
            process.getOutputStream().close();
            for (int poll = 0; !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS); poll++) {
                // Listing descendants reads every process of the machine, so it is done less often.
                if (poll % 10 == 0) {
                    process.descendants().forEach(this::measure);
                }
                cpuTimes.keySet().stream().filter(ProcessHandle::isAlive).forEach(this::measure);
                Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
                elapsedSeconds.accept(elapsed.toSeconds());
                if (elapsed.compareTo(timeout) > 0) {
                    return new Outcome(OptionalInt.empty(), cpuSeconds());
                }
            }
            return new Outcome(OptionalInt.of(process.exitValue()), cpuSeconds());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The run was interrupted", e);
        } finally {
            killAll();
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException exiting) {
                // The hook is running, and does the same.
            }
        }
    }

    private void measure(ProcessHandle process) {
        cpuTimes.merge(
                process,
                process.info().totalCpuDuration().orElse(Duration.ZERO),
                BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    private double cpuSeconds() {
        return cpuTimes.values().stream().mapToLong(Duration::toMillis).sum() / 1000.0;
    }

    private void killAll() {
        Set<ProcessHandle> killed = new HashSet<>();
        // One may start another while the others are killed.
        for (boolean more = true; more; ) {
            List<ProcessHandle> alive = Stream.concat(
                            cpuTimes.keySet().stream()
                                    .filter(ProcessHandle::isAlive)
                                    .flatMap(known -> Stream.concat(Stream.of(known), known.descendants())),
                            ProcessHandle.allProcesses().filter(this::isMarked))
                    .toList();
            alive.forEach(ProcessHandle::destroyForcibly);
            more = killed.addAll(alive);
        }
    }

    /** Only Linux tells. Elsewhere the processes are those that were seen under the command. */
    private boolean isMarked(ProcessHandle process) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "environ")), ISO_8859_1)
                    .contains(MARK + "=" + mark);
        } catch (IOException notOurs) {
            return false;
        }
    }
}
