package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Progress;
import org.nilm.data.options.Require;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.eval.support.run.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "verify",
        description = "Run a finished run again, and report any score that moved or data file that changed.")
public final class VerifyCommand implements Subcommand {
    @Parameters(paramLabel = "RUN", description = "A folder written by nilm run; it is not changed")
    Path folder;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "How far a score may move, as a share of itself (default: 0.01)")
    double tolerance = 0.01;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a key of the config, as in data.path=FOLDER if the data has moved")
    List<String> overrides = new ArrayList<>();

    @Override
    public int run(PrintStream out, Progress progress) {
        Require.atLeast("--tolerance", tolerance, 0);
        Verification result = Verification.of(StoredRun.open(folder), overrides, tolerance, progress);
        result.differences().forEach(out::println);
        out.println(result.summary());
        return result.differences().isEmpty() ? 0 : 1;
    }
}
