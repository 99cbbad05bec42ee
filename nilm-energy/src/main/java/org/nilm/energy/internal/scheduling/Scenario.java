package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.internal.store.Json;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.internal.Numbers;
import org.nilm.data.internal.Run;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.options.Setting;
import org.nilm.data.internal.targets.HouseSpan;
import org.nilm.data.internal.targets.TargetSpec;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.Feed;
import org.nilm.energy.internal.inputs.Premises;
import org.nilm.energy.internal.inputs.StudyTime;
import org.nilm.energy.internal.microgrid.Microgrid;
import org.nilm.energy.internal.microgrid.MicrogridColumn;
import org.nilm.energy.internal.microgrid.MicrogridFile;
import org.nilm.energy.internal.schedule.Charge;
import org.nilm.energy.internal.schedule.Job;
import org.nilm.energy.internal.schedule.Problem;
import org.nilm.energy.internal.schedule.Site;
import org.nilm.energy.internal.schedule.Space;
import org.nilm.eval.internal.report.Prose;
import org.nilm.eval.internal.run.Cell;
import org.nilm.eval.internal.run.Workspace;

/** Where a study's problem comes from: a house or the microgrid file, and the modules of the config. */
final class Scenario {
    private static final Duration LONGEST_BRIDGED_GAP = Duration.ofHours(1);
    private static final int MAX_HORIZON_STEPS = 10_080;

    /** What a house or a file gives, before the config's own modules are added. */
    private record Base(Problem problem, double[] air, JobBuilder jobs) {}

    private interface Source {
        /** Finds runs in a pipeline's estimates if one is given, and else in the best traces there are. */
        Base read(Optional<Disaggregation.Estimates> estimates, Progress progress);
    }

    private final SchedulingConfig config;
    private final List<String> identity = new ArrayList<>();
    private final List<String> sentences = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Disaggregation.Estimates> pipelines = new ArrayList<>();
    private final Source source;
    private ZoneId zone = ZoneOffset.UTC;
    private boolean metered = true;
    private @Nullable List<Problem> horizons;

    Scenario(SchedulingConfig config, Workspace workspace) {
        this.config = config;
        Microgrid microgrid = config.microgrid();
        this.source = microgrid == null ? house(workspace) : microgrid(microgrid, workspace);
        Setting.Entries modules = Options.settings(config)
                .without(List.of(
                        "file",
                        "pv",
                        "temperature",
                        "tariff",
                        "microgrid",
                        "extra-costs",
                        "sensitivity",
                        "disaggregation"));
        identity.add(Json.node(modules) + " feed-in " + config.tariff().feedIn());
    }

    List<String> identity() {
        return identity;
    }

    List<String> sentences() {
        return sentences;
    }

    List<Table> tables() {
        return tables;
    }

    /** Whether every detected job has a sub-meter, so that the problem needs no training and estimates can be judged. */
    boolean isMetered() {
        return metered;
    }

    List<Disaggregation.Estimates> pipelines() {
        return pipelines;
    }

    private Source microgrid(Microgrid microgrid, Workspace workspace) {
        MicrogridFile file =
                MicrogridFile.read(microgrid.file(), workspace.data().reading().csv());
        Grid grid = file.grid();
        ToIntFunction<Instant> step = time -> (int) Math.max(0, Math.min(grid.size(), grid.indexOf(time)));
        int from = step.applyAsInt(Objects.requireNonNullElse(config.span().from(), grid.start()));
        int to = step.applyAsInt(
                Objects.requireNonNullElse(config.span().to(), grid.range().to()));
        if (from >= to) {
            throw config.origin().error(microgrid.file() + " runs from " + grid.range() + ". Change 'from' and 'to'.");
        }
        identity.add(workspace.checksum(microgrid.file())
                + microgrid.chosenRate()
                + microgrid.appliances()
                + microgrid.heat()
                + Cell.identityOf(workspace.data().reading()));
        sentences.add("Load, PV, weather, heat and prices are those of "
                + microgrid.file().getFileName() + ", with the " + microgrid.chosenRate() + " tariff and "
                + Numbers.plain(config.tariff().feedIn())
                + " CHF/kWh for exports. The file does not give the sizes of the equipment; they are the config's.");
        tables.add(file.describe(from, to));
        Problem problem = microgrid.problem(file, config.tariff().feedIn()).slice(from, to);
        double[] air = Arrays.copyOfRange(file.column(MicrogridColumn.AIR), from, to);
        return (estimates, progress) ->
                new Base(problem, air, new JobBuilder(problem.site().grid(), zone));
    }

