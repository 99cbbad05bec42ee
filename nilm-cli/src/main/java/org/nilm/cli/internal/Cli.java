package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.nilm.classifiers.Software;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.output.Destination;
import org.nilm.eval.support.run.Failures;
import org.nilm.eval.support.run.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, runs the command, and turns what went wrong into a message and an exit code. */
@Command(
        name = "nilm",
        description =
                "Tells from a house's one meter what each circuit or appliance drew, and benchmarks the methods that do.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        scope = ScopeType.INHERIT)
public final class Cli {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    @CommandLine.Option(
            names = "--plugins",
            scope = ScopeType.INHERIT,
            order = 99,
            paramLabel = "PATH",
            description = "A jar, or a folder of jars or classes, that adds components")
    List<Path> plugins = new ArrayList<>();

    private Cli() {}

    /** Runs a command, and returns its exit code. Progress is a bar if {@code interactive}, and otherwise lines. */
    public static int run(String[] args, PrintStream out, PrintStream err, boolean interactive) {
        System.setProperty("java.awt.headless", "true");
        if (System.getProperty("org.slf4j.simpleLogger.defaultLogLevel") == null) {
            System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
        }
        try (TerminalProgress progress = new TerminalProgress(err, interactive)) {
            return dispatch(withHelpAsFlag(args), out, err, progress);
        } catch (ParameterException e) {
            err.println("nilm: " + explain(e));
            Guesses.mend(e)
                    .ifPresentOrElse(
                            err::println,
                            () -> UnmatchedArgumentException.printSuggestions(e, new PrintWriter(err, true, UTF_8)));
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        } catch (InputException | InvalidPathException e) {
            err.println("nilm: " + e.getMessage());
            return BAD_INPUT;
        } catch (Destination.Closed e) {
            return 0;
        } catch (RuntimeException | OutOfMemoryError | LinkageError | ServiceConfigurationError e) {
            err.println("nilm: " + Failures.describe(e));
            return FAILURE;
        }
    }

    /** People type {@code nilm help train}, as they do with git. */
    private static String[] withHelpAsFlag(String[] args) {
        return args.length > 0 && args[0].equals("help")
                ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : args;
    }

    private static String explain(ParameterException e) {
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (e.getCommandLine().getParent() == null) {
                return "'" + word + "' is not a command.";
            }
            boolean readsData = e.getCommandLine().getCommandSpec().findOption("--format") != null;
            return "'" + word + "' is one argument too many."
                    + (readsData
                            ? " Put a name with spaces in quotes, and give several files as their folder or as a glob in quotes, such as 'logs/*.csv'."
                            : "");
        }
        return String.valueOf(e.getMessage())
                .replaceFirst("is not (a long|an int)$", "is not a whole number")
                .replaceFirst("is not a double$", "is not a number such as 0.5");
    }

    private static int dispatch(String[] args, PrintStream out, PrintStream err, Progress progress) {
        boolean overview = args.length == 0 || (args.length == 1 && args[0].startsWith("-"));
        CommandLine nilm = (overview ? overview() : commandLine(args[0])).setOut(new PrintWriter(out, true, UTF_8));
        ParseResult parsed = nilm.parseArgs(args);
        if (parsed.asCommandLineList().stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            out.println("nilm " + Software.version());
            return 0;
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            nilm.usage(err);
            return BAD_INPUT;
        }
        try (Plugins unused = Plugins.load(nilm.<Cli>getCommand().plugins, Origin.of("--plugins"))) {
            return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(out, progress);
        }
    }

    /** The command line with the one command that is wanted, or with all: modelling each costs start-up time. */
    static CommandLine commandLine(String wanted) {
        List<Subcommand> all = commands();
        List<Subcommand> chosen =
                all.stream().filter(command -> name(command).equals(wanted)).toList();
        CommandLine nilm = new CommandLine(new Cli());
        (chosen.isEmpty() ? all : chosen).forEach(nilm::addSubcommand);
        return nilm.setExpandAtFiles(false);
    }

    /** The commands by name and description alone, which is all that the first help shows. */
    private static CommandLine overview() {
        CommandLine nilm = new CommandLine(new Cli());
        for (Subcommand command : commands()) {
            CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();
            spec.usageMessage()
                    .description(command.getClass().getAnnotation(Command.class).description());
            nilm.addSubcommand(name(command), spec);
        }
        return nilm;
    }

    private static List<Subcommand> commands() {
        return ServiceLoader.load(Subcommand.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(Cli::name))
                .toList();
    }

    private static String name(Subcommand command) {
        return command.getClass().getAnnotation(Command.class).name();
    }
}
