package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.support.Run;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.ExternalSeries;
import org.nilm.energy.internal.inputs.HouseWithPv;
import org.nilm.energy.internal.inputs.StudyTime;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Site;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.run.Workspace;

/** A house's fixed load, PV, prices and weather, with the runs of its detected jobs. */
final class HouseBasis implements Basis {
    private static final Duration USUAL_PERIOD = Duration.ofMinutes(5);
    private static final Duration LONGEST_BRIDGED_GAP = Duration.ofHours(1);

    private final SchedulingConfig config;
    private final HouseWithPv premises;
    private final ExternalSeries prices;
    private final ExternalSeries air;
    private final Grid grid;
    private final List<TargetSpec> detected;
    private final List<TargetSpec> removed;
    private final List<Disaggregation.Estimates> pipelines;
    private final String identity;

    HouseBasis(SchedulingConfig config, Workspace workspace) {
        List<HouseSpan> spans = workspace.houses(config.span());
        if (spans.size() != 1) {
            throw config.origin()
                    .error(
                            "'house' must name one house. Schedule several in a run each, and join them with nilm report.");
        }
        HouseSpan span = spans.get(0);
        StudyTime time = StudyTime.of(spans);
        Disaggregation disaggregation = config.disaggregation();
        this.config = config;
        this.premises = HouseWithPv.of(span, config.pv(), config.pv(), time, workspace);
        this.prices = config.tariff().prices(workspace, time);
        this.air = air(span, time, workspace);
        this.grid = span.grid(Objects.requireNonNullElse(config.period(), USUAL_PERIOD));
        this.detected = TargetSpec.of(config.jobs().entrySet().stream()
                .filter(job -> job.getValue().isDetected())
                .map(Map.Entry::getKey)
                .toList());
        this.removed = TargetSpec.of(config.without());
        this.pipelines =
                disaggregation == null ? List.of() : disaggregation.plan(span, detected, grid.period(), workspace);
        removed.forEach(this::requireSubMeter);
        if (pipelines.isEmpty()) {
            detected.forEach(this::requireSubMeter);
        }
        standIn()
                .ifPresent(estimates -> workspace.note("A job has no sub-meter, so runs come from the estimates of "
                        + estimates.pipeline() + ", and there is no decision error to report."));
        this.identity = premises.identity(workspace)
                + prices.identity()
                + air.identity()
                + standIn().map(Disaggregation.Estimates::identity).orElse("");
    }

    private ExternalSeries air(HouseSpan span, StudyTime time, Workspace workspace) {
        if (config.thermal().values().stream().allMatch(space -> space.around() != null)) {
            return ExternalSeries.constant("not needed", 0);
        }
        return Optional.ofNullable(config.temperature())
                .map(table -> table.numbers(workspace, time))
                .or(() -> ExternalSeries.context(span, "temperature"))
                .orElseThrow(() -> config.origin()
                        .error(span.name() + " has no air temperature, which 'thermal' needs."
                                + " Give 'temperature' a table, or each space a constant 'around'."));
    }

    private void requireSubMeter(TargetSpec target) {
        if (!premises.measures(target)) {
            throw config.origin()
                    .error(target.missingFrom(premises.name(), premises.span().info()));
        }
    }

    /** The estimates that take the place of the sub-meters, if one of those is missing. */
    private Optional<Disaggregation.Estimates> standIn() {
        return isMetered() ? Optional.empty() : Optional.of(pipelines.get(0));
    }

    @Override
    public boolean isMetered() {
        return detected.stream().allMatch(premises::measures);
    }

    @Override
    public List<Disaggregation.Estimates> judged() {
        return isMetered() ? pipelines : List.of();
    }

    @Override
    public ZoneId zone() {
        return premises.span().info().zone();
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public List<String> sources() {
        String traces = standIn()
                .map(estimates -> "the estimates of " + estimates.pipeline())
                .orElse("its sub-meters");
        return List.of(
                "The fixed load is the mains of " + premises.name()
                        + (removed.isEmpty() ? "" : " without " + Prose.list(config.without(), "and"))
                        + (detected.isEmpty() ? "" : ", less the runs found in " + traces)
                        + ". PV: " + premises.pvDescription() + ". Hours are those of "
                        + (zone().equals(ZoneOffset.UTC) ? "UTC" : zone()) + ".",
                config.tariff().describe(prices.description()));
    }

    @Override
    public Readings read(Optional<Disaggregation.Estimates> estimates, Progress progress) {
        HouseWithPv.Readings meters = premises.read(
                grid, Stream.concat(detected.stream(), removed.stream()).toList());
        float[] fixed = meters.load().values();
        for (int r = detected.size(); r < meters.targets().length; r++) {
            for (int t = 0; t < fixed.length; t++) {
                fixed[t] = Math.max(0, fixed[t] - meters.targets()[r][t]);
            }
        }
        float[][] traces = estimates
                .or(this::standIn)
                .map(pipeline -> pipeline.traces().apply(grid, progress))
                .orElse(meters.targets());
        JobBuilder jobs = new JobBuilder(grid, zone());
        for (int d = 0; d < detected.size(); d++) {
            TargetSpec target = detected.get(d);
            jobs.detect(target.name(), requireNonNull(config.jobs().get(target.text())), traces[d], fixed);
        }
        Site site = new Site(
                grid,
                bridged(prices.on(grid)),
                config.tariff().feedIn(),
                bridged(fixed),
                bridged(meters.pv()),
                new double[grid.size()]);
        return new Readings(
                new Problem(site, List.of(), List.of(), List.of(), null, null), bridged(air.on(grid)), jobs);
    }

    /** A plan needs every step, so short gaps are filled by a straight line, or at the ends by the nearest value. */
    private double[] bridged(float[] values) {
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
}
