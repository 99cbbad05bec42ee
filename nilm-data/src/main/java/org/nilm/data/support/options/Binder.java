package org.nilm.data.support.options;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.options.Component;
import org.nilm.data.options.Components;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.OptionException;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Setting.Entries;
import org.nilm.data.support.options.Setting.Items;
import org.nilm.data.support.options.Setting.Scalar;

/** Gives settings their types, and says where one does not fit. */
final class Binder {
    private Binder() {}

    /** A value of a type. Records keep, from {@code base}, whatever the setting leaves out. */
    static Object bind(Type type, Setting setting, String key, @Nullable Object base) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == List.class
                    ? list(arguments[0], setting, key)
                    : map(arguments[1], entries(setting, key));
        }
        Class<?> raw = (Class<?>) type;
        if (Setting.class.isAssignableFrom(raw)) {
            return raw == Entries.class ? entries(setting, key) : setting;
        }
        if (raw.isInterface() && Component.class.isAssignableFrom(raw)) {
            return component(raw.asSubclass(Component.class), setting, key);
        }
        if (Option.isGroup(raw)) {
            return record(raw, entries(expanded(raw, setting), key), base == null ? defaults(raw) : base);
        }
        if (setting instanceof Scalar scalar && scalar.text() != null) {
            return Scalars.parse(raw, scalar.text(), key, setting.origin());
        }
        if (raw == Path.class && setting instanceof Setting.Items) {
            throw setting.origin()
                    .error(
                            "'" + key
                                    + "' must be a path, not a list. Give several files as their folder, or as a glob in quotes.");
        }
        throw setting.origin().error("'" + key + "' must be " + Scalars.describe(raw) + ".");
    }

    /** A bare value in place of a record sets the record's {@link Shorthand} option. */
    private static Setting expanded(Class<?> type, Setting setting) {
        return Option.of(type).stream()
                .filter(option -> option.isShorthand() && setting instanceof Scalar && !isEmpty(setting))
                .<Setting>map(option -> new Entries(Map.of(option.key(), setting), setting.origin()))
                .findFirst()
                .orElse(setting);
    }

    private static boolean isEmpty(Setting setting) {
        return setting instanceof Scalar scalar && scalar.text() == null;
    }

    private static Entries entries(Setting setting, String key) {
        if (setting instanceof Entries entries) {
            return entries;
        }
        if (isEmpty(setting)) {
            return Entries.empty(setting.origin());
        }
        throw setting.origin().error("'" + key + "' must hold keys with values, such as {key: value}.");
    }

    private static List<?> list(Type element, Setting setting, String key) {
        List<Setting> items =
                setting instanceof Items list ? list.items() : isEmpty(setting) ? List.of() : List.of(setting);
        return items.stream().map(item -> bind(element, item, key, null)).toList();
    }

    private static Map<String, ?> map(Type element, Entries entries) {
        var bound = new LinkedHashMap<String, Object>();
        entries.entries().forEach((key, value) -> bound.put(key, bind(element, value, key, null)));
        return Collections.unmodifiableMap(bound);
    }

    private static Object component(Class<? extends Component> kind, Setting setting, String key) {
        String name;
        Setting options = Entries.empty(setting.origin());
        if (setting instanceof Scalar scalar && scalar.text() != null) {
            name = scalar.text();
        } else if (setting instanceof Entries map && map.entries().size() == 1) {
            var only = map.entries().entrySet().iterator().next();
            name = only.getKey();
            options = only.getValue();
        } else {
            throw setting.origin()
                    .error("'" + key + "' must be a name, or one name with its options: {name: {option: value}}.");
        }
        Component defaults;
        try {
            defaults = Components.named(kind, name);
        } catch (InputException e) {
            throw setting.origin().error(key + " " + e.getMessage());
        }
        return record(defaults.getClass(), entries(options, name), defaults);
    }

    static Object record(Class<?> type, Entries given, @Nullable Object base) {
        List<String> keys = Option.flattened(type).stream().map(Option::key).toList();
        given.entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.origin().error("unknown key '" + key + "'. " + Spelling.suggest(key, keys));
            }
        });
        if (base != null && given.entries().isEmpty()) {
            return base;
        }
        List<Option> options = Option.of(type);
        @Nullable Object[] values = new Object[options.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = valueOf(options.get(i), given, base);
        }
        try {
            return type.isRecord()
                    ? construct(
                            type,
                            options.stream()
                                    .<Class<?>>map(option -> option.field().getType())
                                    .toList(),
                            values)
                    : configure(type, options, values);
        } catch (OptionException e) {
            throw given.entries().getOrDefault(e.key(), given).origin().error(String.valueOf(e.getMessage()));
        }
    }

    private static @Nullable Object valueOf(Option option, Entries given, @Nullable Object base) {
        if (option.isOrigin()) {
            return given.origin();
        }
        Object inherited = base == null ? null : option.valueIn(base);
        Class<?> type = option.field().getType();
        if (option.isInline()) {
            Map<String, Setting> own = new LinkedHashMap<>(given.entries());
            own.keySet()
                    .retainAll(Option.flattened(type).stream().map(Option::key).toList());
            return record(type, new Entries(own, given.origin()), inherited == null ? defaults(type) : inherited);
        }
        Setting setting = given.entries().get(option.key());
        if (setting != null) {
            // An optional record that is named with no keys is wanted, with its defaults.
            boolean unset = isEmpty(setting) && option.isNullable() && !Option.isGroup(type);
            return unset ? null : bind(option.type(), setting, option.key(), inherited);
        }
        if (inherited != null || option.isNullable()) {
            return inherited;
        }
        if (type == List.class || type == Map.class || type == Entries.class || defaults(type) != null) {
            return bind(option.type(), new Scalar(null, given.origin()), option.key(), null);
        }
        throw given.origin().error("the key '" + option.key() + "' is missing. Add it: " + option.help() + ".");
    }

    /** What a record's constructor without arguments makes, if it has one. */
    static @Nullable Object defaults(Class<?> type) {
        boolean has = Option.isGroup(type)
                && Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(constructor -> constructor.getParameterCount() == 0);
        return has ? construct(type, List.of(), new Object[0]) : null;
    }

    private static Object construct(Class<?> type, List<Class<?>> parameters, @Nullable Object[] values) {
        return reflectively(type, () -> {
            Constructor<?> constructor = type.getDeclaredConstructor(parameters.toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        });
    }

    /** All fields are set before any is checked, since one option can limit another. */
    private static Object configure(Class<?> type, List<Option> options, @Nullable Object[] values) {
        Object made = construct(type, List.of(), new Object[0]);
        return reflectively(type, () -> {
            for (int i = 0; i < values.length; i++) {
                options.get(i).field().setAccessible(true);
                options.get(i).field().set(made, values[i]);
            }
            Method check = Configurable.class.getDeclaredMethod("check");
            check.setAccessible(true);
            check.invoke(made);
            return made;
        });
    }

    private interface Making {
        Object make() throws ReflectiveOperationException;
    }

    private static Object reflectively(Class<?> type, Making making) {
        try {
            return making.make();
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot construct " + type, e);
        }
    }
}
