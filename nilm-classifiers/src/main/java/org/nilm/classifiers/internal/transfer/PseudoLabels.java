package org.nilm.classifiers.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

/**
 * Lets a model's own estimates stand in for meters that a house lacks.
 *
 * <p>After training, {@code tcn} and {@code lstm} label the new house's mains themselves. An activation whose
 * probability averages 0.85 becomes a label, a doubtful one is left out of the loss, and the rest counts as off. They
 * then train for a quarter as many epochs again on the old and new houses together, with activations transplanted
 * between them. {@code seq2point} ignores the new mains.
 */
public final class PseudoLabels {
    /** A stretch in which the probability passes this may be an activation. */
    private static final float POSSIBLE = 0.2f;

    /** It is taken for one if its probability averages this where it is more likely on than off. */
    private static final float CONFIDENT = 0.85f;

    private PseudoLabels() {}

    /**
     * Labelled data with all of a model's targets, in its order, and then the data's other targets. Those that the data
     * lacks get the model's estimates, so that tuning the shared layers does not make it forget them.
     */
    public static TrainingSet completed(TrainingSet data, Model model, List<Levels> levels) {
        List<String> measured = data.targetNames();
        List<Target> targets = new ArrayList<>();
        for (int target = 0; target < levels.size(); target++) {
            targets.add(
                    new Target(model.targets().get(target), levels.get(target).runningWatts()));
        }
        data.targets().stream()
                .filter(target -> !model.targets().contains(target.name()))
                .forEach(targets::add);
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : data.segments()) {
            float[][] estimates = Estimation.bounded(model, segment.mains());
            float[][] truth = new float[targets.size()][];
            Arrays.setAll(truth, target -> {
                int column = measured.indexOf(targets.get(target).name());
                return column < 0 ? estimates[target] : segment.truth()[column];
            });
            segments.add(new Segment(segment.house(), segment.mains(), truth));
        }
        return new TrainingSet(data.period(), targets, segments);
    }

    /** Mains labelled with what a model is sure of. Doubtful activations are NaN, and so do not count in training. */
    public static TrainingSet confident(TrainingSet mains, List<Target> targets, Gated model) {
        List<Segment> segments = mains.segments().stream()
                .map(segment -> new Segment(
                        segment.house(),
                        segment.mains(),
                        Arrays.stream(model.gates(segment.mains()))
                                .map(PseudoLabels::confident)
                                .toArray(float[][]::new)))
                .toList();
        return new TrainingSet(mains.period(), targets, segments);
    }

    private static float[] confident(Gate gate) {
        float[] chance = gate.probability();
        float[] watts = new float[chance.length];
        Arrays.fill(watts, gate.standbyWatts());
        for (Run run : Run.where(chance.length, i -> chance[i] > POSSIBLE)) {
            double mean = IntStream.range(run.from(), run.to())
                    .mapToDouble(i -> chance[i])
                    .filter(value -> value > 0.5)
                    .average()
                    .orElse(0);
            for (int i = run.from(); i < run.to(); i++) {
                watts[i] = mean >= CONFIDENT && chance[i] > 0.5 ? gate.onWatts()[i] : Float.NaN;
            }
        }
        return watts;
    }
}
