package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Trainer;
import org.nilm.data.options.Components;
import org.nilm.data.options.Help;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.support.config.Grids;
import org.nilm.eval.support.config.Pipelines;

/** One row of a leaderboard. */
sealed interface PipelineEntry {
    String label();

    /** The entry under {@code pipelines} that it came from, before any grid multiplied it. */
    String entry();

    /** Its entry with every option written out. */
    Setting.Entries resolved();

    default Optional<Pretrained> pretrained() {
        return this instanceof Pipeline pipeline && pipeline.trainer() instanceof Pretrained pretrained
                ? Optional.of(pretrained)
                : Optional.empty();
    }

    /** A pipeline of nilm's. From scratch, it sees only the labelled days of the test house. */
    record Pipeline(String label, String entry, Trainer trainer, boolean fromScratch) implements PipelineEntry {
        @Override
        public Setting.Entries resolved() {
            Map<String, Setting> entries = new LinkedHashMap<>();
            Setting.Entries options = Options.settings(trainer);
            entries.put("use", new Setting.Scalar(trainer.name(), options.origin()));
            entries.putAll(options.entries());
            return new Setting.Entries(entries, options.origin());
        }

        Pipeline scratch() {
            return new Pipeline(label + CellResult.FROM_SCRATCH, entry, trainer, true);
        }
    }

    /** An outside program. */
    record Program(String label, String entry, ProgramConfig config, boolean fromScratch) implements PipelineEntry {
        @Override
        public Setting.Entries resolved() {
            return Options.settings(config);
        }

        Program scratch() {
            return new Program(label + CellResult.FROM_SCRATCH, entry, config, true);
        }
    }

    /** Predictions that another tool made. */
    record Imported(String label, Source source) implements PipelineEntry {
        record Source(
                @Help("A result CSV; {task} and {house} in its path stand for those names")
                Path predictions,

                Origin origin) {}

        @Override
        public String entry() {
            return label;
        }

        @Override
        public Setting.Entries resolved() {
            return Options.settings(source);
        }

        Path file(Trial trial) {
            return Path.of(source.predictions()
                    .toString()
                    .replace("{task}", trial.board().task())
                    .replace("{house}", trial.test().name()));
        }
    }

    /** The entrants of a config, and the baselines whether it names them or not. */
    static List<PipelineEntry> of(BenchmarkConfig config) {
        List<PipelineEntry> entrants = new ArrayList<>();
        config.pipelines().forEach((label, settings) -> {
            if (settings.entries().containsKey("predictions")) {
                entrants.add(new Imported(label, Options.bind(Imported.Source.class, settings, label)));
                return;
            }
            for (Grids.Variant variant : Grids.expand(settings)) {
                entrants.add(
                        variant.settings().entries().containsKey(ProgramConfig.KEY)
                                ? new Program(
                                        variant.label(label), label, ProgramConfig.of(label, variant.settings()), false)
                                : new Pipeline(
                                        variant.label(label),
                                        label,
                                        Pipelines.trainer(label, variant.settings()),
                                        false));
            }
        });
        for (String baseline : CellResult.BASELINES) {
            if (entrants.stream().noneMatch(entrant -> entrant.label().equals(baseline))) {
                entrants.add(new Pipeline(baseline, baseline, Components.named(Trainer.class, baseline), false));
            }
        }
        return entrants;
    }
}
