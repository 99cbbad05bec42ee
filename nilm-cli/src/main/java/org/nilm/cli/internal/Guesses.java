package org.nilm.cli.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.reading.ReadOptions;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Mends for words that are guessed from other programs or other commands, where the nearest spelling would mislead. */
final class Guesses {
    private Guesses() {}

    static Optional<String> mend(ParameterException e) {
        if (!(e instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return Optional.empty();
        }
        String word = unmatched.getUnmatched().get(0);
        if (e.getCommandLine().getParent() == null) {
            return command(word).map(name -> "Did you mean: nilm " + name + "?");
        }
        return List.of("run", "verify").contains(e.getCommandLine().getCommandName()) && word.startsWith("--")
                ? configKey(word.substring(2).replaceFirst("=.*", ""))
                        .map(key -> "That is a key of the config. Write it there, or give --set " + key + "=VALUE.")
                : Optional.empty();
    }

    private static Optional<String> command(String word) {
        return switch (word) {
            case "fit", "learn" -> Optional.of("train");
            case "predict", "infer", "estimate", "disaggregate" -> Optional.of("apply");
            case "evaluate", "eval", "test", "benchmark" -> Optional.of("run");
            case "info", "describe", "show" -> Optional.of("inspect");
            case "plot", "draw" -> Optional.of("view");
            case "convert" -> Optional.of("export");
            default -> Optional.empty();
        };
    }

    /** The key of a config that does what a flag of train does. */
    private static Optional<String> configKey(String flag) {
        if (Option.flattened(ReadOptions.class).stream()
                .anyMatch(option -> option.key().equals(flag))) {
            return Optional.of("data." + flag);
        }
        return Stream.of("period", "targets", "channels", "seeds", "pipelines")
                .filter(key -> key.equals(flag) || key.equals(flag + "s"))
                .findFirst();
    }
}
