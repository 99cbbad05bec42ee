package org.nilm.classifiers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.learners.Svm;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.testing.ToyHouse;

class OverridesTest {
    private static final Trainer FOREST =
            Components.with(Components.named(Trainer.class, "event-forest"), "detector", "{glr: {window: 37s}}");

    private static String shown(Trainer trainer) {
        return Options.brief(Options.settings(trainer));
    }

    @Test
    void aNestedOptionChangesAloneInEitherSpelling() {
        Trainer dotted = Components.with(FOREST, "detector.glr.threshold", "8");

        assertThat(shown(dotted)).contains("window: 37s", "threshold: 8");
        assertThat(Components.with(FOREST, "detector", "{glr: {threshold: 8}}")).isEqualTo(dotted);
    }

    @Test
    void anotherComponentOrABareNameStartsFromItsDefaults() {
        assertThat(shown(Components.with(FOREST, "detector.cusum.min-step", "70")))
                .contains("cusum", "min-step: 70")
                .doesNotContain("37s");
        assertThat(shown(Components.with(FOREST, "detector", "glr")))
                .contains("glr")
                .doesNotContain("37s");
    }

    @Test
    void optionsMergeAtAnyDepth() {
        Trainer tuned = Components.with(FOREST, "classifier", "{tuned: {trials: 7, classifier: {knn: {k: 11}}}}");

        assertThat(shown(Components.with(tuned, "classifier.tuned.classifier.knn.max-rows", "777")))
                .contains("window: 37s", "trials: 7", "k: 11", "max-rows: 777");
    }

    @Test
    void everyEntryOfAMapIsKept(@TempDir Path folder) throws IOException {
        Path file = ToyHouse.write(folder.resolve("house.csv"), 0, 1, 100, "P1", "P2");

        assertThat(DataSet.open(file.toString(), Map.of("columns.P1", "oven", "columns.P2", "fridge"), Progress.SILENT)
                        .house(null)
                        .info()
                        .circuitNames())
                .containsExactly("oven", "fridge");
    }

    @Test
    void textThatAnOptionTakesAsItStandsIsNoYaml() {
        for (String heading : List.of("[W] total", "{L1}", "null")) {
            assertThat(new ReadOptions().with("mains-column", heading).csv().mainsColumn())
                    .isEqualTo(heading);
        }
        assertThat(Components.with(new Svm().withGamma(0.5), "gamma", "null")).isEqualTo(new Svm());
    }
}
