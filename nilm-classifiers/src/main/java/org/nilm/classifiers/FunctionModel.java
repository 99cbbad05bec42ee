package org.nilm.classifiers;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.State;

/** See {@link Model#of}. */
record FunctionModel(List<String> targets, Duration reach, State fitted, BiFunction<Mains, Integer, float[]> function)
        implements Model {
    @Override
    public float[][] estimate(Mains mains) {
        return IntStream.range(0, targets.size())
                .mapToObj(target -> function.apply(mains, target))
                .toArray(float[][]::new);
    }

    @Override
    public void save(State state) {
        state.putAll(fitted);
    }
}
