package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.series.Chunk;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;

class GeneralTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Instant START = Instant.parse("2022-03-04T05:06:00Z");
    private static final General GENERAL = new General();

    @TempDir
    Path folder;

    private static Mains generated(long seed, Duration period, int samples) {
        return Mains.of(
                new Grid(START, period, samples),
                GeneratedHouse.draw(seed, period, samples).mains());
    }

    private static double joules(Mains mains) {
        float[][] estimates = Estimation.bounded(
                GENERAL.model(List.of(), mains.grid().period()).model(), mains);
        return Arrays.stream(estimates).mapToDouble(GeneralTest::sum).sum()
                * mains.grid().periodSeconds();
    }

    private static double sum(float[] watts) {
        return IntStream.range(0, watts.length)
                .mapToDouble(i -> watts[i])
                .filter(Double::isFinite)
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 30})
    void aDayAtAFinerPeriodGivesTheEnergyOfItsMinutes(int seconds) {
        Mains minutes = generated(3, MINUTE, 1440);
        Grid fine = new Grid(START, Duration.ofSeconds(seconds), 86_400 / seconds);

        assertThat(joules(Mains.of(fine, Regridded.means(minutes.power(), minutes.grid(), fine))) / joules(minutes))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void finerMainsPlaceAnEdgeWithinItsMinute() {
        Regridded minutes = Regridded.toMinutes(
                new Grid(START, Duration.ofSeconds(30), 6), new float[] {100, 100, 100, 2100, 2100, 2100});

        assertThat(minutes.spread(new float[] {0, 1000, 2000})).containsExactly(0, 0, 0, 2000, 2000, 2000);
        assertThat(minutes.spread(new float[] {80, 80, 80})).containsOnly(80);
    }

    @Test
    void meansAreWeightedByTimeAndSkipGaps() {
        Grid given = new Grid(START.plusSeconds(20), Duration.ofSeconds(25), 5);

        // The first minute has 25 s of 100 W and 15 s of 500 W; the second 10 s of that, a gap, and 25 s of 150 W.
        assertThat(Regridded.toMinutes(given, new float[] {100, 500, Float.NaN, 150, Float.NaN})
                        .mains())
                .containsExactly(250, 250, Float.NaN);
    }

    @Test
    void aLongFileGivesTheSameInPiecesAndAfterSaving() {
        Mains mains = generated(3, MINUTE, 62 * 1440);
        Arrays.fill(mains.power(), 44_000, 45_000, Float.NaN);
        TrainedModel.general().save(folder.resolve("copy.nilm"));
        TrainedModel copy = TrainedModel.load(folder.resolve("copy.nilm"));
        float[][] whole = TrainedModel.general().estimate(mains);
        Chunk piece = Chunk.cover(mains.grid(), copy.model().reach(), 6001).get(7);
        int from = (int) mains.grid().indexOf(piece.wide().start());
        float[][] part =
                piece.trim(copy.estimate(mains.slice(from, from + piece.wide().size())));

        assertThat(from).isPositive();
        assertThat(piece.wide().range().to()).isBefore(mains.grid().range().to());
        assertThat(Arrays.stream(part)
                        .flatMapToDouble(
                                watts -> IntStream.range(0, watts.length).mapToDouble(i -> watts[i]))
                        .filter(watts -> watts > 0)
                        .count())
                .isGreaterThan(1000);
        for (int type = 0; type < whole.length; type++) {
            assertThat(part[type])
                    .containsExactly(new Chunk(piece.core(), mains.grid()).trim(whole[type]), within(0.5f));
            assertThat(whole[type][44_500]).isNaN();
        }
    }

    @Property(seed = "1", tries = 15)
    void estimatesAreNumbersThatFitUnderTheMains(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 1500) int samples) {
        Mains mains = generated(seed, MINUTE, samples);
        mains.power()[samples / 2] = 1e9f;
        float[][] estimates = TrainedModel.general().estimate(mains);

        for (int i = 0; i < samples; i++) {
            float sum = 0;
            for (float[] type : estimates) {
                sum += type[i];
            }
            assertThat(Float.isNaN(mains.power()[i]) ? Float.isNaN(sum) : sum <= Math.max(0, mains.power()[i]) + 0.01)
                    .isTrue();
        }
    }

    @Test
    void aDoubtfulRunGetsAPartOfItsPower() {
        Gate gate = new Gate(new float[] {0.1f, 0.3f, 0.9f}, new float[] {800, 800, 800}, 0);

        assertThat(new Ramps(new float[] {0.2f}, new float[] {0.6f}).watts(new Gate[] {gate})[0])
                .containsExactly(new float[] {0, 200, 800}, within(0.01f));
    }

    @Test
    void theLeastCertainTypeGivesWayToTheMains() {
        float[][] watts = {{1000, 1000}, {900, 900}, {100, 100}};
        Gate[] gates = Stream.of(0.8f, 0.6f, 0.9f)
                .map(chance -> new Gate(new float[] {chance, chance}, new float[2], 0))
                .toArray(Gate[]::new);

        GeneralModel.fitUnder(new float[] {1500, 700}, gates, watts);

        assertThat(watts).isDeepEqualTo(new float[][] {{1000, 600}, {400, 0}, {100, 100}});
    }

    @Test
    void aStepIsToldWhatItsLikeWasTakenForOnOtherDays() {
        float[] mains = new float[3 * 1440];
        Gate[] gates = Stream.generate(() -> new Gate(new float[mains.length], mains, 0))
                .limit(LoadType.APPLIANCES.size())
                .toArray(Gate[]::new);
        for (int day = 0; day < 3; day++) {
            Arrays.fill(mains, day * 1440 + 100, day * 1440 + 110, 2000);
        }
        Arrays.fill(gates[LoadType.DISHWASHER.ordinal()].probability(), 0, 2 * 1440, 1);
        float[] row = new float[HouseContext.COLUMNS];

        new HouseContext(new MainsInputs(new Grid(Instant.EPOCH, MINUTE, mains.length), mains), gates)
                .write(2 * 1440 + 99, 2 * 1440 + 100, row, 0, row.length, 0);

        // After 35 columns for the day and 3 for the step come 3 for each type. Both other rises were the dishwasher's,
        // of its four steps: 2 * 2 / (2 + 1) by size, 2 * 2 / (2 + 0.5) as pulses, and 2 * sqrt(2 / (4 + 1)).
        assertThat(Arrays.copyOfRange(row, 41, 50))
                .containsExactly(new float[] {0, 0, 0, 4 / 3f, 1.6f, 1.2649f, 0, 0, 0}, within(1e-4f));
    }

    @Test
    void knowsTargetsByTypeButCannotSplitOne() {
        assertThat(GENERAL.known(List.of("Washing machine", "pantry", "heat_pump", "fridge_1", "fridge_2")))
                .containsExactly("Washing machine", "heat_pump");
        assertThatThrownBy(() -> GENERAL.model(List.of("pantry"), MINUTE))
                .hasMessageContainingAll("does not estimate pantry", "kettle");
        assertThatThrownBy(() -> GENERAL.model(List.of(), Duration.ofDays(1)))
                .hasMessageContainingAll("at least every hour", "totals of a day or more");
    }

    @Test
    void aLackedTypeGetsNothingAtOneMinute() {
        Mains mains = generated(3, MINUTE, 1440);
        int fridge = LoadType.FRIDGE.ordinal();

        assertThat(sum(GENERAL.modelFor(MINUTE).estimate(mains)[fridge])).isPositive();
        assertThat(GENERAL.withLacks(List.of("fridge")).modelFor(MINUTE).estimate(mains)[fridge])
                .containsOnly(0);
    }

    @Test
    void pretrainingGoesOnAfterAKillToTheSameWeights() {
        PretrainingJob job = new PretrainingJob(7, 2, 4);
        Path killed = folder.resolve("killed.nilm");
        job.run(folder.resolve("whole.nilm"), Progress.SILENT);
        assertThatThrownBy(() -> job.run(killed, new KilledAfterOneRound())).hasMessage("killed");
        assertThat(killed).doesNotExist();
        assertThatThrownBy(() -> new PretrainingJob(8, 2, 4).run(killed, Progress.SILENT))
                .hasMessageContainingAll("killed.nilm.checkpoint", "--seed 7 --rounds 2");

        job.run(killed, Progress.SILENT);

        assertThat(KilledAfterOneRound.checksum(killed))
                .isEqualTo(KilledAfterOneRound.checksum(folder.resolve("whole.nilm")));
        assertThat(PretrainingJob.checkpoint(killed)).doesNotExist();
        assertThat(TrainedModel.load(killed).model().describe().get(0).note())
                .contains("not the built-in weights", "no real house", "kettle");
    }

    @Test
    void theErrorTableAveragesHousesAndNamesWhatWasNotMeasured() {
        Table table = new MeasuredErrors(
                        0,
                        List.of(
                                new MeasuredErrors.Row("kettle", "a", 1, 2, 10, 0.9),
                                new MeasuredErrors.Row("kettle", "b", 1, 12, 20, 0.6),
                                new MeasuredErrors.Row("kettle", "b", 15, 19, 20, 0.1)))
                .table(List.of(MINUTE, Duration.ofMinutes(15)), period -> List.of("kettle", "oven"));

        assertThat(table.rows().get(0))
                .extracting(Table.Value::text)
                .containsExactly("kettle", "1min", "2", "0.40", "0.20", "0.60", "0.75");
        assertThat(table.rows().get(1))
                .extracting(Table.Value::text)
                .containsExactly("kettle", "15min", "1", "0.95", "0.95", "0.95", "0.10");
        assertThat(table.note()).endsWith("no real house, so treat as a guess: oven.");
    }
}
