package org.nilm.cli.internal;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.inspection.Warnings;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.eval.support.run.StoredRun;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A mixin that gives a command a flag for each of the {@link ReadOptions}, so that flags and configs cannot drift apart. */
final class ReadFlags {
    private final Map<Option, OptionSpec> flags = new LinkedHashMap<>();

    @Spec
    void addFlagsTo(CommandSpec command) {
        if (!flags.isEmpty()) {
            return;
        }
        for (Option option : Option.flattened(ReadOptions.class)) {
            boolean isSwitch = option.type() == boolean.class || option.type() == Boolean.class;
            OptionSpec flag = OptionSpec.builder("--" + option.key())
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .paramLabel(isSwitch ? "true|false" : "VALUE")
                    .hideParamSyntax(true)
                    .arity(isSwitch ? "0..1" : "1")
                    .fallbackValue("true")
                    .description(option.help().replace("%", "%%") + Listing.choices(option))
                    .order(100 + flags.size())
                    .build();
            flags.put(option, flag);
            command.addOption(flag);
        }
    }

    ReadOptions options() {
        return Options.override(new ReadOptions(), given());
    }

    /** The flags that were given, as a config would hold them. */
    Setting.Entries given() {
        Map<String, Setting> given = new LinkedHashMap<>();
        flags.forEach((option, flag) -> {
            if (!flag.originalStringValues().isEmpty()) {
                given.put(option.key(), setting(option, flag.originalStringValues()));
            }
        });
        return new Setting.Entries(given, Origin.of("the reading options"));
    }

    /** Lists are written {@code a,b} and maps {@code a=x,b=y}, or either as in YAML, or by repeating the flag. */
    private static Setting setting(Option option, List<String> values) {
        Origin origin = Origin.of("--" + option.key());
        Class<?> type = option.field().getType();
        String last = values.get(values.size() - 1);
        if (type != List.class && type != Map.class) {
            return new Setting.Scalar(last, origin);
        }
        if (last.startsWith("[") || last.startsWith("{")) {
            return Yaml.flag(last, origin);
        }
        List<String> parts = List.of(String.join(",", values).split(",", -1));
        if (type == List.class) {
            return new Setting.Items(
                    parts.stream()
                            .<Setting>map(part -> new Setting.Scalar(part, origin))
                            .toList(),
                    origin);
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (String part : parts) {
            int equals = part.lastIndexOf('=');
            if (equals <= 0) {
                throw origin.error("write NAME=VALUE, not '" + part + "'.");
            }
            entries.put(part.substring(0, equals), new Setting.Scalar(part.substring(equals + 1), origin));
        }
        return new Setting.Entries(entries, origin);
    }

    DataSet open(String input, Progress progress) {
        if (new ModelArgument(input).isModel()) {
            throw new InputException(input + " is a model. Give meter data in its place, such as a CSV.");
        }
        if (Inputs.literal(input).filter(StoredRun::isRun).isPresent()) {
            throw new InputException(
                    input + " is a benchmark run, not meter data. To see its results: nilm report " + input);
        }
        if (input.matches("(?i).*\\.ya?ml")
                && Inputs.literal(input).filter(Files::isRegularFile).isPresent()) {
            throw new InputException(
                    input + " is a config, not meter data. Give the data itself, or run the config: nilm run " + input);
        }
        return options().open(input, progress);
    }

    /** One house of an input, with what its reader assumed passed on to the user. */
    HouseSource house(String input, @Nullable String name, Progress progress) {
        HouseSource house = open(input, progress).house(name);
        Warnings.of(house).forEach(note -> progress.note(house.info().name() + ": " + note));
        return house;
    }
}
