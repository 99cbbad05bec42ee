package org.nilm.cli.internal;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Study;

/** Writes the manual's list of config keys from the options themselves. */
final class KeyReference {
    private final StringBuilder page = new StringBuilder(
            "# Config keys\n\nThis page is generated from the code. [Configs](configs.md) explains how a config is written, and"
                    + " [components](components.md) has the options of pipelines.\n");

    /** Where the keys of each group were listed first. */
    private final Map<Class<?>, String> listed = new HashMap<>();

    private KeyReference() {}

    static String page() {
        KeyReference reference = new KeyReference();
        reference.section(
                "Reading data",
                "Each is a key under `data`, and a flag of the commands that read data.",
                ReadOptions.class);
        reference.section("Every config", "", Config.Common.class);
        ServiceLoader.load(Study.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(study -> study.name().equals(Config.DEFAULT_STUDY) ? "" : study.name()))
                .forEach(study -> reference.section("Study " + study.name(), "", study.configType()));

        return reference.page.toString();
    }

    private void section(String title, String sentence, Class<?> type) {
        page.append("\n## ").append(title).append("\n\n").append(sentence.isEmpty() ? "" : sentence + "\n\n");
        keys(type, "", title, "");
    }

    private void keys(Class<?> type, String indent, String section, String key) {
        listed.put(type, (key.isEmpty() ? "" : "of `" + key + "` ") + "under \"" + section + "\"");
        Map<String, Setting> defaults = defaults(type);
        List<Option> reading = type == ReadOptions.class ? List.of() : Option.flattened(ReadOptions.class);
        for (Option option : Option.flattened(type)) {
            if (reading.stream().anyMatch(other -> other.field().equals(option.field()))) {
                continue;
            }
            Class<?> inner = innermost(option.type());
            boolean group = Option.isGroup(inner)
                    && !Setting.class.isAssignableFrom(inner)
                    && !Option.flattened(inner).isEmpty();
            Setting usual = defaults.get(option.key());
            String shown = usual == null || group ? "" : Options.brief(usual);
            page.append(indent)
                    .append("- `")
                    .append(option.key())
                    .append("`: ")
                    .append(option.help())
                    .append('.')
                    .append(inner.isEnum() ? " One of " + String.join(", ", Options.choices(inner)) + "." : "")
                    .append(Set.of("", "[]", "{}", "null", "~").contains(shown) ? "" : " Default: `" + shown + "`.");
            if (group && listed.containsKey(inner)) {
                page.append(" Its keys are those ").append(listed.get(inner)).append(".\n");
            } else {
                page.append('\n');
                if (group) {
                    keys(inner, indent + "  ", section, option.key());
                }
            }
        }
    }

    private static Class<?> innermost(Type type) {
        return type instanceof ParameterizedType container
                ? innermost(container.getActualTypeArguments()[container.getActualTypeArguments().length - 1])
                : (Class<?>) type;
    }

    private static Map<String, Setting> defaults(Class<?> type) {
        try {
            return Options.settings(type.getConstructor().newInstance()).entries();
        } catch (ReflectiveOperationException hasNone) {
            return Map.of();
        }
    }
}
