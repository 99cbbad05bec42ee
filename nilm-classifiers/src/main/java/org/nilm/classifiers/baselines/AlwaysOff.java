package org.nilm.classifiers.baselines;

import com.google.auto.service.AutoService;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;

/**
 * Estimates 0 W throughout, so its MAE is the mean true power. Many published methods fail to beat it on rarely used
 * appliances.
 */
@AutoService(Trainer.class)
public final class AlwaysOff extends Configurable<AlwaysOff> implements Trainer {
    public AlwaysOff() {}

    @Override
    public String name() {
        return "always-off";
    }

    @Override
    public String summary() {
        return "Baseline: every target draws 0 W";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return ConstantModel.of(data.targetNames(), new float[data.targets().size()]);
    }

    @Override
    public Model load(State state) {
        return ConstantModel.load(state);
    }
}
