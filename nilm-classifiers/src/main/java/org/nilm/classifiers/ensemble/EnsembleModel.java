package org.nilm.classifiers.ensemble;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.ReadsWholeRecord;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;

/**
 * Trained members, and how their predictions are blended.
 *
 * @param names of the members, all different
 */
record EnsembleModel(
        Duration period, List<Trainer> trainers, List<String> names, List<Model> members, List<Blend> blends)
        implements Model {
    /** The predictions of all members on all targets are held for this many samples at a time. */
    private static final int BLOCK_SAMPLES = 1 << 18;

    static EnsembleModel load(State state, List<Trainer> trainers, List<String> names) {
        Duration period = StoredInputs.loadPeriod(state);
        List<String> targets = state.texts("targets");
        return new EnsembleModel(
                period,
                trainers,
                names,
                IntStream.range(0, trainers.size())
                        .mapToObj(member -> loadMember(trainers.get(member), state.child("member", member)))
                        .toList(),
                IntStream.range(0, targets.size())
                        .mapToObj(target ->
                                Blend.load(state.child("blend", target), targets.get(target), trainers.size(), period))
                        .toList());
    }

    private static Model loadMember(Trainer trainer, State state) {
        return LeftOut.isStoredIn(state) ? new LeftOut() : trainer.load(state);
    }

    @Override
    public void save(State state) {
        StoredInputs.savePeriod(state, period);
        state.put("targets", targets());
        for (int member = 0; member < members.size(); member++) {
            members.get(member).save(state.child("member", member));
        }
        for (int target = 0; target < blends.size(); target++) {
            blends.get(target).save(state.child("blend", target));
        }
    }

    @Override
    public List<String> targets() {
        return blends.stream().map(Blend::target).toList();
    }

    @Override
    public Duration reach() {
        return reachOf(members.stream());
    }

    private Duration reachOf(Stream<Model> some) {
        return some.map(Model::reach)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO)
                .plus(period.multipliedBy(
                        blends.stream().mapToInt(Blend::radius).max().orElse(0)));
    }

    @Override
    public boolean readsGaps() {
        return members.stream().anyMatch(Model::readsGaps);
    }

    @Override
    public boolean boundsItself() {
        return targets().contains(ApplianceTypes.PV);
    }

    @Override
    public boolean isPretrained() {
        return members.stream().anyMatch(Model::isPretrained);
    }

    @Override
    public float[][] estimate(Mains mains) {
        return inBlocks(mains, this::estimate);
    }

    @Override
    public Optional<float[][]> probabilities(Mains mains) {
        return Optional.of(inBlocks(
                mains,
                (predictions, part) -> blends.stream()
                        .map(blend -> blend.gate(predictions).probability())
                        .toArray(float[][]::new)));
    }

    private float[][] inBlocks(Mains mains, BiFunction<MemberPredictions, Mains, float[][]> method) {
        Function<Mains, MemberPredictions> predictions = MemberPredictions.within(members, mains);
        Function<Mains, float[][]> onBlock = part -> method.apply(predictions.apply(part), part);
        Duration reach = reachOf(members.stream().filter(member -> !(member instanceof ReadsWholeRecord)));
        Duration block = Collections.max(List.of(period.multipliedBy(BLOCK_SAMPLES), reach.multipliedBy(8)));
        // Every cut costs two margins, which is not worth it for mains little longer than a block with its own.
        if (period.multipliedBy(mains.size()).compareTo(block.plus(reach.multipliedBy(4))) <= 0) {
            return onBlock.apply(mains);
        }
        return Estimation.inBlocks(mains, block, reach.plus(period), blends.size(), onBlock);
    }

    private float[][] estimate(MemberPredictions predictions, Mains mains) {
        float[][] watts = new float[blends.size()][];
        float[][] probability = new float[blends.size()][];
        for (int target = 0; target < watts.length; target++) {
            Gate gate = blends.get(target).gate(predictions);
            watts[target] = gate.watts();
            probability[target] = gate.probability();
        }
        int pv = targets().indexOf(ApplianceTypes.PV);
        int[] groups = blends.stream().mapToInt(Blend::group).toArray();
        if (pv >= 0) {
            Reconciliation.reconcileUnderRoof(watts, probability, groups, mains.power(), pv);
        } else if (!mains.net()) {
            Reconciliation.reconcile(watts, probability, groups, mains.power());
        }
        return watts;
    }

    @Override
    public List<Table> describe() {
        return Stream.concat(
                        Stream.of(weightsTable(), targetsTable()),
                        members.stream().flatMap(member -> member.describe().stream()))
                .toList();
    }

    @Override
    public List<LearningCurve> learningCurves() {
        List<LearningCurve> curves = new ArrayList<>();
        for (int member = 0; member < members.size(); member++) {
            for (LearningCurve curve : members.get(member).learningCurves()) {
                curves.add(new LearningCurve(names.get(member) + ": " + curve.name(), curve.steps(), curve.losses()));
            }
        }
        return curves;
    }

    private Table weightsTable() {
        int[] taking = IntStream.range(0, members.size())
                .filter(member -> !(members.get(member) instanceof LeftOut))
                .toArray();
        List<List<Value>> rows = new ArrayList<>();
        for (Blend blend : blends) {
            for (int member : taking) {
                rows.add(List.of(
                        Value.of(blend.target()),
                        Value.of(names.get(member)),
                        Value.of(blend.weights().gate()[member], 2),
                        Value.of(blend.weights().on()[member], 2),
                        heldOutError(blend, member)));
            }
        }
        return new Table(
                "Ensemble weights",
                "Each member's say in whether a target runs, and in its power when it does. The error is "
                        + "that of a short training on a part of the data, measured on the rest.",
                List.of("target", "member", "on/off", "running power", "held-out MAE (W)"),
                rows);
    }

    private static Value heldOutError(Blend blend, int member) {
        double error = blend.errors()[member];
        return Double.isNaN(error) ? Value.undefined("not rehearsed") : Value.of(error, 1);
    }

    private Table targetsTable() {
        return new Table(
                "Ensemble targets",
                "The estimates of one group are kept, in sum, within the mains.",
                List.of("target", "smoothed over", "group"),
                blends.stream()
                        .map(blend -> List.of(
                                Value.of(blend.target()),
                                Value.of(Durations.format(period.multipliedBy(2L * blend.radius() + 1))),
                                Value.of(blend.group() + 1L)))
                        .toList());
    }
}
