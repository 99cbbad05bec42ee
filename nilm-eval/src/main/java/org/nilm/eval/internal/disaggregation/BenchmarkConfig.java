package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Components;
import org.nilm.data.options.Help;
import org.nilm.data.options.OptionException;
import org.nilm.data.options.Require;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Metric;

/** The keys of a disaggregation benchmark. */
public record BenchmarkConfig(
        @Help("The sampling period, or a list of them to sweep; the data's if not given")
        List<Duration> period,

        @Help("Circuits, appliance types or sums; every circuit of the first training house if not given")
        List<String> targets,

        @Help("Each pipeline is trained once for each seed; [1] if not given")
        List<Long> seeds,

        @Help("When a target counts as on") Thresholds thresholds,

        @Help("Mains channels to use; all within a house and totals across houses if not given") @Nullable
        ChannelUse channels,

        @Help("Metrics of plug-ins to add to the standard ones, each by name or with its options; all if not given")
        List<Setting> metrics,

        @Help(
                "The columns of the leaderboards: metrics, mae_interval, f1_interval, seed_sd and p. Each standard metric also gets a table by target")
        List<String> columns,

        @Help("What to train on and test on, by name") Map<String, TaskConfig> tasks,

        @Help("The pipelines to compare, by name, each with its options")
        Map<String, Setting.Entries> pipelines,

        Origin origin) {
    /** What a leaderboard shows unless told otherwise. It includes every column that is no metric. */
    public static final List<String> USUAL_COLUMNS =
            List.of("mae", "mae_interval", "seed_sd", "f1", "f1_interval", "nep", "sae", "p");

    public BenchmarkConfig {
        period.forEach(each -> Require.positive("period", each));
        Require.that(!tasks.isEmpty(), "tasks", "must name at least one task, with what to train and test on");
        Require.that(Set.copyOf(seeds).size() == seeds.size(), "seeds", "must all differ");
        seeds = seeds.isEmpty() ? List.of(1L) : seeds;
    }

    /** They are bound late, so that a run's report can be written without its plug-ins. */
    List<Metric> chosenMetrics() {
        List<Metric> chosen = metrics.isEmpty()
                ? Components.all(Metric.class)
                : metrics.stream()
                        .map(setting -> Options.bind(Metric.class, setting, "metric"))
                        .toList();
        try {
            Scorers.requireDistinct(chosen);
        } catch (OptionException e) {
            throw origin.error(String.valueOf(e.getMessage()));
        }
        List<String> measures = Stream.concat(
                        Arrays.stream(StandardMetric.values()).map(StandardMetric::key),
                        chosen.stream().map(Metric::name))
                .toList();
        List<String> known = Stream.concat(measures.stream(), USUAL_COLUMNS.stream())
                .distinct()
                .toList();
        columns.stream().filter(column -> !known.contains(column)).findFirst().ifPresent(column -> {
            throw origin.error("'columns' names '" + column + "', which is no column of a leaderboard. "
                    + Spelling.suggest(column, known));
        });
        if (!columns.isEmpty() && columns.stream().noneMatch(measures::contains)) {
            throw origin.error("'columns' names no metric. Add one, such as mae.");
        }
        return chosen;
    }

    BenchmarkConfig resolved(Map<String, TaskConfig> fullTasks, Map<String, Setting.Entries> fullPipelines) {
        return new BenchmarkConfig(
                period,
                targets,
                seeds,
                thresholds,
                channels,
                chosenMetrics().stream().<Setting>map(Options::choice).toList(),
                columns,
                fullTasks,
                fullPipelines,
                origin);
    }
}
