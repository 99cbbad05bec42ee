package org.nilm.classifiers.hmm;

import com.google.auto.service.AutoService;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.transfer.LookAlikes;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.support.Citations;

/**
 * Combinatorial optimisation. It takes each sample x alone, and gives each target i the level w(i) of the likeliest
 * combination:
 *
 * <pre>
 * maximise  Π P(w(i)) · p(x − Σ w(i))
 * </pre>
 *
 * <p>where P is the share of training time at a level, and p the learnt density of the load that no target explains.
 * Hart's form, the sum nearest to x, is the case of equal shares and no such load. Dynamic programming over the sums
 * makes the cost linear in the number of targets.
 *
 * <p>Source: G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992.
 */
@AutoService(Trainer.class)
public final class Co extends Configurable<Co> implements Trainer {
    static final int BACKGROUND_QUANTILES = 1000;

    @Help("The most power levels of a target, rest included; how many it needs is learnt")
    private int maxLevels = 6;

    /** The default options. */
    public Co() {}

    @Override
    protected void check() {
        Require.between("max-levels", maxLevels, 2, 12);
    }

    /** The most power levels of a target, rest included; how many it needs is learnt. */
    public int maxLevels() {
        return maxLevels;
    }

    /** A copy with {@link #maxLevels()} changed. */
    public Co withMaxLevels(int maxLevels) {
        return with(copy -> copy.maxLevels = maxLevels);
    }

    @Override
    public String name() {
        return "co";
    }

    @Override
    public String summary() {
        return "Combinatorial optimisation of power levels over a learnt background";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.HART);
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return data.houses().size() > 1
                ? trainFor(data, data.with(List.of()), seed, progress)
                : new CoModel(loads(data, progress), background(data));
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return new CoModel(loads(data, progress), background(LookAlikes.mixedInto(data, seed)));
    }

    /** Takes the new house's background, and its levels for each target that ran there. */
    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        Map<String, CoModel.Load> loads = new LinkedHashMap<>(((CoModel) model).loads());
        loads(data, progress)
                .forEach((name, load) ->
                        loads.merge(name, load, (old, fresh) -> fresh.watts().length > 1 ? fresh : old));
        return Optional.of(new CoModel(loads, background(data)));
    }

    private Map<String, CoModel.Load> loads(TrainingSet data, Progress progress) {
        Map<String, CoModel.Load> loads = new LinkedHashMap<>();
        for (int index = 0; index < data.targets().size(); index++) {
            int column = index;
            Target target = data.targets().get(column);
            List<float[]> series = data.segments().stream()
                    .map(segment -> segment.truth()[column])
                    .toList();
            Bands levels = LevelLearner.learn(series, target, maxLevels);
            double[] counts = new double[levels.count()];
            for (float[] power : series) {
                for (float watts : power) {
                    counts[levels.of(watts)] += Float.isNaN(watts) ? 0 : 1;
                }
            }
            loads.put(target.name(), new CoModel.Load(levels.medians(), Histograms.shares(counts, 1)));
            progress.update("Learning levels", loads.size(), data.targets().size());
        }
        return loads;
    }

    /** Evenly spaced quantiles of what the targets leave of the mains. */
    private static double[] background(TrainingSet data) {
        double[] rest = data.segments().stream()
                .flatMapToDouble(segment -> {
                    float[] left = segment.mains().power().clone();
                    for (float[] truth : segment.truth()) {
                        for (int i = 0; i < left.length; i++) {
                            left[i] -= Float.isNaN(truth[i]) ? 0 : truth[i];
                        }
                    }
                    return IntStream.range(0, left.length).mapToDouble(i -> Math.max(0, left[i]));
                })
                .sorted()
                .toArray();
        return IntStream.range(0, BACKGROUND_QUANTILES)
                .mapToDouble(i -> rest[(int) ((i + 0.5) / BACKGROUND_QUANTILES * rest.length)])
                .toArray();
    }

    @Override
    public Model load(State state) {
        return CoModel.load(state);
    }
}
