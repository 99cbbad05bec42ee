package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;

/** Estimates a share of the mains above a level, and tells in its description what it was shown. */
@AutoService(Trainer.class)
public record Spy(
        @Help("The level in watts above which it claims the mains")
        double above,

        @Help("Whether training throws") boolean fails)
        implements Trainer {
    public Spy() {
        this(1000, false);
    }

    @Override
    public String name() {
        return "spy";
    }

    @Override
    public String summary() {
        return "Records what it is shown";
    }

    private static String shown(String step, TrainingSet data) {
        return step + " " + data.houses() + " " + data.samples() / 1440 + " days " + data.targetNames();
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        if (fails) {
            throw new IllegalStateException("planted failure");
        }
        return new Claim(above, data.targetNames(), List.of(shown("train", data)));
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return new Claim(above, data.targetNames(), List.of(shown("train", data), shown("adapt", newHouse)));
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(
                new Claim(above, model.targets(), List.of(((Claim) model).steps.get(0), shown("tune", data))));
    }

    @Override
    public Model load(State state) {
        return new Claim(above, state.texts("targets"), state.texts("steps"));
    }

    private record Claim(double above, List<String> targets, List<String> steps) implements Model {
        @Override
        public Duration reach() {
            return Duration.ZERO;
        }

        @Override
        public float[][] estimate(Mains mains) {
            float[][] estimates = new float[targets.size()][mains.size()];
            for (int i = 0; i < mains.size(); i++) {
                estimates[0][i] = (float) (mains.power()[i] - above);
            }
            return estimates;
        }

        @Override
        public void save(State state) {
            state.put("targets", targets);
            state.put("steps", steps);
        }

        @Override
        public List<Table> describe() {
            return List.of(new Table("Shown", String.join("; ", steps), List.of(), List.of()));
        }
    }
}
