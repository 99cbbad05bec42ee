package org.nilm.classifiers.internal.clusters;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.sharing.Memo;
import org.nilm.classifiers.internal.sharing.Shareable;
import org.nilm.classifiers.internal.sharing.SharedDetector;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.events.Detector;
import org.nilm.events.internal.Citations;
import org.nilm.events.internal.detect.SteadyState;

/** Hart's method: pairs of steps between steady states, clustered by their power in each channel. */
@AutoService(Trainer.class)
public record Hart(
        @Help(ClusterTraining.DETECTOR_HELP) Detector detector,
        @Help(ClusterTraining.NAMES_HELP) Map<String, String> names)
        implements Trainer, Shareable {
    public Hart {
        names = ClusterTraining.checked(names);
    }

    public Hart() {
        this(new SteadyState(), Map.of());
    }

    @Override
    public String name() {
        return "hart";
    }

    @Override
    public String summary() {
        return "Pairs on and off edges and clusters them by power; needs no circuit meters";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.HART);
    }

    @Override
    public boolean needsLabels() {
        return false;
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return new ClusterTraining(detector, false, Clusterings::meanShift, names).train(data, progress);
    }

    @Override
    public Trainer sharing(Memo.Client memo) {
        return new Hart(new SharedDetector(detector, memo), names);
    }

    @Override
    public Model load(State state) {
        return ClusterModel.load(detector, false, state);
    }
}
