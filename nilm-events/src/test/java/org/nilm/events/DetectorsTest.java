package org.nilm.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nilm.data.Channel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Selection;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Components;
import org.nilm.events.detectors.MatchedFilter;
import org.nilm.testing.Fixtures;

class DetectorsTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    static List<Detector> detectors() {
        return Components.all(Detector.class);
    }

    private static List<Event> detect(Detector detector, Mains mains) {
        Detector.Fitted untrained = detector::scan;
        return untrained.detect(mains);
    }

    private static Mains mains(Duration period, float[] watts) {
        return Mains.of(new Grid(Instant.EPOCH, period, watts.length), watts);
    }

    /** A low level, the given samples, and the last of them held. They start at sample 100. */
    private static float[] after100(float... samples) {
        float[] watts = new float[300];
        Arrays.fill(watts, 0, 100, 100);
        System.arraycopy(samples, 0, watts, 100, samples.length);
        Arrays.fill(watts, 100 + samples.length, 300, samples[samples.length - 1]);
        return watts;
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void findsStepsAtEveryPeriod(Detector detector) {
        for (long millis : new long[] {40, 1000, 3000, 60_000, 900_000}) {
            float[] watts = new float[30_000];
            Arrays.fill(watts, 8190, 20_000, 60);
            Mains mains = mains(Duration.ofMillis(millis), watts);
            assertThat(detect(detector, mains))
                    .as("at %d ms", millis)
                    .containsExactly(
                            new Event(mains.grid().timeAt(8190), 60),
                            new Event(mains.grid().timeAt(20_000), -60));
        }
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void aRampIsOneEvent(Detector detector) {
        for (long millis : new long[] {40, 1000, 6000, 60_000}) {
            Mains mains = mains(Duration.ofMillis(millis), after100(300, 500, 700, 900, 1100));
            Grid grid = mains.grid();
            assertThat(detect(detector, mains))
                    .as("at %d ms", millis)
                    .containsExactly(new Event(grid.timeAt(100), grid.timeAt(102), grid.timeAt(104), 1000, Map.of()));
        }
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void anInrushIsOneEventAndASpikeIsNone(Detector detector) {
        for (Duration period : List.of(SECOND, Duration.ofSeconds(3))) {
            Mains inrush = mains(period, after100(900, 250));
            assertThat(detect(detector, inrush))
                    .containsExactly(new Event(inrush.grid().timeAt(100), 150));
            assertThat(detect(detector, mains(period, after100(5000, 100)))).isEmpty();
            assertThat(detect(detector, mains(period, after100(140)))).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void findsWhatOnlyThePhasesOrReactivePowerShow(Detector detector) {
        Channel l1 = new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L1);
        Channel l2 = new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L2);
        float[] reactive = new float[300];
        Arrays.fill(reactive, 200, 300, 80);
        Mains mains = new Mains(
                new Grid(Instant.EPOCH, SECOND, 300),
                Map.of(
                        Channel.ACTIVE,
                        after100(100),
                        Channel.REACTIVE,
                        reactive,
                        l1,
                        after100(400),
                        l2,
                        after100(-200)),
                false);
        List<Event> events = detect(detector, mains);
        assertThat(events).extracting(event -> event.time().getEpochSecond()).containsExactly(100L, 200L);
        assertThat(events.get(0).steps()).isEqualTo(Map.of(Channel.REACTIVE, 0.0, l1, 300.0, l2, -300.0));
        assertThat(events.get(1).step(Channel.REACTIVE)).isEqualTo(80);
    }

    @Property(tries = 20, seed = "1")
    void chunkSizeChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9000) int chunk) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] watts = new float[20_000];
        float level = 0;
        for (int i = 0; i < watts.length; i++) {
            level = random.nextInt(25) == 0 ? random.nextInt(1500) : level;
            watts[i] = random.nextInt(8000) == 0 ? Float.NaN : level + random.nextFloat(45);
        }
        Mains mains = mains(Duration.ofMillis(random.nextInt(200, 5000)), watts);
        for (Detector detector : detectors()) {
            EventStream stream = new EventStream(detector::scan);
            List<Event> events = new ArrayList<>();
            for (int from = 0; from < watts.length; from += chunk) {
                events.addAll(stream.accept(mains.slice(from, Math.min(watts.length, from + chunk))));
            }
            events.addAll(stream.finish());
            assertThat(events).isNotEmpty().isEqualTo(detect(detector, mains));
        }
    }

    @Test
    void aLearntTemplateFindsWhatThePlainStepDoesNot() {
        float[] watts = new float[3000];
        for (int start = 100; start < 2900; start += 200) {
            Arrays.fill(watts, start, start + 100, 100);
            Arrays.fill(watts, start, start + 2, 2000);
        }
        Mains mains = mains(SECOND, watts);
        Detector strict = new MatchedFilter()
                .withMinStep(50)
                .withHold(Duration.ofSeconds(9))
                .withWindow(Duration.ofSeconds(8))
                .withCorrelation(0.9);
        Detector.Fitted fitted = strict.fit(new TrainingSet(
                SECOND, List.of(new Target("motor", 50)), List.of(new Segment("house", mains, new float[][] {watts}))));
        assertThat(detect(strict, mains)).noneMatch(Event::rising);
        assertThat(fitted.detect(mains)).filteredOn(Event::rising).hasSize(14).allMatch(event -> event.watts() == 100);
    }

    /** NILMTK reaches 0.85; the limit for the default detector is what it reaches today. */
    @ParameterizedTest
    @CsvSource({"threshold, 0.87", "glr, 0.85", "matched-filter, 0.85", "cusum, 0.85", "steady-state, 0.85"})
    void isAtLeastAsGoodAsNilmtkOnRedd(String name, double goal) throws IOException {
        HouseSource house = DataSet.open(Fixtures.shared("benchmark/redd-events/test-mains.csv.gz"))
                .house(null);
        Grid grid = house.info().grid(house.info().span(), house.info().period());
        List<Event> found = detect(
                Components.named(Detector.class, name),
                house.read(grid, Selection.POWER).mains());
        Path file = Fixtures.shared("benchmark/redd-events/test-truth.csv.gz");
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
            List<Event> truth = lines.lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> new Event(Instant.parse(cells[0]), Double.parseDouble(cells[1])))
                    .toList();
            long hits = Arrays.stream(Matching.oneToOne(truth, found, Duration.ofSeconds(6)))
                    .filter(partner -> partner != Matching.NONE)
                    .count();
            assertThat(2.0 * hits / (truth.size() + found.size())).isGreaterThanOrEqualTo(goal);
        }
    }
}
