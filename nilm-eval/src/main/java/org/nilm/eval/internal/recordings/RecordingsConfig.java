package org.nilm.eval.internal.recordings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.learners.RandomForest;
import org.nilm.data.options.Components;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.recordings.RecordingFolder;
import org.nilm.eval.support.config.Grids;
import org.nilm.features.support.waveform.WaveformFeatures;

/** The keys of a {@code recordings} study. */
public record RecordingsConfig(
        @Help("Where a recording's class is written: column, folder or file; found from the layout if not given")
        RecordingFolder.@Nullable Labels labels,

        @Help("What is held out: recordings, or time within them; recordings if not given, where classes have several")
        @Nullable
        HoldOut holdOut,

        @Help("Number of parts that the recordings, or their time, are cut into")
        int folds,

        @Help("Mains cycles in each window of a waveform") int cycles,
        @Help("Each seed cuts the folds and trains anew") List<Long> seeds,

        @Help("Classifiers and feature groups by label, each with an optional grid")
        Map<String, Setting.Entries> pipelines) {
    /** What a classifier is tested on. */
    public enum HoldOut {
        /** Files that it has seen nothing of. */
        RECORDINGS,
        /** Later windows of the files that it was trained on. */
        TIME
    }

    /** One way to classify recordings. */
    public record Pipeline(
            @Help("The classifier") Classifier classifier,

            @Help("Groups of waveform features: power, harmonics, wavelets, trajectory; all if not given")
            List<WaveformFeatures> features) {
        public Pipeline() {
            this(new RandomForest(), List.of());
        }
    }

    public RecordingsConfig {
        Require.atLeast("folds", folds, 2);
        Require.atLeast("cycles", cycles, 1);
        Require.that(!seeds.isEmpty(), "seeds", "must list at least one seed");
    }

    public RecordingsConfig() {
        this(null, null, 5, 10, List.of(1L), Map.of());
    }

    /** The pipelines with their grids multiplied out. A label that names a classifier chooses it. */
    public Map<String, Pipeline> expanded() {
        Map<String, Pipeline> expanded = new LinkedHashMap<>();
        pipelines.forEach((label, settings) -> {
            Pipeline base = Components.find(Classifier.class, label)
                    .map(classifier -> new Pipeline(classifier, List.of()))
                    .orElse(null);
            for (Grids.Variant variant : Grids.expand(settings)) {
                if (base == null && variant.settings().entries().isEmpty()) {
                    // A bare label can only be meant as a classifier's name, so this says what is wrong with it.
                    Options.bind(Classifier.class, new Setting.Scalar(label, settings.origin()), "pipeline");
                }
                expanded.put(
                        variant.label(label),
                        Options.override(base == null ? new Pipeline() : base, variant.settings()));
            }
        });
        return expanded.isEmpty() ? Map.of(new RandomForest().name(), new Pipeline()) : expanded;
    }

    /** This config with nothing left to find out. */
    RecordingsConfig resolved(RecordingFolder.Labels foundLabels, HoldOut foundHoldOut) {
        Map<String, Setting.Entries> spelled = new LinkedHashMap<>();
        expanded().forEach((label, pipeline) -> spelled.put(label, Options.settings(pipeline)));
        return new RecordingsConfig(foundLabels, foundHoldOut, folds, cycles, seeds, spelled);
    }
}
