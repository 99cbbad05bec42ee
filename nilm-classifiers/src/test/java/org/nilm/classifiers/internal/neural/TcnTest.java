package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nilm.classifiers.internal.neural.PulseHouse.MINUTE;
import static org.nilm.classifiers.internal.neural.PulseHouse.error;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.WholeFiles;
import org.nilm.classifiers.networks.Augmentation;
import org.nilm.classifiers.networks.Tcn;
import org.nilm.classifiers.networks.TunedLayers;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Durations;
import org.nilm.testing.Fixtures;

class TcnTest {
    private static final Tcn SMALL =
            new Tcn().withEpochs(5).withReach(Duration.ofMinutes(40)).withWidth(16);
    private static final TrainingSet HOME = PulseHouse.of("home", MINUTE, 4000, Map.of("heater", 2000, "pump", 400));
    private static final TrainingSet OTHER = PulseHouse.of("other", MINUTE, 3000, Map.of("heater", 1000, "pump", 400));
    private static final Model MODEL = SMALL.train(HOME, 1, Progress.SILENT);
    private static final Mains MAINS = HOME.segments().get(0).mains();

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 60, 900})
    void theConvolutionsSpanTheReachInSecondsAndNoMoreThanTheyDeclare(int seconds) {
        Body body = new DilatedBody(
                Duration.ofSeconds(seconds),
                Durations.samples(new Tcn().reach(), Duration.ofSeconds(seconds)),
                new Tcn().width());
        Network network = Network.untrained(
                new NetworkPlan(1, body::wire, 1, 8, 1, (outputs, labels, gradient) -> 0), new SplittableRandom(1));
        // Positive weights let nothing cancel, so an impulse shows wherever it can reach.
        network.parameters().stream().filter(parameter -> !parameter.isBias()).forEach(parameter -> {
            float[] weights = new float[parameter.size()];
            Arrays.fill(weights, 1f / parameter.columns());
            network.values(parameter).put(weights);
        });
        int middle = 2 * body.margin();
        for (int at : new int[] {middle, middle - 1}) {
            float[] impulse = new float[2 * middle];
            impulse[at] = 1e6f;
            float[] response = network.outputs(1, impulse);
            IntSummaryStatistics felt = IntStream.range(0, response.length)
                    .filter(i -> response[i] > 0)
                    .summaryStatistics();
            assertThat(List.of(at - felt.getMin(), felt.getMax() - at))
                    .allSatisfy(samples -> assertThat(samples).isBetween(7200 / seconds, body.reach()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 900})
    void learnsAtTheShortestAndLongestPeriods(int seconds) {
        Duration period = Duration.ofSeconds(seconds);
        Tcn tcn = new Tcn()
                .withEpochs(6)
                .withReach(Duration.ofMinutes(5))
                .withWidth(16)
                .withAugmentation(Augmentation.NONE);
        Model model = tcn.train(PulseHouse.of("home", period, 3000, Map.of("heater", 2000)), 1, Progress.SILENT);
        assertThat(error(model, PulseHouse.of("later", period, 3000, Map.of("heater", 2000)), "heater"))
                .isLessThan(0.15);
    }

    @Test
    void steadyGenerationChangesNoEstimate() {
        float[] net = MAINS.power().clone();
        for (int i = 0; i < net.length; i++) {
            net[i] -= 3000;
        }
        assertThat(MODEL.estimate(new Mains(MAINS.grid(), Map.of(Channel.ACTIVE, net), true)))
                .isDeepEqualTo(MODEL.estimate(MAINS));
    }

    @Test
    void threadsShareAModel() throws InterruptedException, ExecutionException {
        float[][] alone = MODEL.estimate(MAINS);
        ExecutorService threads = Executors.newFixedThreadPool(3);
        List<Callable<float[][]>> calls = Collections.nCopies(12, () -> MODEL.estimate(MAINS));
        for (Future<float[][]> result : threads.invokeAll(calls)) {
            assertThat(result.get()).isDeepEqualTo(alone);
        }
        threads.shutdown();
    }

    @Test
    void tuningLearnsAnotherMakeAndLeavesTheOldModelAlone() {
        float[][] before = MODEL.estimate(MAINS);
        Model tuned = SMALL.tune(MODEL, OTHER, 1, Progress.SILENT).orElseThrow();
        assertThat(error(tuned, OTHER, "heater")).isLessThan(0.1).isLessThan(error(MODEL, OTHER, "heater") / 2);
        assertThat(PulseHouse.changedWeights(MODEL, tuned)).contains("convolution0.W");
        assertThat(tuned.learningCurves()).extracting(LearningCurve::name).contains("training", "tuning: training");
        assertThat(MODEL.estimate(MAINS)).isDeepEqualTo(before);
    }

    @Test
    void aNewHeadLearnsAnotherApplianceOnFrozenConvolutionsAndKeepsTheOldOnes() {
        TrainingSet all = PulseHouse.of("third", MINUTE, 4000, Map.of("heater", 2000, "oven", 1100, "pump", 400));
        Segment segment = all.segments().get(0);
        TrainingSet ovenAlone = new TrainingSet(
                MINUTE,
                List.of(all.targets().get(1)),
                List.of(new Segment("third", segment.mains(), new float[][] {segment.truth()[1]})));
        Tcn head = new Tcn().withReach(SMALL.reach()).withWidth(SMALL.width()).withTunedLayers(TunedLayers.HEAD);
        Model tuned = head.tune(MODEL, ovenAlone, 1, Progress.SILENT).orElseThrow();
        assertThat(tuned.targets()).containsExactly("heater", "pump", "oven");
        assertThat(PulseHouse.changedWeights(MODEL, tuned)).containsExactly("hidden.W", "output.W");
        assertThat(error(tuned, all, "oven")).isLessThan(0.4);
        assertThat(error(tuned, HOME, "heater")).isLessThan(0.2);
    }

    @Test
    void tuningOnDaysWithoutAnApplianceDoesNotUnlearnIt() {
        TrainingSet pumpless = PulseHouse.of("other", MINUTE, 3000, Map.of("heater", 2000, "pump", 0));
        assertThat(error(SMALL.tune(MODEL, pumpless, 1, Progress.SILENT).orElseThrow(), HOME, "pump"))
                .isLessThan(0.3);
    }

    @Test
    void adaptsToTheMainsOfAHouseWithOtherLoads() {
        TrainingSet source = PulseHouse.of("home", MINUTE, 4000, Map.of("heater", 2000));
        TrainingSet labelled = PulseHouse.of("other", MINUTE, 4000, Map.of("heater", 2000, "pump", 400));
        Segment mains = new Segment("other", labelled.segments().get(0).mains(), new float[0][]);
        Model adapted = SMALL.trainFor(source, new TrainingSet(MINUTE, List.of(), List.of(mains)), 1, Progress.SILENT);
        assertThat(adapted.learningCurves()).extracting(LearningCurve::name).contains("adaptation: training");
        // So small a network spends some of its few steps on the generated look-alikes.
        assertThat(error(adapted, labelled, "heater")).isLessThan(0.2);
    }

    @Test
    void tuningRefusesToReshapeTheNetwork() {
        assertThatThrownBy(() -> new Tcn().tune(MODEL, OTHER, 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'reach' or 'width'");
    }

    @Test
    void weightsThatDoNotFitAreRefusedOnLoading() {
        State state = new State();
        MODEL.save(state);
        assertThatThrownBy(() -> new Tcn().load(state)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aShortTrainingFindsTheLargeAppliancesOfARealHouse() {
        TrainingSet training = WholeFiles.load(Fixtures.shared("benchmark/refit-seen/train-refit2.csv.gz"));
        TrainingSet.Split split = training.split(0.25);
        Tcn tcn = new Tcn().withEpochs(4).withReach(new Tcn().reach()).withWidth(new Tcn().width());
        Model model = tcn.train(split.fit(), 1, Progress.SILENT);
        assertThat(error(model, split.validation(), "dishwasher")).isLessThan(0.2);
        assertThat(error(model, split.validation(), "kettle")).isLessThan(0.3);
        assertThat(error(model, split.validation(), "washer")).isLessThan(0.5);
    }
}
