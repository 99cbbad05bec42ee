package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.transfer.Exemplars;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;

/** All of a sequence model but its weights. */
record SequenceArchitecture(
        Body body, Encoding encoding, List<String> targets, GatedOutputs gates, Exemplars exemplars) {
    private static final int HEAD_UNITS = 32;

    SequenceArchitecture {
        targets = List.copyOf(targets);
        if (targets.size() != gates.levels().size()) {
            throw new IllegalStateException("the targets and their levels do not fit together");
        }
    }

    NetworkPlan plan() {
        return new NetworkPlan(encoding.inputs(), body::wire, 1, HEAD_UNITS, gates.outputs(), gates);
    }

    void save(State state) {
        new Signals(encoding.period(), encoding.extras(), targets).save(state);
        exemplars.save(state.child("exemplars"));
        for (int target = 0; target < targets.size(); target++) {
            gates.levels().get(target).save(state.child("target", target));
        }
    }

    static SequenceArchitecture load(State state, Function<Duration, Body> bodyAt) {
        Signals signals = Signals.load(state);
        List<Levels> levels = IntStream.range(0, signals.targets().size())
                .mapToObj(target -> Levels.load(state.child("target", target)))
                .toList();
        return new SequenceArchitecture(
                bodyAt.apply(signals.period()),
                new Encoding(signals.period(), signals.extras()),
                signals.targets(),
                new GatedOutputs(levels),
                Exemplars.load(state.child("exemplars")));
    }
}
