package org.nilm.data.support.options;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.nilm.data.InputException;
import org.nilm.data.options.Component;
import org.nilm.data.support.options.Setting.Entries;
import org.nilm.data.support.options.Setting.Items;
import org.nilm.data.support.options.Setting.Scalar;

/** Converts between options records and the settings that spell them. */
public final class Options {
    private static final Origin RESOLVED = Origin.of("options");

    private Options() {}

    /** Reads a record, a single value, or a component chosen by name. The key names the setting in messages. */
    public static <T> T bind(Class<T> type, Setting setting, String key) {
        return type.cast(Binder.bind(type, setting, key, null));
    }

    /** A copy of an options record with the given keys changed. Maps and nested options keep what is not named. */
    @SuppressWarnings("unchecked") // The copy is made by the constructor of the record's own class.
    public static <T> T override(T options, Entries changes) {
        return (T) Binder.record(options.getClass(), filledIn(options, changes), options);
    }

    /** Writes out what a change leaves unsaid of a map, or of the component that is already chosen. */
    private static Entries filledIn(Object options, Entries changes) {
        Map<String, Setting> filled = new LinkedHashMap<>(changes.entries());
        for (Option option : Option.of(options.getClass())) {
            Object value = option.valueIn(options);
            if (value != null && option.isInline()) {
                filled.putAll(
                        filledIn(value, new Entries(filled, changes.origin())).entries());
            } else if (value != null && filled.get(option.key()) instanceof Entries change) {
                filled.put(option.key(), filledIn(option.type(), value, change));
            }
        }
        return new Entries(filled, changes.origin());
    }

    private static Entries filledIn(Type type, Object value, Entries change) {
        if (value instanceof Component component && ((Class<?>) type).isInterface()) {
            return change.entries().get(component.name()) instanceof Entries own
                    ? change.with(List.of(component.name()), over(settings(component), filledIn(component, own)))
                    : change;
        }
        if (value instanceof Map<?, ?>) {
            return over((Entries) setting(type, value), change);
        }
        return Option.isGroup(value.getClass()) && !(value instanceof Setting) ? filledIn(value, change) : change;
    }

    private static Entries over(Entries present, Entries change) {
        Map<String, Setting> merged = new LinkedHashMap<>(present.entries());
        merged.putAll(change.entries());
        return new Entries(merged, change.origin());
    }

    /** A copy with one option changed, to a value as {@code --set} takes it. Dots in the key lead into nested options. */
    public static <T> T with(T options, String key, String value) {
        return with(options, List.of(key.split("\\.", -1)), value);
    }

    /** A value that the option takes as it stands is no YAML: a column may well be headed {@code [W] total}. */
    public static <T> T with(T options, List<String> keys, String value) {
        Origin origin = Origin.of(String.join(".", keys) + "=" + value);
        if (!value.matches("(?s)\\[.*]")) {
            try {
                return override(options, Entries.empty(origin).with(keys, new Scalar(value, origin)));
            } catch (InputException e) {
                if (!value.matches("(?s)|null|[\\[{].*")) {
                    throw e;
                }
            }
        }
        return override(options, Entries.empty(origin).with(keys, Yaml.flag(value, origin)));
    }

    /** A component's name and every one of its options, defaults included, as {@link #bind} reads them. */
    public static Entries choice(Component component) {
        return new Entries(Map.of(component.name(), settings(component)), RESOLVED);
    }

    /** Every option of a record that has a value, in the order of their declaration. */
    public static Entries settings(Object options) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (Option option : Option.of(options.getClass())) {
            Object value = option.valueIn(options);
            if (value != null && option.isInline()) {
                entries.putAll(settings(value).entries());
            } else if (value != null && !option.isOrigin()) {
                entries.put(option.key(), setting(option.type(), value));
            }
        }
        return new Entries(entries, RESOLVED);
    }

    private static Setting setting(Type type, Object value) {
        if (value instanceof Setting setting) {
            return setting;
        }
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (value instanceof List<?> list) {
                return new Items(
                        list.stream().map(item -> setting(arguments[0], item)).toList(), RESOLVED);
            }
            Map<String, Setting> entries = new LinkedHashMap<>();
            ((Map<?, ?>) value).forEach((key, item) -> entries.put(key.toString(), setting(arguments[1], item)));
            return new Entries(entries, RESOLVED);
        }
        if (value instanceof Component component && ((Class<?>) type).isInterface()) {
            return choice(component);
        }
        return Option.isGroup(value.getClass()) ? settings(value) : new Scalar(Scalars.format(value), RESOLVED);
    }

    /** What a single value of a type looks like, in words. */
    public static String describe(Class<?> type) {
        return Scalars.describe(type);
    }

    /** The constants of an enum, as a config spells them. */
    public static List<String> choices(Class<?> type) {
        return Arrays.stream(type.getEnumConstants()).map(Scalars::format).toList();
    }

    /** A setting on one line, for people to read. */
    public static String brief(Setting setting) {
        if (setting instanceof Items list) {
            return list.items().stream().map(Options::brief).collect(Collectors.joining(", ", "[", "]"));
        }
        if (setting instanceof Entries map) {
            return map.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + brief(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return Objects.toString(((Scalar) setting).text(), "");
    }

    /** The components inside an options record at any depth, itself first if it is one. */
    public static List<Component> components(Object options) {
        List<Component> found = new ArrayList<>();
        if (options instanceof Component component) {
            found.add(component);
        }
        if (options instanceof List<?> list) {
            list.forEach(item -> found.addAll(components(item)));
        }
        for (Option option : Option.of(options.getClass())) {
            Object value = option.valueIn(options);
            if (value != null) {
                found.addAll(components(value));
            }
        }
        return found;
    }
}
