package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nilm.classifiers.baselines.AlwaysOff;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** The default study: tasks x pipelines x seeds, scored against circuit meters where there are any. */
@AutoService(Study.class)
public final class DisaggregationStudy implements Study {
    private static final int MAX_CELLS = 200_000;

    @Override
    public String name() {
        return Config.DEFAULT_STUDY;
    }

    @Override
    public Class<BenchmarkConfig> configType() {
        return BenchmarkConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        BenchmarkConfig config = workspace.config(BenchmarkConfig.class);
        List<PipelineEntry> entrants = PipelineEntry.of(config);
        for (PipelineEntry entrant : entrants) {
            if (entrant instanceof PipelineEntry.Program program) {
                program.config()
                        .commands()
                        .forEach(command -> workspace
                                .progress()
                                .note("The pipeline " + program.label() + " runs: " + ProgramConfig.shown(command)));
            }
        }
        List<Cell> cells = new ArrayList<>();
        Map<String, Cell> dataCells = new LinkedHashMap<>();
        Map<String, TaskConfig> tasks = new LinkedHashMap<>();
        Set<String> targets = new LinkedHashSet<>();
        config.tasks().forEach((name, task) -> {
            List<PipelineEntry> chosen = chosen(task, entrants);
            tasks.put(name, task.pipelines().isEmpty() ? task : withPipelines(task, chosen));
            List<Trial> trials = new TaskPlanner(name, task, chosen, config, workspace).trials();
            if (cells.size()
                            + (long) trials.size()
                                    * chosen.size()
                                    * config.seeds().size()
                    > MAX_CELLS) {
                throw task.origin()
                        .error("this config has more than " + MAX_CELLS
                                + " cells. Split it into several, and join them with nilm report.");
            }
            // Trials vary slowest, so that the cells which share a training set follow one another.
            for (Trial trial : trials) {
                targets.addAll(trial.targetNames());
                trial.houses()
                        .forEach(house -> dataCells.computeIfAbsent(
                                DataCell.label(house, trial, workspace),
                                unused -> DataCell.of(house, trial, workspace)));
                // With nothing else to judge, the built-in model would only approve of itself.
                JurorCell.of(trial, workspace)
                        .filter(juror -> chosen.stream()
                                .anyMatch(entrant -> !isBaseline(entrant)
                                        && entrant.pretrained().isEmpty()))
                        .ifPresent(juror -> dataCells.putIfAbsent(juror.label(), juror));
                for (PipelineEntry entrant : withScratch(able(chosen, trial, task, workspace), trial)) {
                    seeds(entrant, trial, config)
                            .forEach(seed -> cells.add(PipelineCell.of(trial, entrant, seed, workspace)));
                }
            }
        });
        for (String target : config.thresholds().watts().keySet()) {
            if (!targets.contains(target)) {
                throw config.origin()
                        .error("'thresholds' names '" + target + "', which is no task's target. "
                                + Spelling.suggest(target, targets));
            }
        }
        cells.addAll(dataCells.values());
        Map<String, Setting.Entries> resolved = new LinkedHashMap<>();
        entrants.forEach(entrant -> resolved.put(entrant.label(), entrant.resolved()));
        return new Plan(config.resolved(tasks, resolved), cells);
    }

    private static List<PipelineEntry> chosen(TaskConfig task, List<PipelineEntry> entrants) {
        List<String> entries =
                entrants.stream().map(PipelineEntry::entry).distinct().toList();
        for (String name : task.pipelines()) {
            if (!entries.contains(name)) {
                throw task.origin()
                        .error("'" + name + "' is not under the config's pipelines. "
                                + Spelling.suggest(name, entries));
            }
        }
        List<PipelineEntry> chosen = entrants.stream()
                .filter(entrant ->
                        task.pipelines().isEmpty() || task.pipelines().contains(entrant.entry()) || isBaseline(entrant))
                .toList();
        return task.trains() ? chosen : withoutTraining(task, chosen);
    }

