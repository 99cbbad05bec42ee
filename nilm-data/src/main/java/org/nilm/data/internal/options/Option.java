package org.nilm.data.internal.options;

import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;

/** One field of an options record. */
public record Option(RecordComponent field) {
    public static List<Option> of(Class<?> recordType) {
        return recordType.isRecord()
                ? Arrays.stream(recordType.getRecordComponents())
                        .map(Option::new)
                        .toList()
                : List.of();
    }

    /** The key in a config: {@code minStep} is {@code min-step}. */
    public String key() {
        return field.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    public String help() {
        Help help = field.getAnnotation(Help.class);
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
        return field.isAnnotationPresent(Inline.class);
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
            var accessor = field.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot read " + field, e);
        }
    }
}
