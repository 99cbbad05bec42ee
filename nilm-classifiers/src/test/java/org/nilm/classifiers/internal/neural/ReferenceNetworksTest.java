package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.networks.Dae;
import org.nilm.classifiers.networks.NilmFormer;
import org.nilm.classifiers.networks.Seq2Seq;
import org.nilm.classifiers.networks.Sgn;
import org.nilm.data.Progress;

class ReferenceNetworksTest {
    static Stream<Trainer> briefly() {
        return Stream.of(
                new Dae().withUpdates(500).withWindow(Duration.ofMinutes(20)),
                new Seq2Seq().withEpochs(6).withWindow(Duration.ofMinutes(5)),
                new Sgn().withEpochs(1).withWindow(Duration.ofMinutes(3)),
                new NilmFormer().withEpochs(15).withWindow(Duration.ofMinutes(24)));
    }

    /** Guessing 0 W has an error of 1, and guessing the mean one of 1.7. */
    @ParameterizedTest
    @MethodSource("briefly")
    void eachLearnsToTellAHeaterInAnotherHouse(Trainer trainer) {
        Model model = trainer.train(
                PulseHouse.of("home", PulseHouse.MINUTE, 4000, Map.of("heater", 2000)), 1, Progress.SILENT);

        assertThat(PulseHouse.error(
                        model, PulseHouse.of("other", PulseHouse.MINUTE, 1000, Map.of("heater", 2000)), "heater"))
                .isLessThan(0.5);
    }

    @Test
    void theRateFallsAsThePapersHaveIt() {
        TrainingSchedule stepped =
                new TrainingSchedule(10, 10, Optimiser.Method.NESTEROV, 0.1, 0, TrainingSchedule.Course.STEPPED, 10);
        TrainingSchedule plateau = new TrainingSchedule(
                10, 10, Optimiser.Method.PUBLISHED_ADAM, 0.1, 0, TrainingSchedule.Course.CUT_ON_PLATEAU, 5);

        assertThat(IntStream.of(0, 49, 50, 74, 75).mapToDouble(stepped::rateAt).toArray())
                .containsExactly(new double[] {0.1, 0.1, 0.01, 0.01, 0.001}, within(1e-12));
        assertThat(IntStream.of(0, 3, 4).mapToDouble(plateau::cutAfter).toArray())
                .containsExactly(1, 1, 0.1);
    }
}
