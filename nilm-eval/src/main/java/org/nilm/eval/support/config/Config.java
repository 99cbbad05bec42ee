package org.nilm.eval.support.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nilm.data.options.Help;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;

/**
 * A config file: the keys that every study has, and the rest for the study to read.
 *
 * @param folder what relative paths in it are relative to
 */
public record Config(Path folder, Common common, Setting.Entries rest) {
    public static final String DEFAULT_STUDY = "disaggregation";

    private static final Set<String> LISTS = Set.of("targets", "seeds", "period");

    /** The keys of every config. */
    public record Common(
            @Help("The name of the run, and of its folder under runs/")
            String name,

            @Help("The kind of benchmark") String study,

            @Help("Jars, or folders of jars or classes, that add components")
            List<Path> plugins,

            @Help("Where the data is and how to read it") DataConfig data) {}

    public static Config read(Path file, List<String> overrides) {
        Setting.Entries settings = Yaml.withOverrides(Yaml.read(file), overrides);
        return of(settings, String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
    }

    /** A config from settings, named by {@code defaultName} unless they have a name. */
    public static Config of(Setting.Entries settings, String defaultName) {
        Origin origin = settings.origin();
        List<String> keys = keys(Common.class);
        Map<String, Setting> common = new LinkedHashMap<>(settings.entries());
        common.keySet().retainAll(keys);
        common.putIfAbsent("name", new Setting.Scalar(defaultName, origin));
        common.putIfAbsent("study", new Setting.Scalar(DEFAULT_STUDY, origin));
        common.putIfAbsent("data", Setting.Entries.empty(origin));
        return new Config(
                origin.folder(),
                Options.bind(Common.class, new Setting.Entries(common, origin), "config"),
                settings.without(keys));
    }

    /** The study's own keys. */
    public <C extends Record> C bind(Class<C> type) {
        List<String> keys =
                Stream.concat(keys(Common.class).stream(), keys(type).stream()).toList();
        rest.entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.origin().error("unknown key '" + key + "'. " + mend(key, keys));
            }
        });
        Option.flattened(type).forEach(this::checkShape);
        return Options.bind(type, rest, "config");
    }

    private String mend(String unknown, List<String> keys) {
        if (keys(DataConfig.class).contains(unknown)) {
            return "It belongs under 'data', as data." + unknown + ".";
        }
        if (rest.entries().get("pipelines") instanceof Setting.Entries pipelines
                && pipelines.entries().containsKey(unknown)) {
            return "It belongs under 'pipelines', as pipelines." + unknown + ".";
        }
        return Spelling.suggest(unknown, keys);
    }

    /** Lists written as on the command line would otherwise fail later, and for an obscure reason. */
    private void checkShape(Option option) {
        String key = option.key();
        Setting value = rest.entries().get(key);
        Class<?> type = option.field().getType();
        String text = value instanceof Setting.Scalar scalar ? scalar.text() : null;
        if (value != null && type == List.class && LISTS.contains(key) && text != null && text.contains(",")) {
            throw value.origin().error("a list needs brackets: write '" + key + "' as [" + text + "].");
        }
        if (value != null
                && type == Map.class
                && key.equals("pipelines")
                && (text != null || value instanceof Setting.Items)) {
            throw value.origin()
                    .error(
                            "'pipelines' gives each name its options, or {} for the defaults: {fhmm: {}, tcn: {epochs: 5}}.");
        }
    }

    /** The whole config with every default written out and every path absolute. */
    public Setting.Entries resolved(Record studyConfig) {
        Map<String, Setting> all = new LinkedHashMap<>(Options.settings(common).entries());
        all.putAll(Options.settings(studyConfig).entries());
        return new Setting.Entries(all, rest.origin());
    }

    private static List<String> keys(Class<?> type) {
        return Option.flattened(type).stream().map(Option::key).toList();
    }
}
