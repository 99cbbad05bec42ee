package org.nilm.cli.internal;

import java.io.PrintStream;
import org.nilm.data.Progress;

/** A command of {@code nilm}. Commands are annotated for picocli, and found by {@link java.util.ServiceLoader}. */
public interface Subcommand {
    /** Does the work, and returns the exit code. Results go to {@code out}; all else goes to {@code progress}. */
    int run(PrintStream out, Progress progress);
}
