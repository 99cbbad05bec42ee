package example;

import java.time.Duration;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;

/** A whole-signal model. nilm deals with gaps and bounds, and writes its state to the model file. */
public record Lookup() implements Trainer {
    @Override
    public String name() {
        return "lookup";
    }

    @Override
    public String summary() {
        return "Gives each target its mean power at the same 100 W level of the mains in training";
    }

    private static int slot(int target, float mains) {
        return 200 * target + (int) Math.max(0, Math.min(199, mains / 100));
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        float[] means = new float[200 * data.targets().size()];
        int[] counts = new int[means.length];
        for (Segment segment : data.segments()) {
            for (int target = 0; target < data.targets().size(); target++) {
                for (int i = 0; i < segment.size(); i++) {
                    float truth = segment.truth()[target][i];
                    int slot = slot(target, segment.mains().power()[i]);
                    means[slot] += Float.isNaN(truth) ? 0 : (truth - means[slot]) / ++counts[slot];
                }
            }
        }
        State state = new State();
        state.put("targets", data.targetNames());
        state.put("means", means);
        return load(state);
    }

    @Override
    public Model load(State state) {
        float[] means = state.floats("means");
        return Model.of(state.texts("targets"), Duration.ZERO, state, (mains, target) -> {
            float[] watts = mains.power().clone();
            for (int i = 0; i < watts.length; i++) {
                watts[i] = means[slot(target, watts[i])];
            }
            return watts;
        });
    }
}
