package org.nilm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import org.nilm.cli.internal.Cli;

/** The {@code nilm} command. */
public final class Main {
    private Main() {}

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public static void main(String[] args) {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.exit(Cli.run(args, out, err, System.console() != null));
    }
}
