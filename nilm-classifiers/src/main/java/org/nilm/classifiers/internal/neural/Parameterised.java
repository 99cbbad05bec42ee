package org.nilm.classifiers.internal.neural;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bytedeco.javacpp.FloatPointer;
import org.nilm.classifiers.internal.neural.Network.Parameter;

/** What an optimiser needs of a network: its weights and their gradients, flat in native memory. */
public abstract class Parameterised {
    public abstract List<Parameter> parameters();

    /** A pointer of the caller's own into all the weights, at the position of these. */
    abstract FloatPointer values(Parameter parameter);

    /** The same into the gradient that backpropagation left. */
    abstract FloatPointer gradient(Parameter parameter);

    public final NetworkWeights weights() {
        Map<String, float[]> arrays = new TreeMap<>();
        for (Parameter parameter : parameters()) {
            float[] values = new float[parameter.size()];
            values(parameter).get(values);
            arrays.put(parameter.name(), values);
        }
        return new NetworkWeights(arrays);
    }

    final void set(NetworkWeights weights) {
        for (Parameter parameter : parameters()) {
            float[] values = weights.get(parameter.name());
            if (values.length != parameter.size()) {
                throw new IllegalStateException("the weights '" + parameter.name() + "' do not fit the network");
            }
            values(parameter).put(values);
        }
    }
}
