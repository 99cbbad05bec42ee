package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.spi.ToolProvider;

/** The command line as a JDK tool, for hosts such as Spark that keep nilm's libraries in a class loader apart from their own. */
@AutoService(ToolProvider.class)
public final class Tool implements ToolProvider {
    @Override
    public String name() {
        return "nilm";
    }

    @Override
    public int run(PrintStream out, PrintStream err, String... args) {
        return Cli.run(args, out, err, false);
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... args) {
        ByteArrayOutputStream results = new ByteArrayOutputStream();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int code = run(new PrintStream(results, true, UTF_8), new PrintStream(messages, true, UTF_8), args);
        out.append(results.toString(UTF_8)).flush();
        err.append(messages.toString(UTF_8)).flush();
        return code;
    }
}
