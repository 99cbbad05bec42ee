package org.nilm.data;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a fitted component stores in a model file: plain arrays under names. Reading a name that is absent, or as
 * another type, throws {@link IllegalStateException}, which the model reader reports as a damaged file.
 */
public final class State {
    /** What an array holds. */
    public enum Type {
        FLOATS,
        DOUBLES,
        INTS,
        TEXTS
    }

    private record Entry(Type type, Object array) {}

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

    /** The names of the arrays of this state and of its children, in order, with their types. */
    public Map<String, Type> contents() {
        Map<String, Type> own = new TreeMap<>();
        entries.forEach((name, entry) -> {
            if (name.startsWith(prefix)) {
                own.put(name.substring(prefix.length()), entry.type());
            }
        });
        return own;
    }

    /** Stores every array of another state. */
    public void putAll(State other) {
        other.contents().forEach((name, type) -> put(name, new Entry(type, other.get(name, type))));
    }

    private void put(String name, Entry entry) {
        if (entries.putIfAbsent(prefix + name, entry) != null) {
            throw new IllegalStateException("'" + prefix + name + "' is stored twice");
        }
    }

    public void put(String name, float[] values) {
        put(name, new Entry(Type.FLOATS, values));
    }

    public void put(String name, double[] values) {
        put(name, new Entry(Type.DOUBLES, values));
    }

    public void put(String name, int[] values) {
        put(name, new Entry(Type.INTS, values));
    }

    public void put(String name, List<String> values) {
        put(name, new Entry(Type.TEXTS, values.toArray(String[]::new)));
    }

    public void put(String name, double value) {
        put(name, new double[] {value});
    }

    public void put(String name, int value) {
        put(name, new int[] {value});
    }

    public float[] floats(String name) {
        return (float[]) get(name, Type.FLOATS);
    }

    public double[] doubles(String name) {
        return (double[]) get(name, Type.DOUBLES);
    }

    public int[] ints(String name) {
        return (int[]) get(name, Type.INTS);
    }

    public List<String> texts(String name) {
        return List.of((String[]) get(name, Type.TEXTS));
    }

    public double number(String name) {
        return doubles(name)[0];
    }

    public int integer(String name) {
        return ints(name)[0];
    }

    private Object get(String name, Type type) {
        Entry entry = entries.get(prefix + name);
        if (entry == null || entry.type() != type) {
            throw new IllegalStateException("the array '" + prefix + name + "' is absent or of the wrong type");
        }
        return entry.array();
    }
}
