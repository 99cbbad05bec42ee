package org.nilm.data.options;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Options that are made by a constructor without arguments, and adjusted by methods that return a copy:
 *
 * <pre>
 * new Glr().withWindow(Duration.ofSeconds(30)).withThreshold(8)
 * </pre>
 *
 * <p>A later release can add an option to such a class without breaking a caller, which it cannot to a record. The
 * options are the private fields that carry {@link Help}, and their initial values are the defaults. An instance never
 * changes once it is returned, and two are equal if their options are.
 *
 * @param <T> the class that extends this one
 */
public abstract class Configurable<T extends Configurable<T>> implements Cloneable {
    protected Configurable() {}

    /**
     * Checks the options of a new copy with {@link Require}, before anyone else sees it. It may replace a collection by
     * an unmodifiable one.
     */
    protected void check() {}

    /** A checked copy, with the change made to its fields. */
    @SuppressWarnings("unchecked") // A clone has the class of its original.
    protected final T with(Consumer<T> change) {
        try {
            T copy = (T) super.clone();
            change.accept(copy);
            copy.check();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Configurable<?> that && that.getClass() == getClass() && values().equals(that.values());
    }

    @Override
    public final int hashCode() {
        return values().hashCode();
    }

    @Override
    public final String toString() {
        return options()
                .map(field -> field.getName() + "="
                        + valueOf(field).map(String::valueOf).orElse("unset"))
                .collect(Collectors.joining(", ", getClass().getSimpleName() + "[", "]"));
    }

    private Stream<Field> options() {
        return Arrays.stream(getClass().getDeclaredFields()).filter(field -> field.isAnnotationPresent(Help.class));
    }

    private List<?> values() {
        return options().map(this::valueOf).toList();
    }

    private Optional<?> valueOf(Field field) {
        try {
            field.setAccessible(true);
            return Optional.ofNullable(field.get(this));
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot read " + field, e);
        }
    }
}
