package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.classifiers.internal.neural.PulseHouse.MINUTE;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.networks.Seq2Point;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class Seq2PointTest {
    @Test
    void hasThePublishedLayers() {
        PointWindow window = new PointWindow(4, List.of(), new double[1], new double[1]);
        int convolutions =
                (10 + 1) * 30 + (8 * 30 + 1) * 30 + (6 * 30 + 1) * 40 + (5 * 40 + 1) * 50 + (5 * 50 + 1) * 50;
        int dense = (9 * 50 + 1) * 1024 + 1024 + 1;
        assertThat(Network.untrained(window.plan(), new SplittableRandom(1)).parameters().stream()
                        .mapToInt(Network.Parameter::size)
                        .sum())
                .isEqualTo(convolutions + dense);
    }

    @ParameterizedTest
    @CsvSource({"8, 599", "1, 599", "60, 79", "900, 5", "7200, 1"})
    void theWindowIsSetInSecondsUpToThePublishedLength(int seconds, int samples) {
        assertThat(2 * PointWindow.radius(new Seq2Point().window(), Duration.ofSeconds(seconds)) + 1)
                .isEqualTo(samples);
    }

    @Test
    void aRareApplianceIsSeenOftenWithoutBiasingTheLoss() {
        TrainingSet data = PulseHouse.of("home", MINUTE, 10_000, Map.of("heater", 2000));
        float[] truth = data.segments().get(0).truth()[0];
        Arrays.fill(truth, 0);
        Arrays.fill(truth, 0, 100, 2000);
        Arrays.fill(truth, 5000, 10_000, Float.NaN);
        PointBatches batches =
                new PointBatches(data, 0, PointWindow.fit(data, List.of(), MINUTE), 2000, new SplittableRandom(1));
        double on = 0;
        double weighted = 0;
        int rows = 100 * PointBatches.WINDOWS;
        for (Batch batch : Stream.generate(batches).limit(100).toList()) {
            for (int row = 0; row < batch.windows(); row++) {
                on += batch.labels()[2 * row];
                weighted += batch.labels()[2 * row] * batch.labels()[2 * row + 1];
            }
        }
        assertThat(on / rows).isCloseTo(0.25, within(0.02));
        assertThat(weighted / rows).isCloseTo(100.0 / 5000, within(0.002));
    }

    @Test
    void tuningFreezesTheConvolutionsAndCarriesThemToAnotherAppliance() {
        Seq2Point options = new Seq2Point().withWindow(Duration.ofMinutes(3));
        Model model = options.train(PulseHouse.of("home", MINUTE, 1500, Map.of("heater", 2000)), 1, Progress.SILENT);
        TrainingSet other = PulseHouse.of("other", MINUTE, 3000, Map.of("heater", 2400, "pump", 900));
        Model tuned = options.tune(model, other, 1, Progress.SILENT).orElseThrow();
        assertThat(tuned.targets()).containsExactly("heater", "pump");
        assertThat(PulseHouse.changedWeights(model, tuned)).containsExactly("hidden.W", "output.W");
        assertThat(PulseHouse.error(tuned, other, "pump")).isLessThan(0.8);
    }

    @Test
    void readsTotalPowerAloneUnlessAskedForMore() {
        Segment plain = PulseHouse.of("home", MINUTE, 200, Map.of("heater", 2000))
                .segments()
                .get(0);
        Mains power = plain.mains();
        Mains both = new Mains(
                power.grid(), Map.of(power.powerChannel(), power.power(), Channel.REACTIVE, plain.truth()[0]), false);
        TrainingSet data = new TrainingSet(
                MINUTE, List.of(new Target("heater", 50)), List.of(new Segment("home", both, plain.truth())));
        Seq2Point options = new Seq2Point().withWindow(Duration.ofMinutes(3)).withEpochs(1);

        Model published = options.train(data, 1, Progress.SILENT);
        Model wider = options.withAllChannels(true).train(data, 1, Progress.SILENT);

        assertThat(published.estimate(both)).isDeepEqualTo(published.estimate(power));
        assertThat(wider.estimate(both)[0]).isNotEqualTo(wider.estimate(power)[0]);
    }
}
