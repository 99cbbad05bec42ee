package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Mains;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.internal.sharing.Memo;
import org.nilm.eval.internal.sharing.SharedStages;

/**
 * Gives a trial's targets, in its order, from mains: by a model, or from another tool's file.
 *
 * @param missing counts, for each target that has any, the samples with mains for which the file has no number
 */
record Estimator(Duration reach, Function<Mains, float[][]> estimate, Supplier<Map<String, Long>> missing) {
    /** A target for which an unsupervised model found nothing is estimated as 0 W. */
    static Estimator of(TrainedModel trained, List<String> targets, Memo.Client memo) {
        Model model = SharedStages.model(trained, memo);
        return new Estimator(
                model.reach(),
                mains -> {
                    float[][] outputs = Estimation.bounded(model, mains.keeping(trained.channels()));
                    return targets.stream()
                            .map(model.targets()::indexOf)
                            .map(index -> index >= 0 ? outputs[index] : Scorers.aligned(new float[mains.size()], mains))
                            .toArray(float[][]::new);
                },
                Map::of);
    }
}
