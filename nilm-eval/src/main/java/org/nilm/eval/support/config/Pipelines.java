package org.nilm.eval.support.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nilm.classifiers.Trainer;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;

/** Reads the pipelines of configs and of pipeline files. */
public final class Pipelines {
    private static final Set<String> EVENT_STAGES = Set.of("detector", "features", "classifier");

    private Pipelines() {}

    /**
     * The trainer that a labelled entry stands for: the one that {@code use} names, else the one that the label names,
     * else the event pipeline if the entry chooses any of its stages.
     */
    public static Trainer trainer(String label, Setting.Entries settings) {
        Setting use = settings.entries().get("use");
        String name = label;
        if (use != null) {
            name = Options.bind(String.class, use, "use");
        } else if (Components.find(Trainer.class, label).isEmpty()
                && !Collections.disjoint(settings.entries().keySet(), EVENT_STAGES)) {
            name = "event-forest";
        }
        Origin origin = use == null ? settings.origin() : use.origin();
        return Options.bind(
                Trainer.class, new Setting.Entries(Map.of(name, settings.without(List.of("use"))), origin), "pipeline");
    }

    /** A built-in pipeline by name, or the one that a YAML file describes as a config's {@code pipelines} would. */
    public static Trainer named(String nameOrFile) {
        Optional<Trainer> builtIn = Components.find(Trainer.class, nameOrFile);
        if (builtIn.isPresent()) {
            return builtIn.get();
        }
        if (!Files.exists(Path.of(nameOrFile)) && !nameOrFile.matches(".*[./\\\\].*")) {
            return trainer(nameOrFile, Setting.Entries.empty(Origin.of("--pipeline")));
        }
        Setting.Entries file = Yaml.read(Path.of(nameOrFile));
        String first = file.entries().keySet().stream().findFirst().orElse("use");
        if (file.entries().size() == 1 && !first.equals("use") && !EVENT_STAGES.contains(first)) {
            return trainer(
                    first,
                    Options.bind(
                            Setting.Entries.class, requireNonNull(file.entries().get(first)), first));
        }
        if (!file.entries().containsKey("use")
                && Collections.disjoint(file.entries().keySet(), EVENT_STAGES)) {
            throw file.origin().error("a pipeline file holds one pipeline, such as 'tcn: {epochs: 20}'.");
        }
        return trainer("", file);
    }
}
