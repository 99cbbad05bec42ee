package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.classifiers.internal.neural.NetworkPool;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Mains;
import org.nilm.data.State;

/** A trained {@link Design}: a network for each target, whose overlapping estimates are averaged. */
public record WindowModel(
        Design design,
        Duration period,
        List<String> targets,
        List<Appliance> appliances,
        List<LearningCurve> learningCurves)
        implements Model {
    private static final int BATCH = 64;

    record Appliance(Framing framing, NetworkPool networks) {}

    public static WindowModel load(Design design, State state) {
        List<String> targets = state.texts("targets");
        List<Appliance> appliances = IntStream.range(0, targets.size())
                .mapToObj(target -> state.child("target", target))
                .map(own -> new Appliance(
                        Framing.load(own),
                        new NetworkPool(design.plan(Framing.load(own), 0), NetworkWeights.load(own))))
                .toList();
        return new WindowModel(design, StoredInputs.loadPeriod(state), targets, appliances, Curves.load(state));
    }

    @Override
    public Duration reach() {
        return period.multipliedBy(appliances.stream()
                .mapToInt(own -> own.framing().length())
                .max()
                .orElse(0));
    }

    @Override
    public float[][] estimate(Mains mains) {
        return appliances.stream().map(own -> estimate(mains, own)).toArray(float[][]::new);
    }

    private float[] estimate(Mains mains, Appliance appliance) {
        Framing framing = appliance.framing();
        int stride = framing.stride();
        // Windows are fixed on the clock, so that estimates do not depend on where a file begins.
        long clock = Math.floorDiv(mains.grid().millisAt(0), period.toMillis());
        int first = 1 - framing.outputs() + Math.floorMod(framing.outputs() - 1 - clock, stride);
        float[] sums = new float[mains.size()];
        int[] counts = new int[sums.length];
        for (int start = first; start < sums.length; start += BATCH * stride) {
            float[][] inputs = new float[Math.min(BATCH, (sums.length - start + stride - 1) / stride)][];
            for (int row = 0; row < inputs.length; row++) {
                int from = start + row * stride - framing.lead();
                inputs[row] = design.inputs(
                        framing,
                        mains.grid().slice(from, from + framing.length()),
                        Window.padded(mains.power(), from, framing.length()));
            }
            float[] outputs = appliance.networks().outputs(inputs.length, joined(inputs));
            for (int sample = 0; sample < inputs.length * framing.outputs(); sample++) {
                int at = start + sample / framing.outputs() * stride + sample % framing.outputs();
                if (at >= 0 && at < sums.length) {
                    sums[at] += design.estimate(outputs, sample);
                    counts[at]++;
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = framing.target().watts(sums[i] / counts[i]);
        }
        return sums;
    }

    static float[] joined(float[][] rows) {
        float[] all = new float[rows.length * rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, all, row * rows[0].length, rows[0].length);
        }
        return all;
    }

    @Override
    public void save(State state) {
        StoredInputs.savePeriod(state, period);
        state.put("targets", targets);
        for (int target = 0; target < appliances.size(); target++) {
            appliances.get(target).framing().save(state.child("target", target));
            appliances.get(target).networks().weights().save(state.child("target", target));
        }
        Curves.save(learningCurves, state);
    }
}
