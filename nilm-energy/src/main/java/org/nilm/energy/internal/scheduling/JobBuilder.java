package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.inputs.Hours;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.Profiles;

/** Turns the jobs of a config into the runs of a stretch of time. */
final class JobBuilder {
    private final Grid grid;
    private final ZoneId zone;
    private final Map<String, List<Job>> runs = new LinkedHashMap<>();
    private final Map<String, JobConfig> configs = new HashMap<>();

    JobBuilder(Grid grid, ZoneId zone) {
        this.grid = grid;
        this.zone = zone;
    }

    /** A run for each day. The day is the 24 hours from the opening of the first allowed hours, or from the usual start. */
    void declare(String appliance, JobConfig config) {
        double[] watts = Profiles.spread(config.watts(), requireNonNull(config.duration()), grid.period());
        List<Hours> allowed = config.allowed().isEmpty()
                ? List.of(new Hours(requireNonNull(config.usual()), requireNonNull(config.usual())))
                : config.allowed();
        LocalTime opening = allowed.get(0).from();
        LocalTime usual = Objects.requireNonNullElse(config.usual(), opening);
        List<Job> jobs = new ArrayList<>();
        boolean fits = false;
        for (LocalDate day : Hours.days(grid, zone)) {
            Function<LocalTime, LocalDate> dateOf = time -> time.isBefore(opening) ? day.plusDays(1) : day;
            List<Run> windows = allowed.stream()
                    .map(hours -> hours.on(dateOf.apply(hours.from()), zone, grid))
                    .toList();
            int start =
                    new Hours(usual, usual).on(dateOf.apply(usual), zone, grid).from();
            Job job = new Job(Job.nameOf(appliance, grid.timeAt(start)), appliance, watts, windows, start, List.of());
            fits |= windows.stream().anyMatch(window -> job.isAllowed(window.from()));
            if (start >= 0
                    && start < grid.size()
                    && (config.days().isEmpty()
                            || config.days().contains(dateOf.apply(usual).getDayOfWeek()))) {
                jobs.add(job);
            }
        }
        if (!fits) {
            throw config.origin()
                    .error("the allowed hours of " + appliance + " leave no unbroken "
                            + Durations.format(grid.period().multipliedBy(watts.length)) + " for its run. Widen them.");
        }
        runs.put(appliance, jobs);
        configs.put(appliance, config);
    }

    /**
     * A run for each activation, which is taken out of the fixed load. It may stay where it was, or be delayed within the
     * allowed hours so long as it ends before the next activation began.
     */
    void detect(String appliance, JobConfig config, float[] trace, float[] fixed) {
        float[] known = trace.clone();
        for (int t = 0; t < known.length; t++) {
            known[t] = Math.min(known[t], fixed[t]);
        }
        CycleFinder finder = CycleFinder.learn(new Series(grid, known), config.activations());
        List<Run> found = finder.find(new Series(grid, known));
        long delay = Objects.requireNonNullElse(config.maxDelay(), Duration.ofDays(1))
                .dividedBy(grid.period());
        List<Job> jobs = new ArrayList<>();
        for (int a = 0; a < found.size(); a++) {
            Run run = found.get(a);
            double[] watts = finder.profile(known, fixed, run);
            for (int k = 0; k < watts.length; k++) {
                fixed[run.from() + k] -= (float) watts[k];
            }
            Run reach = new Run(run.from(), (int) Math.min(
                    run.to() + delay, a + 1 < found.size() ? found.get(a + 1).from() : grid.size()));
            List<Run> windows = config.allowed().isEmpty()
                    ? List.of(reach)
                    : Stream.concat(Stream.of(run), within(reach, config.allowed()))
                            .toList();
            jobs.add(new Job(
                    Job.nameOf(appliance, grid.timeAt(run.from())), appliance, watts, windows, run.from(), List.of()));
        }
        runs.put(appliance, jobs);
        configs.put(appliance, config);
    }

    private Stream<Run> within(Run reach, List<Hours> allowed) {
        return Hours.days(grid.slice(reach.from(), reach.to()), zone).stream()
                .flatMap(day -> allowed.stream().map(hours -> hours.on(day, zone, grid)))
                .map(window -> new Run(Math.max(window.from(), reach.from()), Math.min(window.to(), reach.to())))
                .filter(window -> window.length() > 0);
    }

    /** All runs by their usual start, each after its appliance's last, and after the run that it follows if any. */
    List<Job> jobs() {
        List<Job> all = new ArrayList<>();
        runs.forEach((appliance, own) -> {
            for (int j = 0; j < own.size(); j++) {
                List<Job.After> after = new ArrayList<>();
                if (j > 0) {
                    after.add(new Job.After(own.get(j - 1).name(), Job.ANY_WAIT));
                }
                leader(own.get(j), j > 0 ? own.get(j - 1).usualStart() : -1).ifPresent(after::add);
                all.add(own.get(j).following(after));
            }
        });
        all.sort(Comparator.comparingInt(Job::usualStart));
        return all;
    }

    /** The other appliance's latest run in the day before, unless an earlier run has followed it already. */
    private Optional<Job.After> leader(Job job, int previousStart) {
        JobConfig config = requireNonNull(configs.get(job.appliance()));
        int earliest = Math.max(previousStart + 1, job.usualStart() - grid.samples(Duration.ofDays(1)) + 1);
        Duration limit = config.maxWait();
        int maxWait = limit == null ? Job.ANY_WAIT : (int) Math.min(Job.ANY_WAIT, limit.dividedBy(grid.period()));
        return runs.getOrDefault(config.after(), List.of()).stream()
                .filter(other -> other.usualStart() >= earliest
                        && (config.isDetected() ? other.usualRun().to() : other.usualStart()) <= job.usualStart())
                .reduce((first, second) -> second)
                // What really happened must stay possible.
                .map(other -> new Job.After(
                        other.name(),
                        config.isDetected()
                                ? Math.max(
                                        maxWait,
                                        job.usualStart() - other.usualRun().to())
                                : maxWait));
    }
}