    /** Of the baselines only always-off is left, since mean has nothing to take its means from. */
    private static List<PipelineEntry> withoutTraining(TaskConfig task, List<PipelineEntry> chosen) {
        List<PipelineEntry> contenders =
                chosen.stream().filter(entrant -> !isBaseline(entrant)).toList();
        List<String> untrained = contenders.stream()
                .filter(entrant -> entrant instanceof PipelineEntry.Pipeline
                        && entrant.pretrained().isEmpty())
                .map(PipelineEntry::entry)
                .distinct()
                .toList();
        if (contenders.isEmpty() || !untrained.isEmpty()) {
            throw task.origin()
                    .error(
                            "'train' must name a house, such as [{house: TH1, to: 2022-03-01}]"
                                    + (untrained.isEmpty() ? "" : ", for " + String.join(", ", untrained))
                                    + ". A task without it can run only general and the other pipelines that need no labels: list those under the task's 'pipelines'.");
        }
        return chosen.stream()
                .filter(entrant -> contenders.contains(entrant)
                        || (entrant instanceof PipelineEntry.Pipeline pipeline
                                && pipeline.trainer() instanceof AlwaysOff))
                .toList();
    }

    /** Leaves out a pretrained pipeline that cannot read a trial's period, or knows none of its targets, and says so. */
    private static List<PipelineEntry> able(
            List<PipelineEntry> chosen, Trial trial, TaskConfig task, Workspace workspace) {
        List<PipelineEntry> able = new ArrayList<>(chosen);
        String place = "Task " + trial.board().title() + ": ";
        for (PipelineEntry entrant : chosen) {
            entrant.pretrained().ifPresent(pipeline -> {
                Optional<String> lacking = pipeline.lacking(trial.targetNames(), trial.period());
                Optional<String> obstacle = pipeline.objection(trial.period())
                        .or(() -> pipeline.known(trial.targetNames(), trial.period())
                                        .isEmpty()
                                ? lacking
                                : Optional.empty());
                if (obstacle.isEmpty()) {
                    lacking.ifPresent(sentence -> workspace.note(
                            place + sentence + " It is left unscored on those, and ranked only over the others."));
                } else if (task.trains()) {
                    workspace.note(place + entrant.label() + " is left out. " + obstacle.get());
                    able.remove(entrant);
                } else {
                    throw task.origin().error(obstacle.get());
                }
            });
        }
        return able;
    }

    /** In a resolved config each variant of a grid is an entry of its own. */
    private static TaskConfig withPipelines(TaskConfig task, List<PipelineEntry> chosen) {
        List<Setting> labels = chosen.stream()
                .<Setting>map(entrant -> new Setting.Scalar(entrant.label(), task.origin()))
                .toList();
        return Options.override(
                task,
                new Setting.Entries(Map.of("pipelines", new Setting.Items(labels, task.origin())), task.origin()));
    }

    private static boolean isBaseline(PipelineEntry entrant) {
        return entrant instanceof PipelineEntry.Pipeline pipeline
                && CellResult.BASELINES.contains(pipeline.trainer().name());
    }

    private static List<PipelineEntry> withScratch(List<PipelineEntry> entrants, Trial trial) {
        List<PipelineEntry> all = new ArrayList<>(entrants);
        if (trial.board().labelledDays() != null && !trial.target().isEmpty()) {
            for (PipelineEntry entrant : entrants) {
                if (entrant instanceof PipelineEntry.Pipeline pipeline
                        && !isBaseline(entrant)
                        && entrant.pretrained().isEmpty()) {
                    all.add(pipeline.scratch());
                } else if (entrant instanceof PipelineEntry.Program program) {
                    all.add(program.scratch());
                }
            }
        }
        return all;
    }

    /** Baselines, pretrained pipelines that are not tuned, and imported predictions are the same for every seed. */
    private static List<Long> seeds(PipelineEntry entrant, Trial trial, BenchmarkConfig config) {
        return isBaseline(entrant)
                        || entrant instanceof PipelineEntry.Imported
                        || (entrant.pretrained().isPresent() && trial.board().access() != Access.DIARY)
                ? config.seeds().subList(0, 1)
                : config.seeds();
    }
}
