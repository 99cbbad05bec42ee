package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nilm.classifiers.internal.baselines.AlwaysOff;
import org.nilm.data.internal.Spelling;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.options.Setting;
import org.nilm.eval.internal.config.Config;
import org.nilm.eval.internal.disaggregation.report.BenchmarkReport;
import org.nilm.eval.internal.report.Report;
import org.nilm.eval.internal.run.Cell;
import org.nilm.eval.internal.run.StoredRun;
import org.nilm.eval.internal.run.Study;
import org.nilm.eval.internal.run.Workspace;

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
        List<Entrant> entrants = Entrant.of(config);
        List<Cell> cells = new ArrayList<>();
        Map<String, Cell> dataCells = new LinkedHashMap<>();
        Map<String, TaskConfig> tasks = new LinkedHashMap<>();
        Set<String> targets = new LinkedHashSet<>();
        config.tasks().forEach((name, task) -> {
            List<Entrant> chosen = chosen(task, entrants);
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
                for (Entrant entrant : withScratch(able(chosen, trial, task, workspace), trial)) {
                    seeds(entrant, config).forEach(seed -> cells.add(PipelineCell.of(trial, entrant, seed, workspace)));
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

    private static List<Entrant> chosen(TaskConfig task, List<Entrant> entrants) {
        List<String> entries = entrants.stream().map(Entrant::entry).distinct().toList();
        for (String name : task.pipelines()) {
            if (!entries.contains(name)) {
                throw task.origin()
                        .error("'" + name + "' is not under the config's pipelines. "
                                + Spelling.suggest(name, entries));
            }
        }
        List<Entrant> chosen = entrants.stream()
                .filter(entrant ->
                        task.pipelines().isEmpty() || task.pipelines().contains(entrant.entry()) || isBaseline(entrant))
                .toList();
        return task.trains() ? chosen : withoutTraining(task, chosen);
    }

    /** Of the baselines only always-off is left, since mean has nothing to take its means from. */
    private static List<Entrant> withoutTraining(TaskConfig task, List<Entrant> chosen) {
        List<Entrant> contenders =
                chosen.stream().filter(entrant -> !isBaseline(entrant)).toList();
        List<String> untrained = contenders.stream()
                .filter(entrant -> entrant instanceof Entrant.Pipeline
                        && entrant.pretrained().isEmpty())
                .map(Entrant::entry)
                .distinct()
                .toList();
        if (contenders.isEmpty() || !untrained.isEmpty()) {
            throw task.origin()
                    .error("'train' must name a house, such as [{house: TH1, to: 2022-03-01}]"
                            + (untrained.isEmpty() ? "" : ", for " + String.join(", ", untrained))
                            + ". A task without it can run only general: list that under the task's 'pipelines'.");
        }
        return chosen.stream()
                .filter(entrant -> contenders.contains(entrant)
                        || (entrant instanceof Entrant.Pipeline pipeline && pipeline.trainer() instanceof AlwaysOff))
                .toList();
    }

    /** Leaves out a pretrained pipeline that cannot read a trial's period, or knows none of its targets, and says so. */
    private static List<Entrant> able(List<Entrant> chosen, Trial trial, TaskConfig task, Workspace workspace) {
        List<Entrant> able = new ArrayList<>(chosen);
        String place = "Task " + trial.board().title() + ": ";
        for (Entrant entrant : chosen) {
            entrant.pretrained().ifPresent(pipeline -> {
                Optional<String> lacking = pipeline.lacking(trial.targetNames());
                Optional<String> obstacle = pipeline.objection(trial.period())
                        .or(() -> pipeline.known(trial.targetNames()).isEmpty() ? lacking : Optional.empty());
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
    private static TaskConfig withPipelines(TaskConfig task, List<Entrant> chosen) {
        List<Setting> labels = chosen.stream()
                .<Setting>map(entrant -> new Setting.Scalar(entrant.label(), task.origin()))
                .toList();
        return Options.override(
                task,
                new Setting.Entries(Map.of("pipelines", new Setting.Items(labels, task.origin())), task.origin()));
    }

    private static boolean isBaseline(Entrant entrant) {
        return entrant instanceof Entrant.Pipeline pipeline
                && CellResult.BASELINES.contains(pipeline.trainer().name());
    }

    private static List<Entrant> withScratch(List<Entrant> entrants, Trial trial) {
        List<Entrant> all = new ArrayList<>(entrants);
        if (trial.board().labelledDays() != null && !trial.target().isEmpty()) {
            for (Entrant entrant : entrants) {
                if (entrant instanceof Entrant.Pipeline pipeline
                        && !isBaseline(entrant)
                        && entrant.pretrained().isEmpty()) {
                    all.add(pipeline.scratch());
                }
            }
        }
        return all;
    }

    /** Baselines, pretrained pipelines and imported predictions are the same for every seed. */
    private static List<Long> seeds(Entrant entrant, BenchmarkConfig config) {
        return isBaseline(entrant)
                        || entrant instanceof Entrant.Imported
                        || entrant.pretrained().isPresent()
                ? config.seeds().subList(0, 1)
                : config.seeds();
    }

    @Override
    public Report report(StoredRun run) {
        return compare(List.of(run));
    }

    @Override
    public Report compare(List<StoredRun> runs) {
        return BenchmarkReport.of(runs);
    }
}
