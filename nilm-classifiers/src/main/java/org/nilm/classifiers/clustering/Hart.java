package org.nilm.classifiers.clustering;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.events.Detector;
import org.nilm.events.detectors.SteadyState;
import org.nilm.events.support.Citations;

/**
 * Hart's method. Each fall is paired with the open rise that mirrors it, which is a load's one run. A pair with the
 * steps ΔP and ΔQ is the point
 *
 * <pre>
 * (ln(ΔP + 50 W), atan(ΔQ / ΔP))
 * </pre>
 *
 * <p>with a further angle for each phase, and mean shift clusters the points. A cluster is an appliance; its estimate
 * is the step of each of its pairs for as long as that lasts. Circuit meters, where there are any, only name the
 * clusters. An appliance with several levels becomes several clusters.
 *
 * <p>Source: G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992.
 */
@AutoService(Trainer.class)
public final class Hart extends Configurable<Hart> implements Trainer {

    @Help(ClusterTraining.DETECTOR_HELP)
    private Detector detector = new SteadyState();

    @Help(ClusterTraining.NAMES_HELP)
    private Map<String, String> names = Map.of();

    /** The default options. */
    public Hart() {}

    @Override
    protected void check() {
        names = ClusterTraining.checked(names);
    }

    /** What finds the events. */
    public Detector detector() {
        return detector;
    }

    /** A copy with {@link #detector()} changed. */
    public Hart withDetector(Detector detector) {
        return with(copy -> copy.detector = detector);
    }

    /** Names for the clusters, by their names in the trained model, such as cluster_1. */
    public Map<String, String> names() {
        return names;
    }

    /** A copy with {@link #names()} changed. */
    public Hart withNames(Map<String, String> names) {
        return with(copy -> copy.names = names);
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
    public Model load(State state) {
        return ClusterModel.load(detector, false, state);
    }
}
