package org.nilm.classifiers.general;

import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.neural.DirectPass;
import org.nilm.classifiers.internal.neural.GatedOutputs;
import org.nilm.classifiers.internal.neural.Loss;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.NetworkPool;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.Tiling;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.simulator.support.generator.LoadType;

/** One network for every pass over a house. The first pass has zeros in place of the {@link HouseContext}. */
final class GeneralNetwork {
    static final int INPUTS = MainsInputs.COLUMNS + HouseContext.COLUMNS;
    static final List<String> TARGETS =
            LoadType.APPLIANCES.stream().map(LoadType::label).toList();

    /** The levels of the pretrained outputs, by type. */
    static final List<Levels> LEVELS =
            LoadType.APPLIANCES.stream().map(GeneralNetwork::levels).toList();

    private static final GatedOutputs OUTPUTS = new GatedOutputs(LEVELS);
    private static final float[] EMPHASIS = emphasis();
    /** Samples by which a pass's strides are moved on the clock, so that two passes do not err at the same edges. */
    private static final int PHASE_SHIFT = 6;

    private final Pyramid body;
    private final NetworkWeights weights;
    private final Tiling tiling;

    private GeneralNetwork(
            Pyramid body, NetworkWeights weights, List<Levels> levels, Tiling.Forward forward, boolean onAllCores) {
        this.body = body;
        this.weights = weights;
        this.tiling = new Tiling(body, INPUTS, new GatedOutputs(levels), forward, onAllCores);
    }

    /** For estimating: it starts at once, and spreads one house over the cores. */
    static GeneralNetwork of(Pyramid body, NetworkWeights weights, List<Levels> levels) {
        return new GeneralNetwork(
                body,
                weights,
                levels,
                (windows, inputs) -> DirectPass.outputs(body::stack, weights, windows, inputs, INPUTS),
                true);
    }

    /** For pretraining, in which Deeplearning4j runs already and each core has houses of its own. */
    static GeneralNetwork inTraining(Pyramid body, NetworkWeights weights) {
        return new GeneralNetwork(body, weights, LEVELS, new NetworkPool(plan(body), weights)::outputs, false);
    }

    static NetworkPlan plan(Pyramid body) {
        return plan(body, OUTPUTS.outputs(), GeneralNetwork::loss);
    }

    static NetworkPlan plan(Pyramid body, int outputs, Loss loss) {
        return new NetworkPlan(INPUTS, body::wire, 1, 2 * body.width(), outputs, loss);
    }

    /** The gradient is weighted by type, and the loss that is shown is not. */
    private static double loss(float[] outputs, float[] labels, float[] gradient) {
        double loss = OUTPUTS.evaluate(outputs, labels, gradient);
        for (int row = 0; row < gradient.length; row += EMPHASIS.length) {
            for (int output = 0; output < EMPHASIS.length; output++) {
                gradient[row + output] *= EMPHASIS[output];
            }
        }
        return loss;
    }

    /** Loads that run for hours would otherwise take up the network, and leave little for those that run for minutes. */
    private static float[] emphasis() {
        float[] byOutput = new float[OUTPUTS.outputs()];
        for (int output = 0; output < byOutput.length; output++) {
            byOutput[output] = switch (LoadType.values()[output * TARGETS.size() / byOutput.length]) {
                case KETTLE, MICROWAVE -> 1.5f;
                case DISHWASHER, WASHER -> 1;
                case FRIDGE -> 0.6f;
                case OVEN, DRYER, POOL_PUMP -> 0.25f;
                case WATER_HEATER, AIR_CONDITIONER, ELECTRIC_VEHICLE, PV, ALWAYS_ON -> 0.1f;
            };
        }
        return byOutput;
    }

    /** From what power a type runs, and the unit of its output, which is near its mean power when it does. */
    static Levels levels(LoadType type) {
        return switch (type) {
            case KETTLE -> new Levels(100, 1700, 0);
            case MICROWAVE -> new Levels(100, 900, 0);
            case DISHWASHER -> new Levels(12, 700, 0);
            case WASHER -> new Levels(20, 500, 0);
            case FRIDGE -> new Levels(25, 130, 0);
            case OVEN, DRYER -> new Levels(100, 1800, 0);
            case WATER_HEATER -> new Levels(100, 2500, 0);
            case AIR_CONDITIONER -> new Levels(100, 1500, 0);
            case POOL_PUMP -> new Levels(80, 900, 0);
            case ELECTRIC_VEHICLE -> new Levels(200, 4500, 0);
            case PV -> new Levels(20, 2000, 0);
            case ALWAYS_ON -> new Levels(1, 200, 0);
        };
    }

    static int output(LoadType type) {
        return TARGETS.indexOf(type.label());
    }

    Pyramid body() {
        return body;
    }

    /** By output: the types, and then any targets that tuning added. */
    List<Levels> levels() {
        return tiling.meaning().levels();
    }

    NetworkWeights weights() {
        return weights;
    }

    /** The inputs of a first pass. */
    static Tiling.Inputs plainInputs(MainsInputs mains) {
        return (from, to, inputs, row) -> mains.write(from, to, inputs, row, INPUTS);
    }

    /** The inputs of the pass that follows one which found these gates. */
    static Tiling.Inputs inputsAfter(Gate[] previous, MainsInputs mains) {
        HouseContext context = new HouseContext(mains, previous);
        return (from, to, inputs, row) -> {
            mains.write(from, to, inputs, row, INPUTS);
            context.write(from, to, inputs, row, INPUTS, MainsInputs.COLUMNS);
        };
    }

    Gate[] firstPass(MainsInputs mains) {
        return tiling.gates(mains.grid(), plainInputs(mains));
    }

    /** The mean of some passes. A later one mends doubtful runs, but can also talk itself into a wrong appliance. */
    Gate[] meanOfPasses(int passes, MainsInputs mains) {
        int size = mains.grid().size();
        Gate[] mean = new Gate[levels().size()];
        Arrays.setAll(
                mean,
                type -> new Gate(
                        new float[size], new float[size], levels().get(type).standbyWatts()));
        Gate[] latest = firstPass(mains);
        addTo(mean, latest, passes);
        for (int pass = 1; pass < passes; pass++) {
            int shift = (pass - 1) * PHASE_SHIFT;
            latest = tiling.gates(mains.grid().slice(shift, size + shift), inputsAfter(latest, mains));
            addTo(mean, latest, passes);
        }
        return mean;
    }

    /** Each pass's power counts by its probability. */
    private static void addTo(Gate[] mean, Gate[] pass, int passes) {
        for (int type = 0; type < mean.length; type++) {
            float[] probability = mean[type].probability();
            float[] watts = mean[type].onWatts();
            for (int i = 0; i < watts.length; i++) {
                float weight = pass[type].probability()[i] / passes;
                if (weight > 0) {
                    probability[i] += weight;
                    watts[i] += weight / probability[i] * (pass[type].onWatts()[i] - watts[i]);
                }
            }
        }
    }
}
