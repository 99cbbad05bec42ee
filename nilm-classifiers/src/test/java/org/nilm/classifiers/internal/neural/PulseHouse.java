package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

/** Houses in which each appliance makes rectangular pulses of its own power. */
final class PulseHouse {
    static final Duration MINUTE = Duration.ofMinutes(1);

    private PulseHouse() {}

    static TrainingSet of(String house, Duration period, int samples, Map<String, Integer> watts) {
        SplittableRandom random = new SplittableRandom(house.hashCode());
        Map<String, Integer> sorted = new TreeMap<>(watts);
        float[] mains = new float[samples];
        Arrays.fill(mains, 100);
        List<float[]> truth = new ArrayList<>();
        for (int power : sorted.values()) {
            float[] own = new float[samples];
            for (int start = random.nextInt(50); start + 12 < samples; start += random.nextInt(40, 120)) {
                for (int i = start; i < start + 12; i++) {
                    own[i] = power;
                    mains[i] += power;
                }
            }
            truth.add(own);
        }
        Grid grid = new Grid(Instant.parse("2022-01-01T00:00:00Z"), period, samples);
        return new TrainingSet(
                period,
                sorted.keySet().stream().map(name -> new Target(name, 50)).toList(),
                List.of(new Segment(house, Mains.of(grid, mains), truth.toArray(float[][]::new))));
    }

    /** A target's absolute error as a share of its energy. */
    static double error(Model model, TrainingSet data, String target) {
        double error = 0;
        double energy = 0;
        for (Segment segment : data.segments()) {
            float[] estimate =
                    Estimation.bounded(model, segment.mains())[model.targets().indexOf(target)];
            float[] truth = segment.truth()[data.targetNames().indexOf(target)];
            for (int i = 0; i < truth.length; i++) {
                if (!Float.isNaN(truth[i])) {
                    error += Math.abs(estimate[i] - truth[i]);
                    energy += truth[i];
                }
            }
        }
        return error / energy;
    }

    /** The names of the stored weights that differ between two models. */
    static List<String> changedWeights(Model before, Model after) {
        State old = new State();
        State next = new State();
        before.save(old);
        after.save(next);
        return old.contents().keySet().stream()
                .filter(name -> name.endsWith("W") && !Arrays.equals(old.floats(name), next.floats(name)))
                .map(name -> name.substring(name.lastIndexOf('/') + 1))
                .toList();
    }
}
