package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;

/**
 * A general network that has gone on learning from labelled data. It reads mains of any period as minutes.
 *
 * @param taught the targets that this network has learnt
 * @param earlier the model before tuning, if it is the built-in one or has other targets. Its targets come first. Tuning moves every weight, so only it still knows those that the data lacked.
 */
record FineTunedModel(
        GeneralNetwork network,
        int passes,
        List<String> targets,
        int[] outputs,
        List<String> taught,
        @Nullable PretrainedModel earlier,
        List<LearningCurve> learningCurves)
        implements PretrainedModel {

    /** After tuning the built-in model keeps this say, since it reads the weeks around a sample and the tuned network does not. */
    private static final double BUILT_IN_SAY = 0.3;

    static FineTunedModel load(State state) {
        List<Levels> levels = IntStream.range(0, state.integer("heads"))
                .mapToObj(output -> Levels.load(state.child("head", output)))
                .toList();
        return new FineTunedModel(
                GeneralNetwork.of(
                        new Pyramid(state.integer("width")), NetworkWeights.load(state.child("weights")), levels),
                state.integer("passes"),
                state.texts("targets"),
                state.ints("outputs"),
                state.texts("taught"),
                state.child("earlier").has("targets") ? loadEarlier(state.child("earlier")) : null,
                Curves.load(state));
    }

    private static PretrainedModel loadEarlier(State state) {
        return state.has("taught") ? load(state) : GeneralModel.load(state);
    }

    @Override
    public void save(State state) {
        state.put("width", network.body().width());
        state.put("passes", passes);
        state.put("targets", targets);
        state.put("outputs", outputs);
        state.put("taught", taught);
        state.put("heads", network.levels().size());
        for (int output = 0; output < network.levels().size(); output++) {
            network.levels().get(output).save(state.child("head", output));
        }
        network.weights().save(state.child("weights"));
        if (earlier != null) {
            earlier.save(state.child("earlier"));
        }
        Curves.save(learningCurves, state);
    }

    @Override
    public Duration reach() {
        return GeneralModel.reach(earlier == null ? passes : GeneralModel.PASSES);
    }

    @Override
    public float[][] estimate(Mains mains) {
        Regridded minutes = Regridded.toMinutes(mains.grid(), mains.power());
        Gate[] gates = byMinute(minutes);
        float[][] watts = Arrays.stream(gates).map(Gate::watts).toArray(float[][]::new);
        if (!mains.net()) {
            // Types do not overlap, whereas any other circuit may hold one.
            int[] types = IntStream.range(0, outputs.length)
                    .filter(target -> outputs[target] < GeneralNetwork.TARGETS.size())
                    .toArray();
            GeneralModel.fitUnder(
                    minutes.mains(),
                    Arrays.stream(types).mapToObj(target -> gates[target]).toArray(Gate[]::new),
                    Arrays.stream(types).mapToObj(target -> watts[target]).toArray(float[][]::new));
        }
        return Arrays.stream(watts).map(minutes::spread).toArray(float[][]::new);
    }

    @Override
    public Gate[] byMinute(Regridded minutes) {
        Gate[] own = network.meanOfPasses(passes, new MainsInputs(minutes.grid(), minutes.mains()));
        Gate[] before = earlier == null ? new Gate[0] : earlier.byMinute(minutes);
        Gate[] gates = new Gate[targets.size()];
        for (int target = 0; target < gates.length; target++) {
            if (!isTaught(target)) {
                gates[target] = before[target];
            } else if (earlier instanceof GeneralModel && target < before.length) {
                gates[target] = pooled(own[outputs[target]], before[target]);
            } else {
                gates[target] = own[outputs[target]];
            }
        }
        return gates;
    }

    /** The weighted mean of the log-odds, and of the powers by their probabilities. */
    private static Gate pooled(Gate tuned, Gate builtIn) {
        int size = tuned.probability().length;
        Gate pooled = new Gate(new float[size], new float[size], tuned.standbyWatts());
        for (int i = 0; i < size; i++) {
            double logOdds = (1 - BUILT_IN_SAY) * Gate.logOdds(tuned.probability()[i])
                    + BUILT_IN_SAY * Gate.logOdds(builtIn.probability()[i]);
            double builtInShare = BUILT_IN_SAY * builtIn.probability()[i];
            builtInShare /= builtInShare + (1 - BUILT_IN_SAY) * tuned.probability()[i] + Float.MIN_NORMAL;
            pooled.probability()[i] = (float) (1 / (1 + Math.exp(-logOdds)));
            pooled.onWatts()[i] =
                    (float) (tuned.onWatts()[i] + builtInShare * (builtIn.onWatts()[i] - tuned.onWatts()[i]));
        }
        return pooled;
    }

    private boolean isTaught(int target) {
        return taught.contains(targets.get(target));
    }

    @Override
    public List<Table> describe() {
        return List.of(targetsTable(
                targets,
                target -> GeneralNetwork.TARGETS.stream().skip(outputs[target]).findFirst(),
                this::isTaught));
    }

    /** @param builtIn by target, the pretrained type that it started from */
    static Table targetsTable(List<String> targets, IntFunction<Optional<String>> builtIn, IntPredicate taught) {
        return new Table(
                "Fine-tuned targets",
                "A target that the latest tuning lacked is estimated as it was before.",
                List.of("target", "started from", "in the latest tuning"),
                IntStream.range(0, targets.size())
                        .mapToObj(target -> List.of(
                                Table.Value.of(targets.get(target)),
                                Table.Value.of(builtIn.apply(target)
                                        .map(type -> "the built-in " + type)
                                        .orElse("a new output")),
                                Table.Value.of(taught.test(target) ? "yes" : "no")))
                        .toList());
    }
}
