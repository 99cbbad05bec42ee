package org.nilm.classifiers.internal.general;

import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.neural.DirectPass;
import org.nilm.classifiers.internal.neural.GatedOutputs;
import org.nilm.classifiers.internal.neural.NetworkPool;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.Plan;
import org.nilm.classifiers.internal.neural.Tiling;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.internal.generator.LoadType;

/** One network for every pass over a house. The first pass has zeros in place of the {@link HouseContext}. */
final class GeneralNetwork {
    static final int INPUTS = MainsInputs.COLUMNS + HouseContext.COLUMNS;
    static final List<String> TARGETS =
            Arrays.stream(LoadType.values()).map(LoadType::label).toList();

    private static final GatedOutputs OUTPUTS = new GatedOutputs(
            Arrays.stream(LoadType.values()).map(GeneralNetwork::levels).toList());
    private static final float[] EMPHASIS = emphasis();

    private final Pyramid body;
    private final NetworkWeights weights;
    private final Tiling tiling;

    private GeneralNetwork(Pyramid body, NetworkWeights weights, Tiling.Forward forward, boolean onAllCores) {
        this.body = body;
        this.weights = weights;
        this.tiling = new Tiling(body, INPUTS, OUTPUTS, forward, onAllCores);
    }

    /** For estimating: it starts at once, and spreads one house over the cores. */
    static GeneralNetwork of(Pyramid body, NetworkWeights weights) {
        return new GeneralNetwork(
                body,
                weights,
                (windows, inputs) -> DirectPass.outputs(body::stack, weights, windows, inputs, INPUTS),
                true);
    }

    /** For pretraining, in which Deeplearning4j runs already and each core has houses of its own. */
    static GeneralNetwork inTraining(Pyramid body, NetworkWeights weights) {
        return new GeneralNetwork(body, weights, new NetworkPool(plan(body), weights)::outputs, false);
    }

    static Plan plan(Pyramid body) {
        return new Plan(INPUTS, body::wire, 1, 2 * body.width(), OUTPUTS.outputs(), GeneralNetwork::loss);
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
                case WATER_HEATER, AIR_CONDITIONER, ELECTRIC_VEHICLE -> 0.1f;
            };
        }
        return byOutput;
    }

    /** From what power a type runs, and the unit of its output, which is near its mean power when it does. */
    private static Levels levels(LoadType type) {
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
        };
    }

    Pyramid body() {
        return body;
    }

    NetworkWeights weights() {
        return weights;
    }

    /** The inputs of the pass that follows a number of earlier ones. */
    Tiling.Inputs inputsAfter(int passes, MainsInputs mains) {
        if (passes == 0) {
            return (from, to, inputs, row) -> mains.write(from, to, inputs, row, INPUTS);
        }
        HouseContext context = new HouseContext(mains, gates(passes, mains));
        return (from, to, inputs, row) -> {
            mains.write(from, to, inputs, row, INPUTS);
            context.write(from, to, inputs, row, INPUTS, MainsInputs.COLUMNS);
        };
    }

    /** What the last of some passes finds. */
    Gate[] gates(int passes, MainsInputs mains) {
        return tiling.gates(mains.grid(), inputsAfter(passes - 1, mains));
    }
}
