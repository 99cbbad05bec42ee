package org.nilm.eval.support.run;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.nilm.data.InputException;

/** Puts a failure into words for the user. */
public final class Failures {
    private Failures() {}

    /** Whether the user can mend them all by changing the config or the data. */
    public static boolean areBadInput(List<Throwable> failures) {
        return failures.stream().allMatch(InputException.class::isInstance);
    }

    /** One message. The stack trace follows only under {@code -Dnilm.trace=true}. */
    public static String describe(Throwable failure) {
        if (Boolean.getBoolean("nilm.trace")) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            return trace.toString();
        }
        if (failure instanceof InputException || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory at " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Give it more, as in JAVA_OPTS=-Xmx8g, or choose a longer period.";
        }
        return "Unexpected failure: " + failure
                + ". Run again with JAVA_OPTS=-Dnilm.trace=true for the details to report.";
    }
}
