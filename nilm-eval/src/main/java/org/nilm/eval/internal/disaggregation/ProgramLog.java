package org.nilm.eval.internal.disaggregation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Checksums;
import org.nilm.eval.support.report.FileNames;
import org.nilm.eval.support.run.Workspace;

/** Runs an outside program's commands, keeps what they print, and puts their failures into words. */
record ProgramLog(PipelineEntry.Program entrant, Path file, Workspace workspace, Progress progress) {
    static final String FILE = "program.log";
    private static final int MAX_BYTES = 1_000_000;

    /** A running program's log is shortened seldom, since what it prints meanwhile is lost. */
    private static final int MAX_RUNNING_BYTES = 20 * MAX_BYTES;

    private static final int LAST_LINES = 12;
    private static final int LAST_BYTES = 4096;

    /**
     * Runs a command in the config's folder, and returns its CPU-seconds.
     *
     * @param output takes its standard output in place of the log
     */
    double run(List<String> command, Map<String, String> words, Optional<Path> output) {
        List<String> arguments = new ArrayList<>(ProgramConfig.filled(command, words));
        Path folder = workspace.configFolder();
        if (arguments.get(0).contains("/")) {
            arguments.set(0, folder.resolve(arguments.get(0)).toString());
        }
        String shown = ProgramConfig.shown(command);
        ProcessBuilder.Redirect log = ProcessBuilder.Redirect.appendTo(file.toFile());
        ProcessBuilder builder = new ProcessBuilder(arguments)
                .directory(folder.toFile())
                .redirectError(log)
                .redirectOutput(output.map(path -> ProcessBuilder.Redirect.to(path.toFile()))
                        .orElse(log));
        // Python would hold its output back, and lose it at a time-out.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        Duration timeout = entrant.config().timeout();
        ChildProcess.Outcome outcome;
        try {
            outcome = ChildProcess.run(builder, timeout, seconds -> {
                shorten(MAX_RUNNING_BYTES);
                progress.update(
                        "running " + command.get(0) + ", share of its time limit",
                        seconds,
                        Math.max(1, timeout.toSeconds()));
            });
        } catch (IOException e) {
            String reason = String.valueOf(
                            Objects.requireNonNullElse(e.getCause(), e).getMessage())
                    .replaceFirst("^error=\\d+, ", "");
            throw entrant.config()
                    .origin()
                    .error("the program " + command.get(0) + " of " + entrant.label() + " cannot be started: " + reason
                            + ". Install it, or give its path.");
        }
        shorten(MAX_BYTES);
        if (outcome.code().isEmpty()) {
            throw failure(shown + " was stopped after " + Durations.format(timeout)
                    + ". Raise 'timeout' if it needs longer.");
        }
        if (outcome.code().getAsInt() != 0) {
            throw failure(shown + " ended with exit code " + outcome.code().getAsInt() + ".");
        }
        return outcome.cpuSeconds();
    }

    /** Takes the middle out of a log that has grown beyond a size. */
    private void shorten(int limit) {
        if (file.toFile().length() <= limit) {
            return;
        }
        byte[] mark = "\n[output is left out here]\n".getBytes(UTF_8);
        byte[] end = new byte[MAX_BYTES / 2 - mark.length];
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "rw")) {
            log.seek(log.length() - end.length);
            log.readFully(end);
            log.setLength(MAX_BYTES);
            log.seek(MAX_BYTES / 2);
            log.write(mark);
            log.write(end);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    /** The error, with the end of the log. The log, shortened if it was long, is copied, since a failed cell leaves no folder. */
    InputException failure(String problem) {
        if (file.toFile().length() == 0) {
            return entrant.config().origin().error(problem + " It printed nothing.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - LAST_BYTES));
            List<String> lines =
                    new String(in.readNBytes(LAST_BYTES), UTF_8).lines().toList();
            Path kept = workspace
                    .folder()
                    .resolve("logs")
                    .resolve(FileNames.of(entrant.label()) + "-"
                            + Checksums.of(file).substring(0, 8) + ".log");
            AtomicFiles.write(kept, out -> Files.copy(file, out));
            return entrant.config()
                    .origin()
                    .error(problem + " Its output is in " + kept + ", and ends:\n"
                            + lines.stream()
                                    .skip(Math.max(0, lines.size() - LAST_LINES))
                                    .map(line -> "    " + line.replaceAll("\\p{Cntrl}", " "))
                                    .collect(Collectors.joining("\n")));
        } catch (IOException e) {
            return AtomicFiles.unreadable(file, e);
        }
    }
}
