package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;

/** The entry under {@code pipelines} of an outside program. Each command is a list of arguments, which no shell reads. */
public record ProgramConfig(
        @Help("The program and its arguments, which may hold {train}, {tune}, {model}, {mains}, {out} and {seed}")
        List<String> command,

        @Help("A command that fills the folder {model} from {train}, once for all test ranges")
        List<String> train,

        @Help("A command that adapts a copy of {model} to {tune}")
        List<String> tune,

        @Help("Further files or folders whose change makes the cells stale")
        List<Path> files,

        @Help("How long each command may run") Duration timeout,
        Origin origin) {
    public static final String KEY = "command";
    static final String TRAIN = "{train}";
    static final String TUNE = "{tune}";
    static final String MODEL = "{model}";
    static final String MAINS = "{mains}";
    static final String OUT = "{out}";
    static final String SEED = "{seed}";
    private static final Pattern WORD = Pattern.compile("\\{[a-z]+}");

    public ProgramConfig {
        requireWords(KEY, command, List.of(TRAIN, TUNE, MODEL, MAINS, OUT, SEED));
        requireWords("train", train, List.of(TRAIN, MODEL, SEED));
        requireWords("tune", tune, List.of(TRAIN, TUNE, MODEL, SEED));
        Require.positive("timeout", timeout);
    }

    public ProgramConfig() {
        this(List.of(), List.of(), List.of(), List.of(), Duration.ofDays(1), Origin.of("the config"));
    }

    private static void requireWords(String key, List<String> arguments, List<String> allowed) {
        for (String argument : arguments) {
            Require.that(
                    !WORD.matcher(argument).matches() || allowed.contains(argument),
                    key,
                    "cannot be given " + argument + ". It may hold " + String.join(", ", allowed));
        }
    }

    static ProgramConfig of(String label, Setting.Entries settings) {
        for (String key : List.of(KEY, "train", "tune")) {
            Setting given = settings.entries().get(key);
            boolean line = given instanceof Setting.Scalar scalar
                    && String.valueOf(scalar.text()).contains(" ");
            if (given != null
                    && (line
                            || (given instanceof Setting.Items list
                                    && !list.items().stream().allMatch(Setting.Scalar.class::isInstance)))) {
                throw given.origin()
                        .error(
                                "'" + key
                                        + "' is a list of arguments, with quotes around those in braces: [python3, my_model.py, '{train}', '{mains}', '{out}'].");
            }
        }
        ProgramConfig config = Options.bind(ProgramConfig.class, settings, label);
        if (config.command.isEmpty()) {
            throw settings.origin()
                    .error(
                            "'command' names no program. Write it as [python3, my_model.py, '{train}', '{mains}', '{out}'].");
        }
        return config;
    }

    /** In the order in which they run. */
    List<List<String>> commands() {
        return Stream.of(train, tune, command).filter(each -> !each.isEmpty()).toList();
    }

    static boolean mentions(List<String> arguments, String word) {
        return arguments.stream().anyMatch(argument -> argument.contains(word));
    }

    /** Replaces the words in one pass, so that nothing in a value is taken for another. */
    static List<String> filled(List<String> arguments, Map<String, String> values) {
        return arguments.stream()
                .map(argument -> WORD.matcher(argument)
                        .replaceAll(word -> Matcher.quoteReplacement(values.getOrDefault(word.group(), word.group()))))
                .toList();
    }

    /** A command as a person would type it. */
    public static String shown(List<String> arguments) {
        return arguments.stream()
                .map(argument -> argument.matches("[\\w{}=./:,+-]+")
                        ? argument
                        : "'" + argument.replaceAll("\\p{Cntrl}", " ") + "'")
                .collect(Collectors.joining(" "));
    }
}
