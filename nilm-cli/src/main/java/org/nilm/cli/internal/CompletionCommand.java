package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import org.nilm.data.Progress;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@AutoService(Subcommand.class)
@Command(
        name = "completion",
        description = "Print the script that completes nilm's commands in Bash and Zsh: source <(nilm completion)")
public final class CompletionCommand implements Subcommand {
    @Override
    public int run(PrintStream out, Progress progress) {
        out.print(AutoComplete.bash("nilm", Cli.commandLine("")));
        return 0;
    }
}
