package org.nilm.classifiers.internal.neural;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.State;

/** A network's parameters by name. Matrices run by output, then by input. Nobody writes to the arrays. */
public record NetworkWeights(Map<String, float[]> arrays) {
    public NetworkWeights {
        arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
    }

    public static NetworkWeights load(State state) {
        Map<String, float[]> arrays = new TreeMap<>();
        state.texts("names").forEach(name -> arrays.put(name, state.floats(name)));
        return new NetworkWeights(arrays);
    }

    public void save(State state) {
        state.put("names", List.copyOf(arrays.keySet()));
        arrays.forEach(state::put);
    }

    float[] get(String name) {
        float[] values = arrays.get(name);
        if (values == null) {
            throw new IllegalStateException("the weights '" + name + "' are absent");
        }
        return values;
    }

    long count() {
        return arrays.values().stream().mapToLong(values -> values.length).sum();
    }
}
