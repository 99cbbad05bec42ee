package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nilm.cli.Main;

/** What came of running a command. */
record Invocation(int code, String out, String err) {
    /** Runs nilm in this process. Arguments are given by their text. */
    static Invocation nilm(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Cli.run(
                texts(arguments).toArray(String[]::new),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The command that runs nilm in a process of its own. */
    static List<String> separateNilm(Object... arguments) {
        return separate(Main.class, arguments);
    }

    static List<String> separate(Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(texts(arguments));
        return command;
    }

    /** Runs any program in a folder, and waits for it. */
    static Invocation program(Path folder, List<String> command) throws IOException, InterruptedException {
        Path err = Files.createTempFile(folder, "err", ".txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Invocation(process.waitFor(), out, new String(Files.readAllBytes(err), UTF_8));
    }

    static List<String> texts(Object... arguments) {
        return Arrays.stream(arguments).map(String::valueOf).toList();
    }

    /** Requires success, and returns standard output. */
    String succeeded() {
        assertThat(code).as(out + err).isZero();
        return out;
    }

    /** Requires a refusal of bad input, with no stack trace, that says all of some things. */
    void refused(String... parts) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(err).contains(parts).doesNotContain("\tat ", "Exception");
    }
}
