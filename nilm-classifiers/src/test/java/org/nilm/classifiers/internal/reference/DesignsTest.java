package org.nilm.classifiers.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.neural.Batch;
import org.nilm.classifiers.internal.neural.Gradients;
import org.nilm.classifiers.internal.neural.Network;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.networks.NilmFormer;
import org.nilm.classifiers.networks.Seq2Seq;
import org.nilm.classifiers.networks.Sgn;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.testing.NoteList;

class DesignsTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Framing.Scale WATTS = new Framing.Scale(0, 1);
    private static final Design DAE = new DaeDesign(1, Optional.empty());

    /** The counts are worked out from the layers that the papers and the authors' code give. */
    @Test
    void eachHasThePublishedNumberOfParameters() {
        assertThat(parameters(DAE, 128, 128)).isEqualTo(1_258_201);
        assertThat(parameters(DAE, 288, 288)).isEqualTo(5_786_841);
        assertThat(parameters(new Seq2SeqDesign(1, HOUR), 599, 599)).isEqualTo(31_321_199);
        assertThat(parameters(new SgnDesign(1, HOUR), 432, 32)).isEqualTo(44_404_348);
        assertThat(parameters(new NilmFormerDesign(1, HOUR), 128, 128)).isEqualTo(383_283);
        assertThat(parameters(new NilmFormerDesign(1, HOUR), 512, 512)).isEqualTo(383_283);
    }

    private static int parameters(Design design, int length, int outputs) {
        return Network.untrained(design.plan(framing(length, outputs), 1), new SplittableRandom(1))
                .parameters()
                .stream()
                .filter(parameter -> !parameter.frozen())
                .mapToInt(Network.Parameter::size)
                .sum();
    }

    private static Framing framing(int length, int outputs) {
        return new Framing(length, outputs, 1, WATTS, WATTS);
    }

    @Test
    void theGradientsOfTheWholeNetworksAgreeWithFiniteDifferences() {
        Gradients.check(DAE.plan(framing(9, 9), 1), batch(9, 9));
        Gradients.check(new Seq2SeqDesign(1, HOUR).plan(framing(6, 6), 1), batch(6, 6));
        Gradients.check(
                new SgnDesign(1, HOUR).plan(new Framing(6, 2, 2, WATTS, new Framing.Scale(0, 30)), 1), batch(6, 2));
        Gradients.check(
                NetworkPlan.headless(
                        11,
                        layers -> NilmFormerDesign.wire(layers, 6, 0, new SplittableRandom(1)),
                        Design::squaredError),
                batch(6 * 11, 6));
    }

    private static Batch batch(int inputs, int labels) {
        SplittableRandom random = new SplittableRandom(3);
        Batch batch = new Batch(3, new float[3 * inputs], new float[3 * labels]);
        for (float[] values : List.of(batch.inputs(), batch.labels())) {
            for (int i = 0; i < values.length; i++) {
                values[i] = random.nextFloat();
            }
        }
        batch.labels()[1] = Float.NaN;
        return batch;
    }

    @Test
    void atTheirOwnPeriodsTheDefaultWindowsAndScalesAreThePublishedOnes() {
        TrainingSet six = house(6);

        assertThat(DAE.framing(six, 0))
                .isEqualTo(new Framing(128, 128, 16, new Framing.Scale(0, 374.44), new Framing.Scale(0, 3100)));
        assertThat(new Seq2SeqDesign(1, new Seq2Seq().window()).framing(house(8), 0))
                .isEqualTo(new Framing(599, 599, 1, new Framing.Scale(700, 1000), new Framing.Scale(700, 1000)));
        assertThat(new SgnDesign(1, new Sgn().window()).framing(six, 0))
                .isEqualTo(new Framing(432, 32, 32, new Framing.Scale(0, 1000), new Framing.Scale(0, 1000)));
        assertThat(new NilmFormerDesign(1, new NilmFormer().window()).framing(house(60), 0))
                .isEqualTo(new Framing(128, 128, 128, new Framing.Scale(0, 2100), new Framing.Scale(0, 2100)));
    }

    private static TrainingSet house(int seconds) {
        Duration period = Duration.ofSeconds(seconds);
        Mains mains = Mains.of(new Grid(Instant.EPOCH, period, 2), new float[] {100, 2100});
        return new TrainingSet(
                period, List.of(new Target("Kettle", 2000)), List.of(new Segment("home", mains, new float[][] {{0, 2000}
                })));
    }

    @Test
    void theGatedLossAddsSquaredErrorAndCrossEntropy() {
        // Half of a power of 4 misses the label of 3 by 1, and an even gate costs ln 2.
        assertThat(SgnDesign.loss(new float[] {4, 0}, new float[] {3}, 1, new float[2]))
                .isCloseTo(1 + Math.log(2), within(1e-9));
    }

    @Test
    void theTransformerIsToldTheClockAndTheWindowsMoments() {
        // A Thursday in March, at a quarter past six.
        Grid grid = new Grid(Instant.parse("2022-03-03T06:15:00Z"), Duration.ofMinutes(1), 2);

        float[] inputs = new NilmFormerDesign(1, HOUR).inputs(framing(2, 2), grid, new float[] {1, 5});

        assertThat(Arrays.copyOf(inputs, 11))
                .containsExactly(new float[] {-1, 1, 0, 1, 0, 0.43388f, -0.90097f, 1, 0, 3, 2}, within(1e-4f));
    }

    /** Kelly's dishwasher has 1,536 samples of 6 s, and his kettle 128. */
    @Test
    void aWindowThatIsCutIsNoted() {
        Duration six = Duration.ofSeconds(6);
        NoteList notes = new NoteList();
        TrainingSet unmeasured = new TrainingSet(six, List.of(new Target("dishwasher", 10)), List.of());

        assertThatThrownBy(() -> WindowTraining.train("dae", DAE, unmeasured, 1, notes))
                .hasMessageContaining("no value");

        assertThat(notes.all())
                .singleElement()
                .asString()
                .startsWith("The window of dae for dishwasher is cut from 1536 samples to 599");
        assertThat(Framing.cut(DAE.window("kettle"), six)).isEmpty();
        assertThat(Framing.cut(new Seq2Seq().window(), Duration.ofSeconds(8))).isEmpty();
    }
}
