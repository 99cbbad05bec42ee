package org.nilm.eval.internal.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nilm.eval.internal.recordings.Corpus.Item;

class RecordingFoldTest {
    private static Item item(String recording, String label, int windows) {
        return new Item(
                recording,
                label,
                IntStream.range(0, windows)
                        .mapToObj(window -> new double[] {window})
                        .toArray(double[][]::new));
    }

    @Property(tries = 30, seed = "1")
    void everyRecordingIsTestedOnceAndNeverTrainedOnInItsFold(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int folds) {
        List<Item> items = IntStream.range(0, 24)
                .mapToObj(i -> item("file" + i / 2, i % 2 == 0 ? "class" + i % 3 : "off", 1))
                .toList();
        List<RecordingFold> splits = RecordingFold.byRecording(items, folds, seed);
        assertThat(splits.stream().flatMap(split -> split.test().stream())).containsExactlyInAnyOrderElementsOf(items);
        for (RecordingFold split : splits) {
            assertThat(split.training().stream().map(Item::recording))
                    .doesNotContainAnyElementsOf(
                            split.test().stream().map(Item::recording).toList());
            assertThat(split.training().stream().map(Item::label).distinct()).hasSize(4);
        }
    }

    @Test
    void laterWindowsAreTestedOnEarlierOnes() {
        List<RecordingFold> splits = RecordingFold.byTime(List.of(item("a", "fan", 6), item("b", "lamp", 1)), 3);
        assertThat(splits).hasSize(2);
        assertThat(splits.get(1).training().stream().map(item -> item.rows().length))
                .containsExactly(4, 1);
        assertThat(splits.get(1).test().stream().map(item -> item.rows()[0][0])).containsExactly(4.0, 5.0);
    }
}