    private Source house(Workspace workspace) {
        List<HouseSpan> spans = workspace.houses(config.span());
        if (spans.size() != 1) {
            throw config.origin()
                    .error(
                            "'house' must name one house. Schedule several in a run each, and join them with nilm report.");
        }
        HouseSpan span = spans.get(0);
        StudyTime time = StudyTime.of(spans);
        zone = time.zone();
        Premises premises = Premises.of(span, config.pv(), config.pv(), time, workspace);
        Feed prices = config.tariff().prices(workspace, time);
        Feed air = air(span, time, workspace);
        Grid grid = span.grid(Objects.requireNonNullElse(config.period(), Duration.ofMinutes(5)));
        List<TargetSpec> detected = TargetSpec.of(config.jobs().entrySet().stream()
                .filter(job -> job.getValue().isDetected())
                .map(Map.Entry::getKey)
                .toList());
        Optional.ofNullable(config.disaggregation())
                .ifPresent(given -> pipelines.addAll(given.plan(span, detected, grid.period(), workspace)));
        List<TargetSpec> removed = TargetSpec.of(config.without());
        for (TargetSpec target : Stream.concat(
                        removed.stream(), pipelines.isEmpty() ? detected.stream() : Stream.empty())
                .toList()) {
            if (!premises.measures(target)) {
                throw config.origin().error(target.missingFrom(span.name(), span.info()));
            }
        }
        metered = detected.stream().allMatch(premises::measures);
        identity.addAll(List.of(
                premises.identity(workspace),
                prices.identity(),
                air.identity(),
                metered ? "" : pipelines.get(0).identity()));
        sentences.add("The fixed load is the mains of " + span.name()
                + (removed.isEmpty() ? "" : " without " + Prose.list(config.without(), "and"))
                + (detected.isEmpty()
                        ? ""
                        : ", less the runs found in "
                                + (metered
                                        ? "its sub-meters"
                                        : "the estimates of " + pipelines.get(0).pipeline()))
                + ". PV: " + premises.pvDescription() + ". Hours are those of "
                + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone) + ".");
        sentences.add(config.tariff().describe(prices.description()));
        return (estimates, progress) -> {
            Premises.Readings readings = premises.read(
                    grid, Stream.concat(detected.stream(), removed.stream()).toList());
            float[] fixed = readings.load().values();
            for (int r = detected.size(); r < readings.targets().length; r++) {
                for (int t = 0; t < fixed.length; t++) {
                    fixed[t] = Math.max(0, fixed[t] - readings.targets()[r][t]);
                }
            }
            float[][] traces = estimates
                    .or(() -> metered ? Optional.empty() : Optional.of(pipelines.get(0)))
                    .map(pipeline -> pipeline.traces().apply(grid, progress))
                    .orElse(readings.targets());
            JobBuilder jobs = new JobBuilder(grid, zone);
            for (int d = 0; d < detected.size(); d++) {
                jobs.detect(
                        detected.get(d).name(),
                        requireNonNull(config.jobs().get(detected.get(d).text())),
                        traces[d],
                        fixed);
            }
            Site site = new Site(
                    grid,
                    bridged(prices.on(grid), grid),
                    config.tariff().feedIn(),
                    bridged(fixed, grid),
                    bridged(readings.pv(), grid),
                    new double[grid.size()]);
            return new Base(
                    new Problem(site, List.of(), List.of(), List.of(), null, null), bridged(air.on(grid), grid), jobs);
        };
    }

    private Feed air(HouseSpan span, StudyTime time, Workspace workspace) {
        if (config.thermal().values().stream().allMatch(space -> space.around() != null)) {
            return Feed.constant("not needed", 0);
        }
        return Optional.ofNullable(config.temperature())
                .map(table -> table.numbers(workspace, time))
                .or(() -> Feed.context(span, "temperature"))
                .orElseThrow(() -> config.origin()
                        .error(span.name() + " has no air temperature, which 'thermal' needs."
                                + " Give 'temperature' a table, or each space a constant 'around'."));
    }

    /** A plan needs every step, so short gaps are filled by a straight line, or at the ends by the nearest value. */
    private static double[] bridged(float[] values, Grid grid) {
        double[] filled =
                IntStream.range(0, values.length).mapToDouble(t -> values[t]).toArray();
        for (Run gap : Run.where(values.length, t -> Float.isNaN(values[t]))) {
            if (gap.length() < values.length
                    && grid.period().multipliedBy(gap.length()).compareTo(LONGEST_BRIDGED_GAP) <= 0) {
                double before = values[gap.from() > 0 ? gap.from() - 1 : gap.to()];
                double after = gap.to() < values.length ? values[gap.to()] : before;
                for (int t = gap.from(); t < gap.to(); t++) {
                    filled[t] = before + (after - before) * (t - gap.from() + 1) / (gap.length() + 1);
                }
            }
        }
        return filled;
    }

    /** The study's problems, one for each horizon that has no long gap. */
    synchronized List<Problem> horizons(Progress progress) {
        if (horizons == null) {
            horizons = cut(source.read(Optional.empty(), progress), progress);
        }
        return horizons;
    }

    /** The same horizons as a pipeline sees them. */
    List<Problem> horizons(Disaggregation.Estimates estimates, Progress progress) {
        return cut(source.read(Optional.of(estimates), progress), Progress.SILENT);
    }

    private List<Problem> cut(Base base, Progress progress) {
        Problem whole = withModules(base);
        Site site = whole.site();
        int length = site.grid().samples(requireNonNull(config.horizon()));
        if (Math.min(length, whole.steps()) > MAX_HORIZON_STEPS) {
            throw config.origin()
                    .error("a horizon may have " + MAX_HORIZON_STEPS + " steps, not " + length
                            + ". Shorten 'horizon' or lengthen 'period'.");
        }
        List<Problem> parts = new ArrayList<>();
        for (int from = 0; from < whole.steps(); from += length) {
            int to = Math.min(whole.steps(), from + length);
            Optional<String> gap = firstGap(base, from, to);
            if (gap.isEmpty()) {
                parts.add(whole.slice(from, to));
            } else {
                progress.note(site.grid().slice(from, to).range() + " is left out: " + gap.get() + ".");
            }
        }
        if (parts.isEmpty()) {
            throw config.origin()
                    .error("every horizon has a gap; "
                            + firstGap(base, 0, whole.steps()).orElseThrow()
                            + ". Change 'from' and 'to', or shorten 'horizon'.");
        }
        return parts;
    }

    private static Optional<String> firstGap(Base base, int from, int to) {
        Site site = base.problem().site();
        for (int t = from; t < to; t++) {
            String missing = Double.isNaN(site.price()[t])
                    ? "the price"
                    : Double.isNaN(base.air()[t]) ? "the temperature" : "the load or the PV";
            if (Double.isNaN(site.fixedWatts()[t] + site.pvWatts()[t] + site.price()[t] + base.air()[t])) {
                return Optional.of(missing + " is unknown for over an hour from "
                        + site.grid().timeAt(t));
            }
        }
        return Optional.empty();
    }

    private Problem withModules(Base base) {
        Problem given = base.problem();
        Grid grid = given.site().grid();
        if (grid.size() == 0) {
            throw config.origin()
                    .error("the range is shorter than one step. Change 'from' and 'to', or shorten 'period'.");
        }
        List<Charge> charges = new ArrayList<>(given.charges());
        List<Space> spaces = new ArrayList<>();
        config.jobs().forEach((name, job) -> {
            if (!job.isDetected()) {
                base.jobs().declare(name, job);
            }
        });
        config.vehicles().forEach((name, vehicle) -> charges.add(vehicle.on(name, grid, zone)));
        config.thermal().forEach((name, space) -> spaces.add(space.on(name, grid, zone, base.air())));
        List<Job> jobs = Stream.concat(given.jobs().stream(), base.jobs().jobs().stream())
                .toList();
        return new Problem(given.site(), jobs, charges, spaces, config.battery(), given.hotWater())
                .withCap(Objects.requireNonNullElse(config.capWatts(), Double.POSITIVE_INFINITY));
    }
}
