package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.internal.neural.LayerStack;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;
import org.nilm.simulator.support.generator.LoadType;

/**
 * All that a model file says of its network but the weights. Another design is another blueprint, in the words of
 * {@link WindowInputs} and {@link LayerStack}.
 *
 * @param period of the samples that it reads; slower readings are repeated
 * @param window the most samples that it reads at once
 */
record Blueprint(Duration period, int window, List<String> inputs, List<String> layers, List<Output> outputs) {
    /**
     * One target of the network.
     *
     * @param name a type, or a circuit that tuning added
     * @param levels whose standby is the most that it is given at rest
     * @param coarsest the longest period at which it is told
     */
    record Output(String name, Levels levels, Duration coarsest) {}

    static final Duration QUARTER = Duration.ofMinutes(15);
    static final Duration HOUR = Duration.ofHours(1);

    /**
     * The design for smart meters. Eight days show every weekday, and let attention compare a run with its likes. Kettles,
     * microwaves, washers, dishwashers and ovens are left out: in generated houses at 15 min they did no better than a guess of 0 W.
     *
     * @param width of the finest level, a multiple of 8
     */
    static Blueprint smartMeter(int width) {
        List<Output> outputs = List.of(
                output(LoadType.FRIDGE, HOUR),
                output(LoadType.DRYER, QUARTER.multipliedBy(2)),
                output(LoadType.WATER_HEATER, HOUR),
                output(LoadType.AIR_CONDITIONER, HOUR),
                output(LoadType.POOL_PUMP, HOUR),
                output(LoadType.ELECTRIC_VEHICLE, HOUR),
                output(LoadType.PV, HOUR),
                output(LoadType.ALWAYS_ON, HOUR));
        String inputs = "constant,known,zero,period,days,level,linear,step -2,step -1,step 1,step 2,curvature,"
                + "above 1,above 2,above 4,above 12,above 48,below 2,below 12,step-sine 3,step-cosine 3,step-sine 8,"
                + "step-cosine 8,height-sine 4,height-cosine 4,near 0,near 50,near 100,near-mean,over-near 0,over-near 50,"
                + "usual 2,usual 25,usual 50,usual 75,usual 97,quiet,over-quiet,daily 10,daily 90";
        String layers = "project " + width + ",convolve 1,convolve 2,fold 4 " + 2 * width + ",convolve 1,convolve 3,"
                + "attend 2,fold 4 " + 3 * width + ",convolve 1,convolve 2,convolve 6,unfold,attend 2,"
                + "convolve 24,convolve 1,unfold,convolve 2,expand " + 2 * width;
        return new Blueprint(
                QUARTER,
                8 * 96,
                Stream.concat(Stream.of(inputs.split(",", -1)), outputs.stream().map(output -> "has " + output.name()))
                        .toList(),
                List.of(layers.split(",", -1)),
                outputs);
    }

    private static Output output(LoadType type, Duration coarsest) {
        Levels usual = GeneralNetwork.levels(type);
        // A heat pump's controls and circulation pump draw more than a split unit does at rest.
        return new Output(
                type.label(),
                type == LoadType.AIR_CONDITIONER ? new Levels(200, usual.meanWatts(), 100) : usual,
                coarsest);
    }

    static Blueprint load(State state) {
        List<String> names = state.texts("outputs");
        return new Blueprint(
                Duration.ofSeconds(state.integer("seconds")),
                state.integer("window"),
                state.texts("inputs"),
                state.texts("layers"),
                IntStream.range(0, names.size())
                        .mapToObj(output -> new Output(
                                names.get(output),
                                Levels.load(state.child("output", output)),
                                Duration.ofSeconds(state.child("output", output).integer("coarsest"))))
                        .toList());
    }

    void save(State state) {
        state.put("seconds", (int) period.toSeconds());
        state.put("window", window);
        state.put("inputs", inputs);
        state.put("layers", layers);
        state.put("outputs", names());
        for (int output = 0; output < outputs.size(); output++) {
            outputs.get(output).levels().save(state.child("output", output));
            state.child("output", output)
                    .put("coarsest", (int) outputs.get(output).coarsest().toSeconds());
        }
    }

    List<String> names() {
        return outputs.stream().map(Output::name).toList();
    }

    List<String> toldAt(Duration readingPeriod) {
        return outputs.stream()
                .filter(output -> readingPeriod.compareTo(output.coarsest()) <= 0)
                .map(Output::name)
                .toList();
    }

    LayerStack stack() {
        return new LayerStack(layers, inputs.size(), WindowOutputs.COLUMNS * outputs.size());
    }

    /** The same network reading fewer samples at once. Nothing in its layers depends on their number. */
    Blueprint withWindow(int samples) {
        return new Blueprint(period, samples, inputs, layers, outputs);
    }

    Blueprint with(Output added) {
        List<Output> more = new ArrayList<>(outputs);
        more.add(added);
        return new Blueprint(period, window, inputs, layers, List.copyOf(more));
    }
}
