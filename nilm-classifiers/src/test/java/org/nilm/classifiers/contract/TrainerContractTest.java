package org.nilm.classifiers.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.baselines.AlwaysOff;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.storage.Json;

class TrainerContractTest {
    /** Baselines learn nothing, and the reference networks learn too slowly for this suite; they have a test of their own. */
    private static final Set<String> UNSOLVING = Set.of("always-off", "mean", "dae", "seq2seq", "sgn", "nilmformer");

    /** {@code -Dnilm.only=NAME} checks one trainer. */
    @TestFactory
    Stream<DynamicTest> everyRegisteredTrainerKeepsTheContract() {
        // A pretrained pipeline learns nothing from the suite's made-up appliances, and has tests of its own.
        return Components.all(Trainer.class).stream()
                .filter(trainer -> !(trainer instanceof Pretrained))
                .filter(trainer ->
                        System.getProperty("nilm.only", trainer.name()).equals(trainer.name()))
                .flatMap(trainer -> TrainerContract.checks(quick(trainer)).stream()
                        .filter(check -> !(UNSOLVING.contains(trainer.name())
                                && check.name().startsWith(TrainerContract.SOLVES)))
                        .map(check ->
                                DynamicTest.dynamicTest(trainer.name() + ": " + check.name(), check.body()::run)));
    }

    /** The trainer with the smaller settings in {@code contract/NAME.json}, where its defaults would be slow. */
    private static Trainer quick(Trainer trainer) {
        try (InputStream in = TrainerContractTest.class.getResourceAsStream("/contract/" + trainer.name() + ".json")) {
            if (in == null) {
                return trainer;
            }
            Setting settings = Json.setting(Json.parse(in.readAllBytes(), JsonNode.class), Origin.of(trainer.name()));
            return Options.override(trainer, (Setting.Entries) settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its estimates are padded to whole tiles, which the caller would cut off unseen. */
    record Padded() implements Trainer {
        @Override
        public String name() {
            return "padded";
        }

        @Override
        public String summary() {
            return "Estimates too many samples";
        }

        @Override
        public Model train(TrainingSet data, long seed, Progress progress) {
            return load(new State());
        }

        @Override
        public Model load(State state) {
            return Model.of(
                    List.of("heater"), Duration.ZERO, state, (mains, target) -> new float[Math.max(64, mains.size())]);
        }
    }

    @Test
    void theSuiteRejectsAModelThatMisfitsShortStretches() {
        Check stretches = TrainerContract.checks(new Padded()).stream()
                .filter(check -> check.name().startsWith("stretches"))
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(stretches.body()::run).hasMessage("1 samples get 64 estimates");
    }

    @Test
    void theSuiteRejectsAModelThatLearnsNothing() {
        Check solves = TrainerContract.checks(new AlwaysOff()).stream()
                .filter(check -> check.name().startsWith(TrainerContract.SOLVES))
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(solves.body()::run).hasMessageContaining("error on heater is 1.0");
    }
}
