package org.nilm.classifiers.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.Blobs;
import org.nilm.classifiers.support.SampleWeights;
import org.nilm.data.State;
import org.nilm.data.options.OptionException;
import org.nilm.data.support.options.Options;
import org.nilm.features.FeatureTable;

class TunedTest {
    private static Tuned searching(Classifier classifier, Map<String, List<String>> search) {
        return new Tuned()
                .withClassifier(classifier)
                .withBalance(0)
                .withRecency(1)
                .withSearch(search)
                .withTrials(8)
                .withBlocks(3);
    }

    @Test
    void weightsAreClassWeightTimesTimeWeight() {
        Examples examples = Examples.of(new FeatureTable(List.of(), new double[3][0]), new int[] {0, 0, 2}, 3);
        assertThat(SampleWeights.apply(examples, 1, 1).weights()).containsExactly(0.75, 0.75, 1.5);
        assertThat(SampleWeights.apply(examples, 0, 4).weights()).containsExactly(0.25, 0.5, 1);
        assertThat(SampleWeights.apply(examples, 1, 4).weights()).containsExactly(0.1875, 0.375, 1.5);
    }

    @Test
    void theSearchMendsABadSettingAndTheChoiceIsStored() {
        Tuned tuned = searching(new Knn().withK(1000).withMaxRows(1000), Map.of("k", List.of("1..9")));
        State state = new State();
        tuned.fit(Blobs.of(120, 3, 8, 1), 1).save(state);
        Tuned.Result loaded = tuned.load(state);
        assertThat(Integer.parseInt(loaded.settings().get("k"))).isBetween(1, 9);
        assertThat(Blobs.accuracy(loaded, Blobs.of(60, 3, 8, 2))).isGreaterThan(0.95);
    }

    @Test
    void theSearchScoresRowsThatItDidNotTrainOn() {
        // One neighbour is perfect on its own training rows, and poor on new ones where classes overlap.
        Tuned tuned = searching(new Knn().withK(1).withMaxRows(1000), Map.of("k", List.of("25")));
        assertThat(tuned.fit(Blobs.of(600, 2, 1, 1), 1).settings()).containsEntry("k", "25");
    }

    @Test
    void selectionKeepsTheColumnsThatTellTheClass() {
        Tuned tuned = Options.with(Options.with(new Tuned(), "select", "2"), "trials", "0");
        assertThat(tuned.fit(Blobs.of(400, 4, 3, 1), 1).columns()).containsExactly("a", "b");
    }

    @Test
    void anOptionThatTheUserSetIsLeftOutOfTheUsualSearch() {
        List<Map<String, String>> drawn = SearchSpace.of(Options.with(new Svm(), "kernel", "polynomial"), Map.of())
                .draw(5, 1);
        assertThat(drawn).hasSize(6).first().isEqualTo(Map.of());
        assertThat(drawn.subList(1, 6))
                .allSatisfy(settings -> assertThat(settings).containsOnlyKeys("c", "gamma"));
    }

    @ParameterizedTest
    @CsvSource({"gama, 1, gamma", "c, 0..10, 'c' must be", "kernel, round, rbf"})
    void aBadSearchIsRefusedBeforeTraining(String key, String value, String hint) {
        assertThatThrownBy(() -> searching(new Svm(), Map.of(key, List.of(value))))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining(hint);
    }
}
