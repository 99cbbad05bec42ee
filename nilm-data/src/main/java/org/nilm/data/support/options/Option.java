package org.nilm.data.support.options;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;

/** One field of an options record or of a {@link Configurable}. The declaration carries its annotations. */
public record Option(Field field, AnnotatedElement declaration) {
    /** Whether a type is spelled as keys with values. */
    public static boolean isGroup(Class<?> type) {
        return type.isRecord() || Configurable.class.isAssignableFrom(type);
    }

    public static List<Option> of(Class<?> type) {
        if (type.isRecord()) {
            return Arrays.stream(type.getRecordComponents())
                    .map(component -> new Option(fieldOf(component), component))
                    .toList();
        }
        return isGroup(type)
                ? Arrays.stream(type.getDeclaredFields())
                        .filter(field -> field.isAnnotationPresent(Help.class))
                        .map(field -> new Option(field, field))
                        .toList()
                : List.of();
    }

    private static Field fieldOf(RecordComponent component) {
        try {
            return component.getDeclaringRecord().getDeclaredField(component.getName());
        } catch (NoSuchFieldException e) {
            throw new LinkageError("Cannot find " + component, e);
        }
    }

    public boolean isShorthand() {
        return declaration.isAnnotationPresent(Shorthand.class);
    }

    /** The key in a config: {@code minStep} is {@code min-step}. */
    public String key() {
        return field.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    public String help() {
        Help help = declaration.getAnnotation(Help.class);
        return help == null ? "" : help.value();
    }

    public Type type() {
        return field.getGenericType();
    }

    public boolean isNullable() {
        return field.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    /** Whether it is a record whose own keys stand among those of its owner. */
    public boolean isInline() {
        return declaration.isAnnotationPresent(Inline.class);
    }

    /** Whether it is no key, but receives the place where the record was written, for later messages. */
    boolean isOrigin() {
        return field.getType() == Origin.class;
    }

    /** The options as a config spells them, with inline records opened. */
    public static List<Option> flattened(Class<?> recordType) {
        return of(recordType).stream()
                .filter(option -> !option.isOrigin())
                .flatMap(option -> option.isInline() ? flattened(option.field.getType()).stream() : Stream.of(option))
                .toList();
    }

    @Nullable
    Object valueIn(Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot read " + field, e);
        }
    }
}
