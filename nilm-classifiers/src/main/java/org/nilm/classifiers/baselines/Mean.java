package org.nilm.classifiers.baselines;

import com.google.auto.service.AutoService;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;

/**
 * Estimates each target at its mean power in training, Σ y(t) / T. It gets total energy about right and timing wholly
 * wrong. It is the mean baseline of N. Batra and others, Towards reproducible state-of-the-art energy disaggregation,
 * ACM BuildSys, 2019.
 */
@AutoService(Trainer.class)
public final class Mean extends Configurable<Mean> implements Trainer {
    public Mean() {}

    @Override
    public String name() {
        return "mean";
    }

    @Override
    public String summary() {
        return "Baseline: every target draws its mean power in training";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        float[] means = new float[data.targets().size()];
        for (int target = 0; target < means.length; target++) {
            double sum = 0;
            long count = 0;
            for (Segment segment : data.segments()) {
                for (float watts : segment.truth()[target]) {
                    if (!Float.isNaN(watts)) {
                        sum += watts;
                        count++;
                    }
                }
            }
            means[target] = (float) (sum / Math.max(1, count));
        }
        return ConstantModel.of(data.targetNames(), means);
    }

    @Override
    public Model load(State state) {
        return ConstantModel.load(state);
    }
}
