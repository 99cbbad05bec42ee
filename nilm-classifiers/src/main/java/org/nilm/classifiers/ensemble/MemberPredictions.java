package org.nilm.classifiers.ensemble;

import java.util.List;
import java.util.function.BiFunction;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Mains;

/** What some models make of one stretch of mains, all in the form of gates. */
final class MemberPredictions {
    /** The probability that an estimate of a model without a gate stands for. */
    private static final float UNGATED_CONFIDENCE = 0.99f;

    private final int size;
    private final List<BiFunction<String, Levels, Gate>> members;

    MemberPredictions(List<Model> models, Mains mains) {
        size = mains.size();
        members = models.stream().map(model -> ask(model, mains)).toList();
    }

    /** By member. One that does not know the target holds it off, and must be given no weight. */
    Gate[] on(String target, Levels levels) {
        return members.stream().map(member -> member.apply(target, levels)).toArray(Gate[]::new);
    }

    private BiFunction<String, Levels, Gate> ask(Model model, Mains mains) {
        List<String> names = model.targets();
        if (model instanceof Gated gated) {
            Gate[] gates = gated.gates(mains);
            return (target, levels) ->
                    names.contains(target) ? gates[names.indexOf(target)] : gateOf(new float[size], levels);
        }
        float[][] estimates = model.estimate(mains);
        return (target, levels) ->
                gateOf(names.contains(target) ? estimates[names.indexOf(target)] : new float[size], levels);
    }

    private Gate gateOf(float[] watts, Levels levels) {
        Gate gate = new Gate(new float[size], new float[size], levels.standbyWatts());
        for (int i = 0; i < size; i++) {
            boolean running = watts[i] >= levels.runningWatts();
            gate.probability()[i] = running ? UNGATED_CONFIDENCE : 1 - UNGATED_CONFIDENCE;
            gate.onWatts()[i] = running ? watts[i] : levels.meanWatts();
        }
        return gate;
    }
}
