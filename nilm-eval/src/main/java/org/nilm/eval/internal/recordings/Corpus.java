package org.nilm.eval.internal.recordings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.support.recordings.Recording;
import org.nilm.data.support.recordings.RecordingFolder;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.eval.support.run.Workspace;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.Moments;
import org.nilm.features.support.waveform.Switching;
import org.nilm.features.support.waveform.WaveformFeatures;

/**
 * The features of all recordings.
 *
 * @param waveforms whether they are of voltage and current, not of power
 */
public record Corpus(boolean waveforms, List<String> columns, List<String> classes, List<Item> items) {
    static final String KIND = "features";
    static final String FILE = "features.json";

    /** Numbers go by value, so that state 10 follows state 9. */
    private static final Comparator<String> NATURAL = Comparator.<String>comparingInt(
                    label -> label.matches("\\d+") ? label.length() : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    /** A recording, or a stretch of it under one label, with a row of features for each of its windows in time order. */
    public record Item(String recording, String label, double[][] rows) {
        Item windows(int from, int to) {
            return new Item(recording, label, Arrays.copyOfRange(rows, from, to));
        }
    }

    public static Optional<Corpus> of(StoredRun run) {
        return run.cells(KIND).stream().findFirst().map(cell -> cell.read(FILE, Corpus.class));
    }

    /** Reads every file once. A copy of an earlier file is left out, as it would be tested on itself. */
    static Corpus measure(RecordingFolder folder, int cycles, Workspace workspace) {
        Map<String, Path> byChecksum = new LinkedHashMap<>();
        for (Path file : folder.files()) {
            Path original = byChecksum.putIfAbsent(workspace.checksum(file), file);
            if (original != null) {
                workspace.note("Left out " + folder.name(file) + ", a copy of " + folder.name(original) + ".");
            }
        }
        List<Path> files = List.copyOf(byChecksum.values());
        boolean waveforms = folder.read(files.get(0)).isWaveform();
        List<Item> items = new ArrayList<>();
        Set<String> unusable = new LinkedHashSet<>();
        for (int done = 0; done < files.size(); done++) {
            Recording recording = folder.read(files.get(done));
            if (recording.isWaveform() != waveforms) {
                throw new InputException("One of " + files.get(0) + " and " + recording.file()
                        + " holds waveforms and the other power. Keep each kind in a folder of its own.");
            }
            for (Recording.Stretch stretch : recording.stretches()) {
                FeatureTable table =
                        waveforms ? waveform(recording, stretch, cycles) : Switching.of(recording, stretch);
                if (table.size() == 0) {
                    unusable.add(folder.name(recording.file()) + " (" + stretch.label() + ")");
                } else {
                    items.add(new Item(folder.name(recording.file()), stretch.label(), table.rows()));
                }
            }
            workspace.progress().update("Measuring recordings", done + 1, files.size());
        }
        if (!unusable.isEmpty()) {
            workspace.note("Left out " + unusable.size() + " with "
                    + (waveforms ? "no whole cycle of voltage" : "no switching") + ": "
                    + unusable.stream().limit(10).collect(Collectors.joining(", "))
                    + (unusable.size() > 10 ? " and more." : "."));
        }
        return new Corpus(
                waveforms,
                waveforms ? WaveformFeatures.allColumns() : Switching.COLUMNS,
                items.stream().map(Item::label).distinct().sorted(NATURAL).toList(),
                items);
    }

    /** Of several phases, the one that carries the most current. */
    private static FeatureTable waveform(Recording recording, Recording.Stretch stretch, int cycles) {
        Channel.Phase phase = Collections.max(
                Recording.waveformPhases(recording.channels().keySet()),
                Comparator.comparingDouble(
                        candidate -> Moments.of(recording.values(Quantity.CURRENT, candidate, stretch))
                                .deviation()));
        return WaveformFeatures.of(
                recording.values(Quantity.VOLTAGE, phase, stretch),
                recording.values(Quantity.CURRENT, phase, stretch),
                cycles);
    }

    /** The classes that occur in one recording only, and so cannot be learnt when that one is held out. */
    public List<String> singleClasses() {
        Map<String, Set<String>> recordings = items.stream()
                .collect(Collectors.groupingBy(Item::label, Collectors.mapping(Item::recording, Collectors.toSet())));
        return classes.stream()
                .filter(label -> requireNonNull(recordings.get(label)).size() == 1)
                .toList();
    }
}
