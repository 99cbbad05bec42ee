package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.data.Mains;
import org.nilm.data.State;

/** A trained seq2point: a network for each target. */
public record PointModel(
        Signals signals, PointWindow window, List<Appliance> appliances, List<LearningCurve> learningCurves)
        implements Model {
    private static final int BATCH = 128;

    /** A network, and the watts that its output of 1 stands for. */
    record Appliance(NetworkPool networks, double watts) {}

    public static PointModel load(State state, Duration length) {
        Signals signals = Signals.load(state);
        double[] means = state.doubles("means");
        if (means.length != 1 + signals.extras().size()) {
            throw new IllegalStateException("the channels and their means do not fit together");
        }
        PointWindow window = new PointWindow(
                PointWindow.radius(length, signals.period()), signals.extras(), means, state.doubles("deviations"));
        List<Appliance> appliances = IntStream.range(0, signals.targets().size())
                .mapToObj(target -> state.child("target", target))
                .map(own ->
                        new Appliance(new NetworkPool(window.plan(), NetworkWeights.load(own)), own.number("watts")))
                .toList();
        return new PointModel(signals, window, appliances, Curves.load(state));
    }

    @Override
    public List<String> targets() {
        return signals.targets();
    }

    @Override
    public Duration reach() {
        return signals.period().multipliedBy(window.radius());
    }

    @Override
    public float[][] estimate(Mains mains) {
        float[][] estimates = new float[appliances.size()][mains.size()];
        for (int from = 0; from < mains.size(); from += BATCH) {
            int count = Math.min(BATCH, mains.size() - from);
            float[] inputs = new float[count * window.size()];
            for (int i = 0; i < count; i++) {
                window.write(mains, from + i, inputs, i);
            }
            for (int target = 0; target < estimates.length; target++) {
                Appliance appliance = appliances.get(target);
                float[] outputs = appliance.networks().outputs(count, inputs);
                for (int i = 0; i < count; i++) {
                    estimates[target][from + i] = (float) (outputs[i] * appliance.watts());
                }
            }
        }
        return estimates;
    }

    @Override
    public void save(State state) {
        signals.save(state);
        state.put("means", window.means());
        state.put("deviations", window.deviations());
        for (int target = 0; target < appliances.size(); target++) {
            State own = state.child("target", target);
            own.put("watts", appliances.get(target).watts());
            appliances.get(target).networks().weights().save(own);
        }
        Curves.save(learningCurves, state);
    }
}
