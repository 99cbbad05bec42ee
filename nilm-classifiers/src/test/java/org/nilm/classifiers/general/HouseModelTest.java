package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.WindowOutputs.Truth;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.Thresholds;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;

class HouseModelTest {
    private static final Duration QUARTER = Duration.ofMinutes(15);
    private static final Grid MONTH = new Grid(Instant.parse("2022-03-04T05:00:00Z"), QUARTER, 28 * 96);
    private static final General GENERAL = new General();
    private static final List<String> TYPES = GENERAL.types(QUARTER);

    @TempDir
    Path folder;

    private static double mean(float[] watts) {
        return IntStream.range(0, watts.length)
                .mapToDouble(i -> watts[i])
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    private static GeneratedHouse house(Predicate<GeneratedHouse> wanted) {
        return LongStream.range(0, 2000)
                .mapToObj(seed -> GeneratedHouse.drawElectrified(seed, QUARTER, MONTH.size()))
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private static boolean hasNoLargeLoad(GeneratedHouse house) {
        return mean(house.mains()) < 600
                && Stream.of(LoadType.PV, LoadType.WATER_HEATER, LoadType.ELECTRIC_VEHICLE, LoadType.AIR_CONDITIONER)
                        .allMatch(type -> mean(house.truth(type)) == 0);
    }

    private static double found(General general, float[] mains, String type) {
        return mean(general.modelFor(QUARTER).estimate(Mains.of(MONTH, mains))[TYPES.indexOf(type)]);
    }

    @Property(seed = "1", tries = 25)
    void loadsFitUnderTheMainsPlusSolarPowerAtAnyPeriod(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 60) int minutes,
            @ForAll @IntRange(min = 1, max = 900) int samples) {
        Grid grid = new Grid(MONTH.start(), Duration.ofMinutes(minutes), samples);
        float[] mains =
                GeneratedHouse.drawElectrified(seed, grid.period(), samples).mains();
        mains[samples / 2] = 1e9f;
        TrainedModel model = GENERAL.modelFor(grid.period());
        float[][] estimates = model.estimate(Mains.of(grid, mains));
        int pv = model.model().targets().indexOf("pv");

        for (int i = 0; i < samples; i++) {
            int sample = i;
            double loads = IntStream.range(0, estimates.length)
                    .filter(target -> target != pv)
                    .mapToDouble(target -> estimates[target][sample])
                    .sum();
            if (Float.isNaN(mains[i])) {
                assertThat(loads).isNaN();
            } else {
                assertThat(loads).isBetween(0.0, Math.max(0, mains[i] + estimates[pv][i]) + 0.05);
            }
        }
    }

    @Test
    void behindAMeterThatShowsImportAloneALoadCanExceedTheMains() {
        GeneratedHouse house = house(each -> mean(each.truth(LoadType.PV)) > 600 && mean(each.mains()) < 0);
        float[] imported = house.mains().clone();
        IntStream.range(0, imported.length).forEach(i -> imported[i] = Math.max(0, imported[i]));
        float[][] estimates = GENERAL.modelFor(QUARTER).estimate(Mains.of(MONTH, imported));

        assertThat(IntStream.range(0, imported.length)
                        .filter(i -> imported[i] == 0
                                && estimates[TYPES.indexOf("pv")][i] > 200
                                && estimates[TYPES.indexOf("always_on")][i] > 0)
                        .count())
                .isGreaterThan(300);
    }

    @Test
    void aCarThatIsNotThereBecomesTheWaterHeaterThatIs() {
        float[] mains = house(HouseModelTest::hasNoLargeLoad).mains().clone();
        SplittableRandom random = new SplittableRandom(1);
        double added = 0;
        for (int day = 0; day < 27; day++) {
            for (int i = 0, length = random.nextInt(7, 15); i < length; i++) {
                mains[96 * day + 60 + i] += 3600;
                added += 3600.0 / mains.length;
            }
        }
        General car = GENERAL.withHas(List.of("car")).withLacks(List.of("water_heater", "heat_pump"));
        General tank = GENERAL.withHas(List.of("water_heater")).withLacks(List.of("ev", "heat_pump"));

        assertThat(found(car, mains, "electric_vehicle")).isGreaterThan(0.6 * added);
        assertThat(found(car, mains, "water_heater")).isZero();
        assertThat(found(tank, mains, "water_heater")).isGreaterThan(0.6 * added);
        assertThat(found(tank, mains, "electric_vehicle")).isZero();
    }

    @Test
    void whatTheUserSaysIsCheckedAndStored() {
        assertThatThrownBy(() -> GENERAL.withHas(List.of("sauna")))
                .hasMessageContainingAll("'has'", "sauna", "heat_pump");
        assertThatThrownBy(() -> GENERAL.withHas(List.of("heat_pump")).withLacks(List.of("air_conditioner")))
                .hasMessageContainingAll("'lacks'", "heat pumps are of that type");
        Mains mains = Mains.of(
                MONTH, house(each -> mean(each.truth(LoadType.PV)) > 600).mains());
        GENERAL.withLacks(List.of("pv")).modelFor(QUARTER).save(folder.resolve("told.nilm"));

        assertThat(mean(TrainedModel.load(folder.resolve("told.nilm")).estimate(mains)[TYPES.indexOf("pv")]))
                .isZero();
    }

    @Test
    void aModelFileBringsItsOwnInputsAndLayers() {
        Blueprint other = new Blueprint(
                Duration.ofMinutes(30),
                96,
                List.of("level", "above 3", "usual 40", "has pv"),
                List.of("project 8", "fold 3 12", "attend 3", "unfold"),
                List.of(new Blueprint.Output("pv", new Levels(20, 1000, 0), Duration.ofMinutes(30))));
        HouseModel model = HouseModel.of(new HouseNetwork(other, other.stack().untrained(new SplittableRandom(1))));
        State state = new State();
        model.save(state);
        HouseModel loaded = (HouseModel) GENERAL.load(state);

        assertThat(loaded.network().blueprint()).isEqualTo(other);
        // Its untrained gate is shut, so it gives the export alone.
        assertThat(loaded.estimate(Mains.of(MONTH.slice(0, 4), new float[] {-300, -300, 100, 100}))[0])
                .containsExactly(300, 300, 0, 0);
        assertThat(other.toldAt(Duration.ofHours(1))).isEmpty();
    }

    @Test
    void theTypesThatItSaysItTellsAreThoseOfItsFile() {
        for (int minutes : new int[] {3, 15, 30, 60}) {
            Duration period = Duration.ofMinutes(minutes);
            assertThat(GENERAL.modelFor(period).model().targets()).isEqualTo(GENERAL.types(period));
        }
    }

    @Test
    void inputsAreWhatTheirWordsSay() {
        Blueprint blueprint = new Blueprint(
                Duration.ofHours(6),
                12,
                List.of("known", "step -1", "above 1", "over-near 50", "usual 100", "quiet", "has pv"),
                List.of(),
                List.of(new Blueprint.Output("pv", new Levels(1, 1, 0), Blueprint.HOUR)));
        float[] mains = {0, 0, 0, 0, 150, 450, 150, 150, 300, 300, 300, Float.NaN};
        float[] inputs = new WindowInputs(blueprint, mains, Duration.ofHours(6)).of(0, 12, new int[] {-1});
        float one = 0.88137f / 1.5f;
        float two = 1.44364f / 1.5f;
        float three = 1.81845f / 1.5f;

        // These are asinh(watts / 150) / 1.5. The sixth sample rose by 300 W, and is 300 W over its neighbours.
        // It is its time's greatest, and 150 W over the median. The two quietest days have a mean of 225 W then.
        assertThat(Arrays.copyOfRange(inputs, 5 * 7, 6 * 7))
                .containsExactly(new float[] {1, two, two, one, three - 1, 1.19476f / 1.5f - 1, -1}, within(1e-4f));
        assertThat(Arrays.copyOfRange(inputs, 11 * 7, 12 * 7)).containsOnly(0);
    }

    @Test
    void theDerivativesAreTheSlopesOfTheLoss() {
        Blueprint blueprint = Blueprint.smartMeter(8);
        int output = blueprint.names().indexOf("water_heater");
        float[] mains = {3000, 200, Float.NaN, 5000};
        Truth truth = Truth.of(
                new float[] {2500, 10, 0, 0}, blueprint.outputs().get(output).levels(), 2);
        float[] outputs =
                new float[4 * WindowOutputs.COLUMNS * blueprint.outputs().size()];
        SplittableRandom random = new SplittableRandom(2);
        IntStream.range(0, outputs.length).forEach(i -> outputs[i] = (float) random.nextGaussian());
        float[] derivatives = new float[outputs.length];
        new WindowOutputs(blueprint, output, outputs, mains, 0).loss(truth, derivatives);

        for (int i = 0; i < outputs.length; i++) {
            double[] losses = new double[2];
            for (int side = 0; side < 2; side++) {
                float[] moved = outputs.clone();
                moved[i] += (2 * side - 1) * 1e-3f;
                losses[side] =
                        new WindowOutputs(blueprint, output, moved, mains, 0).loss(truth, new float[moved.length]);
            }
            assertThat((double) derivatives[i]).isCloseTo((losses[1] - losses[0]) / 2e-3, within(1e-3));
        }
    }

    @Test
    void tuningLearnsANewCircuitAndLeavesTheOtherTargetsAsTheyWere() {
        float[] mains = house(HouseModelTest::hasNoLargeLoad).mains().clone();
        float[] kiln = new float[mains.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int from = 10; from + 6 < kiln.length; from += random.nextInt(30, 120)) {
            Arrays.fill(kiln, from, from + 6, 5200);
        }
        IntStream.range(0, mains.length).forEach(i -> mains[i] += kiln[i]);
        Mains whole = Mains.of(MONTH, mains);
        int half = mains.length / 2;
        TrainingSet data = new TrainingSet(
                QUARTER,
                List.of(new Thresholds().target("kiln")),
                Segment.cut("a", whole.slice(0, half), new float[][] {Arrays.copyOf(kiln, half)}));
        TrainedModel general = GENERAL.modelFor(QUARTER);
        general.tune(new FineTuned(), data, 1, Progress.SILENT).orElseThrow().save(folder.resolve("tuned.nilm"));
        TrainedModel tuned = TrainedModel.load(folder.resolve("tuned.nilm"));
        float[][] estimates = tuned.estimate(whole);
        ErrorSums errors = new ErrorSums();
        errors.add(
                "kiln",
                Arrays.copyOfRange(estimates[TYPES.size()], half, kiln.length),
                Arrays.copyOfRange(kiln, half, kiln.length));

        assertThat(tuned.model().targets())
                .startsWith(TYPES.toArray(String[]::new))
                .endsWith("kiln");
        assertThat(errors.rows("a", 15).get(0).ratio()).isLessThan(0.25);
        assertThat(Arrays.deepEquals(Arrays.copyOf(estimates, TYPES.size()), general.estimate(whole)))
                .isTrue();
    }

    @Test
    void pretrainingFollowsFromItsSeedAndKeepsItsCheckpointApart() {
        PretrainingJob job = new PretrainingJob(7, 2, 8);
        Path killed = folder.resolve("killed.nilm");
        job.runForSmartMeters(folder.resolve("whole.nilm"), Progress.SILENT);
        assertThatThrownBy(() -> job.runForSmartMeters(killed, new KilledAfterOneRound()))
                .hasMessage("killed");
        assertThatThrownBy(() -> job.run(killed, Progress.SILENT)).hasMessageContaining("--period 15min --seed 7");
        job.runForSmartMeters(killed, Progress.SILENT);

        assertThat(KilledAfterOneRound.checksum(killed))
                .isEqualTo(KilledAfterOneRound.checksum(folder.resolve("whole.nilm")));
        TrainedModel hourly = GENERAL.modelFor(Duration.ofHours(1), TrainedModel.load(killed));
        assertThat(hourly.period()).hasHours(1);
        assertThat(hourly.model().describe().get(0).note()).contains("not the built-in weights");
    }
}
