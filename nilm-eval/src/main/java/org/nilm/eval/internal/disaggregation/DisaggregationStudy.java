package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
            List<Trial> trials = new TaskPlanner(name, task, config, workspace).trials();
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
                for (Entrant entrant : withScratch(chosen, trial)) {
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
        return entrants.stream()
                .filter(entrant ->
                        task.pipelines().isEmpty() || task.pipelines().contains(entrant.entry()) || isBaseline(entrant))
                .toList();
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
                if (entrant instanceof Entrant.Pipeline pipeline && !isBaseline(entrant)) {
                    all.add(pipeline.scratch());
                }
            }
        }
        return all;
    }

    /** Baselines and imported predictions are the same for every seed. */
    private static List<Long> seeds(Entrant entrant, BenchmarkConfig config) {
        return isBaseline(entrant) || entrant instanceof Entrant.Imported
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
