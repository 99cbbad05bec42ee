package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.transfer.Exemplars;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;

/** All of a sequence model but its weights. */
record Design(Body body, Encoding encoding, List<String> targets, Gates gates, Exemplars exemplars) {
    private static final int HEAD_UNITS = 32;

    Design {
        targets = List.copyOf(targets);
        if (targets.size() != gates.levels().size()) {
            throw new IllegalStateException("the targets and their levels do not fit together");
        }
    }

    Plan plan() {
        return new Plan(encoding.inputs(), body::wire, 1, HEAD_UNITS, gates.outputs(), gates);
    }

    void save(State state) {
        new Signals(encoding.period(), encoding.extras(), targets).save(state);
        exemplars.save(state.child("exemplars"));
        for (int target = 0; target < targets.size(); target++) {
            Levels own = gates.levels().get(target);
            state.child("target", target)
                    .put("levels", new float[] {own.runningWatts(), own.meanWatts(), own.standbyWatts()});
        }
    }

    static Design load(State state, Function<Duration, Body> bodyAt) {
        Signals signals = Signals.load(state);
        List<Levels> levels = IntStream.range(0, signals.targets().size())
                .mapToObj(target -> state.child("target", target).floats("levels"))
                .map(watts -> new Levels(watts[0], watts[1], watts[2]))
                .toList();
        return new Design(
                bodyAt.apply(signals.period()),
                new Encoding(signals.period(), signals.extras()),
                signals.targets(),
                new Gates(levels),
                Exemplars.load(state.child("exemplars")));
    }
}
