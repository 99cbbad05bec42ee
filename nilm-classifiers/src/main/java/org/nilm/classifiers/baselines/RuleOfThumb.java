package org.nilm.classifiers.baselines;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Provenance;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.simulator.support.generator.LoadType;

/**
 * A baseline that learns nothing: a formula on a day's mains, which stands for one type.
 *
 * @param <T> the class that extends this one
 */
public abstract class RuleOfThumb<T extends RuleOfThumb<T>> extends Configurable<T> implements Pretrained {
    RuleOfThumb() {}

    /** Of mains with gaps. */
    abstract float[] watts(Mains mains);

    @Override
    public final boolean needsLabels() {
        return false;
    }

    @Override
    public final List<String> known(List<String> targets) {
        List<String> ofType = targets.stream()
                .filter(target -> LoadType.of(target)
                        .map(LoadType::label)
                        .filter(types()::contains)
                        .isPresent())
                .toList();
        return ofType.size() == 1 ? ofType : List.of();
    }

    @Override
    public final Optional<String> objection(Duration period) {
        return Optional.empty();
    }

    @Override
    public final TrainedModel model() {
        return model(List.of(), Duration.ofMinutes(15));
    }

    @Override
    public final TrainedModel model(List<String> targets, Duration period) {
        List<String> names = targets.isEmpty() ? types() : known(targets);
        if (names.isEmpty()) {
            throw new InputException(lacking(targets).orElseThrow() + " Name a target after that type.");
        }
        return TrainedModel.of(
                this, new Applied(this, names), period, List.of(), List.of(Provenance.of("train", List.of(), 0, 0)));
    }

    @Override
    public final Model train(TrainingSet data, long seed, Progress progress) {
        return model(data.targetNames(), data.period()).model();
    }

    @Override
    public final Model load(State state) {
        return new Applied(this, state.texts("targets"));
    }

    private record Applied(RuleOfThumb<?> rule, List<String> targets) implements Model {
        @Override
        public Duration reach() {
            return Duration.ofDays(1);
        }

        @Override
        public float[][] estimate(Mains mains) {
            return targets.stream().map(target -> rule.watts(mains)).toArray(float[][]::new);
        }

        @Override
        public boolean readsGaps() {
            return true;
        }

        @Override
        public void save(State state) {
            state.put("targets", targets);
        }
    }
}
