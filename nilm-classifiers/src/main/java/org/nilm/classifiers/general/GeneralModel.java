package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.simulator.support.generator.LoadType;

/**
 * Some outputs of a general network under the caller's names. It reads mains of any period as minutes.
 *
 * <p>One convolutional network, built like {@code tcn}, reads the house three times. The first pass sees about five
 * hours on either side of each minute. The others are also told, for each step in the mains, how often its like occurs
 * in the ten days before and after, and what the pass before took those for. A house has one dishwasher with one
 * heater, so its clear runs settle the doubtful ones. The passes are averaged, and a run that stays doubtful gets a
 * part of its power. Where the types together would exceed the mains, the least certain gives way.
 *
 * <p>The later passes help in most houses with weeks of data, and not with a single day. Finer data is averaged, since a
 * network at 10 s is no better for equal cost.
 */
final class GeneralModel implements PretrainedModel {
    /** The plain pass, and two with the house's context. */
    static final int PASSES = 3;
    /** More than the inputs of a pass and its convolutions reach together. */
    private static final Duration PASS_REACH = Duration.ofDays(2);

    private final GeneralNetwork network;
    private final int passes;
    private final Ramps ramps;
    private final List<String> targets;
    private final int[] outputs;

    GeneralModel(GeneralNetwork network) {
        this(
                network,
                PASSES,
                Ramps.usual(),
                GeneralNetwork.TARGETS,
                IntStream.range(0, GeneralNetwork.TARGETS.size()).toArray());
    }

    private GeneralModel(GeneralNetwork network, int passes, Ramps ramps, List<String> targets, int[] outputs) {
        this.network = network;
        this.passes = passes;
        this.ramps = ramps;
        this.targets = List.copyOf(targets);
        this.outputs = outputs;
    }

    static GeneralModel load(State state) {
        return new GeneralModel(
                GeneralNetwork.of(
                        new Pyramid(state.integer("width")),
                        NetworkWeights.load(state.child("weights")),
                        GeneralNetwork.LEVELS),
                state.integer("passes"),
                new Ramps(state.floats("shut"), state.floats("open")),
                state.texts("targets"),
                state.ints("outputs"));
    }

    @Override
    public void save(State state) {
        state.put("width", network.body().width());
        state.put("passes", passes);
        state.put("shut", ramps.shut());
        state.put("open", ramps.open());
        state.put("targets", targets);
        state.put("outputs", outputs);
        network.weights().save(state.child("weights"));
    }

    @Override
    public GeneralNetwork network() {
        return network;
    }

    @Override
    public int[] outputs() {
        return outputs;
    }

    GeneralModel keeping(List<String> names, int[] kept) {
        return new GeneralModel(network, passes, ramps, names, kept);
    }

    GeneralModel without(Set<LoadType> absent) {
        return new GeneralModel(network, passes, ramps.without(absent), targets, outputs);
    }

    @Override
    public List<String> targets() {
        return targets;
    }

    @Override
    public Duration reach() {
        return reach(passes);
    }

    static Duration reach(int passes) {
        return PASS_REACH.multipliedBy(passes).plusDays((passes - 1L) * (HouseContext.RADIUS_DAYS + 1));
    }

    @Override
    public float[][] estimate(Mains mains) {
        Regridded minutes = Regridded.toMinutes(mains.grid(), mains.power());
        Gate[] gates = network.meanOfPasses(passes, new MainsInputs(minutes.grid(), minutes.mains()));
        float[][] watts = ramps.watts(gates);
        if (!mains.net()) {
            fitUnder(minutes.mains(), gates, watts);
        }
        return Arrays.stream(outputs)
                .mapToObj(output -> minutes.spread(watts[output]))
                .toArray(float[][]::new);
    }

    @Override
    public Gate[] byMinute(Regridded minutes) {
        Gate[] all = network.meanOfPasses(passes, new MainsInputs(minutes.grid(), minutes.mains()));
        return Arrays.stream(outputs)
                .mapToObj(output -> ramps.asPlainGate(all[output], output))
                .toArray(Gate[]::new);
    }

    /** Where the types together exceed the mains, the least certain gives way first. */
    static void fitUnder(float[] mains, Gate[] gates, float[][] watts) {
        for (int i = 0; i < mains.length; i++) {
            float excess = -Math.max(0, mains[i]);
            for (float[] type : watts) {
                excess += type[i];
            }
            for (int turn = 0; turn < watts.length && excess > 0; turn++) {
                int weakest = -1;
                for (int type = 0; type < watts.length; type++) {
                    if (watts[type][i] > 0
                            && (weakest < 0
                                    || gates[type].probability()[i]
                                            < gates[weakest].probability()[i])) {
                        weakest = type;
                    }
                }
                if (weakest >= 0) {
                    float taken = Math.min(excess, watts[weakest][i]);
                    watts[weakest][i] -= taken;
                    excess -= taken;
                }
            }
        }
    }

    @Override
    public List<Table> describe() {
        return List.of(MeasuredErrors.table(
                MeasuredErrors.MINUTES,
                network.weights(),
                List.of(Pretraining.PERIOD),
                period -> Arrays.stream(outputs)
                        .mapToObj(GeneralNetwork.TARGETS::get)
                        .toList()));
    }
}
