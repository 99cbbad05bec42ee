package org.nilm.classifiers.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.Gates;
import org.nilm.classifiers.internal.ReadsWholeRecord;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.support.Run;

/** What some models make of one stretch of mains, which may have gaps, all in the form of gates. */
final class MemberPredictions {
    /** The probability that an estimate of a model without a gate stands for. */
    private static final float UNGATED_CONFIDENCE = 0.99f;

    private final int size;
    private final List<BiFunction<String, Levels, Gate>> members;

    /** Asks the models about a part of some mains. Those that read minutes read all of the mains, and only once. */
    static Function<Mains, MemberPredictions> within(List<Model> models, Mains whole) {
        List<Optional<Function<Grid, Gate[]>>> read = models.stream()
                .map(model -> model instanceof ReadsWholeRecord own
                        ? Optional.of(own.gatesWithin(whole))
                        : Optional.<Function<Grid, Gate[]>>empty())
                .toList();
        return part -> new MemberPredictions(models, read, part);
    }

    private MemberPredictions(List<Model> models, List<Optional<Function<Grid, Gate[]>>> read, Mains mains) {
        size = mains.size();
        members = IntStream.range(0, models.size())
                .mapToObj(member -> read.get(member)
                        .map(gates -> byName(models.get(member).targets(), gates.apply(mains.grid())))
                        .orElseGet(() -> ask(models.get(member), mains)))
                .toList();
    }

    /** By member. One that does not know the target holds it off, and must be given no weight. */
    Gate[] on(String target, Levels levels) {
        return members.stream().map(member -> member.apply(target, levels)).toArray(Gate[]::new);
    }

    private BiFunction<String, Levels, Gate> ask(Model model, Mains mains) {
        List<String> names = model.targets();
        if (model instanceof Gated gated) {
            return byName(names, Gates.of(gated, mains));
        }
        boolean unbroken = Run.withoutGaps(mains.power()).equals(List.of(new Run(0, size)));
        float[][] estimates = unbroken ? model.estimate(mains) : Estimation.bounded(model, mains);
        return (target, levels) ->
                gateOf(names.contains(target) ? estimates[names.indexOf(target)] : new float[size], levels);
    }

    private BiFunction<String, Levels, Gate> byName(List<String> names, Gate[] gates) {
        return (target, levels) ->
                names.contains(target) ? gates[names.indexOf(target)] : gateOf(new float[size], levels);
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
