package org.nilm.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a fitted component stores in a model file: plain arrays under names. Reading a name that is absent, or as
 * another type, throws {@link IllegalStateException}, which the model reader reports as a damaged file.
 */
public final class State {
    /** One stored array. */
    public sealed interface Entry {}

    public record Floats(float[] values) implements Entry {}

    public record Doubles(double[] values) implements Entry {}

    public record Ints(int[] values) implements Entry {}

    public record Texts(List<String> values) implements Entry {}

    private final Map<String, Entry> entries;
    private final String prefix;

    public State() {
        this(new TreeMap<>(), "");
    }

    private State(Map<String, Entry> entries, String prefix) {
        this.entries = entries;
        this.prefix = prefix;
    }

    /** The part of this state that a sub-component writes to and reads from. */
    public State child(String name) {
        return new State(entries, prefix + name + "/");
    }

    public State child(String name, int index) {
        return child(name + "." + index);
    }

    public boolean has(String name) {
        return entries.containsKey(prefix + name);
    }

    /** Every array of this state and of its children, by its name here. */
    public Map<String, Entry> entries() {
        Map<String, Entry> own = new TreeMap<>();
        entries.forEach((name, entry) -> {
            if (name.startsWith(prefix)) {
                own.put(name.substring(prefix.length()), entry);
            }
        });
        return own;
    }

    public void put(String name, Entry entry) {
        if (entries.putIfAbsent(prefix + name, entry) != null) {
            throw new IllegalStateException("'" + prefix + name + "' is stored twice");
        }
    }

    public void put(String name, float[] values) {
        put(name, new Floats(values));
    }

    public void put(String name, double[] values) {
        put(name, new Doubles(values));
    }

    public void put(String name, int[] values) {
        put(name, new Ints(values));
    }

    public void put(String name, List<String> values) {
        put(name, new Texts(List.copyOf(values)));
    }

    public void put(String name, double value) {
        put(name, new double[] {value});
    }

    public void put(String name, int value) {
        put(name, new int[] {value});
    }

    public float[] floats(String name) {
        return get(name, Floats.class).values();
    }

    public double[] doubles(String name) {
        return get(name, Doubles.class).values();
    }

    public int[] ints(String name) {
        return get(name, Ints.class).values();
    }

    public List<String> texts(String name) {
        return get(name, Texts.class).values();
    }

    public double number(String name) {
        return doubles(name)[0];
    }

    public int integer(String name) {
        return ints(name)[0];
    }

    private <E extends Entry> E get(String name, Class<E> type) {
        Entry entry = entries.get(prefix + name);
        if (!type.isInstance(entry)) {
            throw new IllegalStateException("the array '" + prefix + name + "' is absent or of the wrong type");
        }
        return type.cast(requireNonNull(entry));
    }
}
