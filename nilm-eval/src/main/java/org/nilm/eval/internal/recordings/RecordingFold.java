package org.nilm.eval.internal.recordings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.eval.internal.recordings.Corpus.Item;
import org.nilm.features.selection.ForwardChaining;

/** What one fold trains on, and what it gives a verdict on. */
record RecordingFold(List<Item> training, List<Item> test) {
    /** Every recording is tested once. The recordings of each class are dealt out to the folds in turn. */
    static List<RecordingFold> byRecording(List<Item> items, int folds, long seed) {
        Map<String, String> firstLabels = new TreeMap<>();
        items.forEach(item -> firstLabels.putIfAbsent(item.recording(), item.label()));
        List<String> recordings = new ArrayList<>(firstLabels.keySet());
        Collections.shuffle(recordings, new Random(seed));
        recordings.sort(Comparator.comparing(recording -> requireNonNull(firstLabels.get(recording))));
        int count = Math.min(folds, recordings.size());
        List<RecordingFold> splits = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            Set<String> held = IntStream.iterate(fold, i -> i < recordings.size(), i -> i + count)
                    .mapToObj(recordings::get)
                    .collect(Collectors.toSet());
            splits.add(new RecordingFold(
                    items.stream()
                            .filter(item -> !held.contains(item.recording()))
                            .toList(),
                    items.stream()
                            .filter(item -> held.contains(item.recording()))
                            .toList()));
        }
        return splits;
    }

    /** Forward chaining within every item: each window of a later block is tested alone on the blocks before it. */
    static List<RecordingFold> byTime(List<Item> items, int blocks) {
        List<List<ForwardChaining.Fold>> folds = items.stream()
                .map(item -> ForwardChaining.folds(0, item.rows().length, blocks))
                .toList();
        List<RecordingFold> splits = new ArrayList<>();
        int count = folds.stream().mapToInt(List::size).max().orElse(0);
        for (int fold = 0; fold < count; fold++) {
            RecordingFold split = new RecordingFold(new ArrayList<>(), new ArrayList<>());
            for (int i = 0; i < items.size(); i++) {
                Item item = items.get(i);
                int[] tested =
                        fold < folds.get(i).size() ? folds.get(i).get(fold).testRows() : new int[0];
                split.training.add(tested.length == 0 ? item : item.windows(0, tested[0]));
                Arrays.stream(tested).forEach(window -> split.test.add(item.windows(window, window + 1)));
            }
            splits.add(split);
        }
        return splits;
    }
}
