package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.ReadsWholeRecord;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.simulator.support.generator.LoadType;

/**
 * Some outputs of a {@link HouseNetwork} under the caller's names. It averages finer mains to the network's period, and
 * repeats slower ones.
 *
 * @param outputs by target, its output of the network
 * @param known by output of the network: 1 if the user says that the house has it, −1 if that it lacks it, else 0
 * @param tuning if the network has gone on learning from labelled data
 */
record HouseModel(
        HouseNetwork network,
        List<String> targets,
        int[] outputs,
        int[] known,
        @Nullable Tuning tuning) implements ReadsWholeRecord {
    /**
     * What the latest tuning did.
     *
     * @param taught the outputs that its data had
     * @param earlier the model before it. Tuning moves every weight, so that one still gives the other outputs.
     */
    record Tuning(int[] taught, @Nullable HouseModel earlier, List<LearningCurve> curves) {
        static Tuning load(State state) {
            State earlier = state.child("earlier");
            return new Tuning(
                    state.ints("taught"), isStoredIn(earlier) ? HouseModel.load(earlier) : null, Curves.load(state));
        }

        void save(State state) {
            state.put("taught", taught);
            Curves.save(curves, state);
            if (earlier != null) {
                earlier.save(state.child("earlier"));
            }
        }

        boolean hasTaught(int output) {
            return Arrays.stream(taught).anyMatch(each -> each == output);
        }
    }

    /** It judges a house by all of its record, and this is longer than a household keeps its appliances. */
    static final Duration REACH = Duration.ofDays(3653);

    /** A meter that exports more than this in a hundredth of its readings has generation behind it. */
    private static final float EXPORT_WATTS = 50;

    static HouseModel of(HouseNetwork network) {
        List<String> names = network.blueprint().names();
        return new HouseModel(network, names, IntStream.range(0, names.size()).toArray(), new int[names.size()], null);
    }

    static boolean isStoredIn(State state) {
        return state.child("blueprint").has("layers");
    }

    static HouseModel load(State state) {
        return new HouseModel(
                HouseNetwork.load(state),
                state.texts("targets"),
                state.ints("outputs"),
                state.ints("known"),
                state.has("taught") ? Tuning.load(state) : null);
    }

    @Override
    public void save(State state) {
        network.save(state);
        state.put("targets", targets);
        state.put("outputs", outputs);
        state.put("known", known);
        if (tuning != null) {
            tuning.save(state);
        }
    }

    /** The pretrained outputs for some targets, of those that are told at a period. */
    HouseModel keeping(List<String> names, Duration period, Ownership owned) {
        List<String> all = network.blueprint().names();
        List<String> told = network.blueprint().toldAt(period);
        List<String> kept =
                names.stream().filter(name -> told.contains(General.type(name))).toList();
        return new HouseModel(
                network,
                kept,
                kept.stream().map(General::type).mapToInt(all::indexOf).toArray(),
                all.stream().mapToInt(owned::sign).toArray(),
                null);
    }

    @Override
    public Duration reach() {
        return REACH;
    }

    @Override
    public float[][] estimate(Mains mains) {
        Regridded regridded = regridded(mains);
        Gate[] gates = gates(regridded, mains.grid().period());
        float[][] watts =
                Arrays.stream(gates).map(gate -> regridded.spread(gate.watts())).toArray(float[][]::new);
        bound(
                mains.power(),
                Arrays.stream(gates)
                        .map(gate -> Regridded.spread(gate, regridded.grid(), mains.grid()))
                        .toArray(Gate[]::new),
                watts);
        return Arrays.stream(outputs).mapToObj(output -> watts[output]).toArray(float[][]::new);
    }

    @Override
    public Function<Grid, Gate[]> gatesWithin(Mains mains) {
        Regridded regridded = regridded(mains);
        Gate[] gates = gates(regridded, mains.grid().period());
        return part -> Arrays.stream(outputs)
                .mapToObj(output -> Regridded.spread(gates[output], regridded.grid(), part))
                .toArray(Gate[]::new);
    }

    private Regridded regridded(Mains mains) {
        return new Regridded(mains.grid(), mains.power(), network.blueprint().period());
    }

    private Gate[] gates(Regridded mains, Duration readingPeriod) {
        WindowInputs house = new WindowInputs(network.blueprint(), mains.mains(), readingPeriod);
        int[] told = known.clone();
        int pv = output(LoadType.PV);
        if (pv >= 0 && told[pv] == 0 && exports(mains.mains())) {
            told[pv] = 1;
        }
        Gate[] gates = network.gates(house, network.presence(house, told));
        if (tuning != null && tuning.earlier != null) {
            Gate[] before = tuning.earlier.gates(mains, readingPeriod);
            for (int output = 0; output < before.length; output++) {
                gates[output] = tuning.hasTaught(output) ? gates[output] : before[output];
            }
        }
        return gates;
    }

    private static boolean exports(float[] mains) {
        int exporting = 0;
        int readings = 0;
        for (float watts : mains) {
            exporting += watts < -EXPORT_WATTS ? 1 : 0;
            readings += Float.isNaN(watts) ? 0 : 1;
        }
        return 100L * exporting > readings;
    }

    /** A roof gives at least the export. The types then share the mains plus what it gives; another circuit may hold one. */
    private void bound(float[] mains, Gate[] gates, float[][] watts) {
        int pv = output(LoadType.PV);
        float[] supply = mains.clone();
        for (int i = 0; i < supply.length && pv >= 0; i++) {
            watts[pv][i] = gates[pv].probability()[i] > 0 ? Math.max(watts[pv][i], -mains[i]) : 0;
            supply[i] += watts[pv][i];
        }
        int[] types = Arrays.stream(LoadType.values())
                .mapToInt(this::output)
                .filter(output -> output >= 0 && output != pv)
                .toArray();
        GeneralModel.fitUnder(
                supply,
                Arrays.stream(types).mapToObj(output -> gates[output]).toArray(Gate[]::new),
                Arrays.stream(types).mapToObj(output -> watts[output]).toArray(float[][]::new));
        for (int output = 0; output < watts.length; output++) {
            for (int i = 0; i < supply.length && output != pv; i++) {
                watts[output][i] = Math.max(0, Math.min(watts[output][i], supply[i]));
            }
        }
    }

    /** −1 for a type that the network lacks. */
    int output(LoadType type) {
        return network.blueprint().names().indexOf(type.label());
    }

    @Override
    public boolean readsGaps() {
        return true;
    }

    @Override
    public boolean boundsItself() {
        return true;
    }

    @Override
    public boolean isPretrained() {
        return true;
    }

    @Override
    public List<LearningCurve> learningCurves() {
        return tuning == null ? List.of() : tuning.curves;
    }

    @Override
    public List<Table> describe() {
        Blueprint blueprint = network.blueprint();
        List<String> types =
                Arrays.stream(outputs).mapToObj(blueprint.names()::get).toList();
        if (tuning == null) {
            return List.of(MeasuredErrors.table(
                    MeasuredErrors.SMART_METERS,
                    network.weights(),
                    List.of(Blueprint.QUARTER, Blueprint.QUARTER.multipliedBy(2), Blueprint.HOUR),
                    period -> types.stream()
                            .filter(blueprint.toldAt(period)::contains)
                            .toList()));
        }
        return List.of(FineTunedModel.targetsTable(
                targets,
                target -> Optional.of(types.get(target))
                        .filter(type -> blueprint.inputs().contains("has " + type)),
                target -> tuning.hasTaught(outputs[target])));
    }
}
