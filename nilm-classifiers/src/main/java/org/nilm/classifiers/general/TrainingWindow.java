package org.nilm.classifiers.general;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.nilm.classifiers.general.WindowOutputs.Truth;
import org.nilm.classifiers.internal.neural.StackedNetwork;
import org.nilm.data.Grid;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;

/**
 * One window of a house, with what the network is told and what it should answer.
 *
 * @param truth by output, for those that are known
 */
record TrainingWindow(WindowInputs house, int from, int length, int[] owned, Map<Integer, Truth> truth) {
    /** Adds to the network's gradient, and returns the loss of a sample. */
    double backpropagate(Blueprint blueprint, StackedNetwork network) {
        double[] loss = new double[1];
        network.backpropagate(house.of(from, length, owned), outputs -> {
            float[] derivatives = new float[outputs.length];
            truth.forEach((output, right) -> loss[0] +=
                    new WindowOutputs(blueprint, output, outputs, house.mains(), from).loss(right, derivatives));
            return derivatives;
        });
        return loss[0] / length;
    }

    /** Windows of one generated house. A long record costs more to make, and has seasons to show, so it gives more. */
    static List<TrainingWindow> generated(Blueprint blueprint, int stride, Duration readingPeriod, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double kind = random.nextDouble();
        double days =
                kind < 0.25 ? between(1, 9, random) : kind < 0.8 ? between(9, 70, random) : between(70, 370, random);
        Grid grid = new Grid(Instant.EPOCH, blueprint.period(), (int)
                (days * Duration.ofDays(1).dividedBy(blueprint.period())));
        GeneratedHouse house = GeneratedHouse.drawElectrified(random.nextLong(), grid.period(), grid.size());
        WindowInputs inputs = new WindowInputs(blueprint, asRead(house.mains(), grid, readingPeriod), readingPeriod);
        Map<Integer, Truth> truth = new TreeMap<>();
        for (LoadType type : LoadType.values()) {
            int output = blueprint.names().indexOf(type.label());
            if (output >= 0) {
                float[] watts = asRead(house.truth(type), grid, readingPeriod);
                truth.put(
                        output, Truth.of(watts, blueprint.outputs().get(output).levels(), weight(type)));
            }
        }
        List<TrainingWindow> windows = new ArrayList<>();
        for (long count = Math.round(0.9 * Math.sqrt((double) grid.size() / blueprint.window()) + 0.3);
                count > 0;
                count--) {
            int[] owned = told(blueprint, truth, random);
            int from = random.nextInt(Math.max(1, grid.size() - blueprint.window() + 1));
            windows.add(new TrainingWindow(inputs, from, inputs.length(from, stride), owned, truth));
        }
        return windows;
    }

    /** The network is told nothing of the house, as in its first look; or all, as in its second; or a part. */
    static int[] told(Blueprint blueprint, Map<Integer, Truth> truth, SplittableRandom random) {
        double told = new double[] {0, 0, 0.5, 0.85, 1}[random.nextInt(5)];
        int[] owned = new int[blueprint.outputs().size()];
        // People say "has" of a heat pump that their summer's data never shows, and so may the first look.
        truth.forEach((output, right) -> owned[output] =
                random.nextDouble() >= told ? 0 : right.present() == 1 || random.nextDouble() < 0.02 ? 1 : -1);
        return owned;
    }

    /** Rare and short runs add little error to a window, so without more weight they would be learnt last. */
    private static double weight(LoadType type) {
        return switch (type) {
            case ELECTRIC_VEHICLE -> 3;
            case WATER_HEATER -> 2;
            case AIR_CONDITIONER -> 1.5;
            case PV -> 1.2;
            case DRYER -> 1;
            case POOL_PUMP -> 0.6;
            case DISHWASHER, KETTLE, MICROWAVE, WASHER, OVEN -> 0.3;
            case ALWAYS_ON -> 0.25;
            case FRIDGE -> 0.1;
        };
    }

    /** The means that a slower meter would give, each repeated over its samples. */
    private static float[] asRead(float[] watts, Grid grid, Duration readingPeriod) {
        if (readingPeriod.compareTo(grid.period()) <= 0) {
            return watts;
        }
        Grid readings = Grid.covering(grid.range(), readingPeriod, grid.start());
        return Regridded.means(Regridded.means(watts, grid, readings), readings, grid);
    }

    private static double between(double least, double most, SplittableRandom random) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
