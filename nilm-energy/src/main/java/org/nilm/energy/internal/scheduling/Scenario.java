package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.storage.Json;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.microgrid.Microgrid;
import org.nilm.energy.internal.optimiser.Charge;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Site;
import org.nilm.energy.internal.optimiser.Space;
import org.nilm.eval.support.run.Workspace;

/** A study's problems: its basis with the config's modules added, cut into horizons. */
final class Scenario {
    private static final int MAX_HORIZON_STEPS = 10_080;

    private final SchedulingConfig config;
    private final Basis basis;
    private @Nullable List<Problem> horizons;

    Scenario(SchedulingConfig config, Workspace workspace) {
        Microgrid microgrid = config.microgrid();
        this.config = config;
        this.basis =
                microgrid == null ? new HouseBasis(config, workspace) : MicrogridBasis.of(microgrid, config, workspace);
    }

    Basis basis() {
        return basis;
    }

    /** Files count by their content, which the basis gives, and not by their paths. Its sentences count as cells store them. */
    List<String> identity() {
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
        return List.of(
                basis.identity(),
                String.join(" ", basis.sources()),
                Json.node(modules) + " feed-in " + config.tariff().feedIn());
    }

    /** The study's problems, one for each horizon that has no long gap. */
    synchronized List<Problem> horizons(Progress progress) {
        if (horizons == null) {
            horizons = cut(basis.read(Optional.empty(), progress), progress);
        }
        return horizons;
    }

    /** The same horizons as a pipeline sees them. */
    List<Problem> horizons(Disaggregation.Estimates estimates, Progress progress) {
        return cut(basis.read(Optional.of(estimates), progress), Progress.SILENT);
    }

    private List<Problem> cut(Basis.Readings readings, Progress progress) {
        Problem whole = withModules(readings);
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
            Optional<String> gap = firstGap(readings, from, to);
            if (gap.isEmpty()) {
                parts.add(whole.slice(from, to));
            } else {
                progress.note(site.grid().slice(from, to).range() + " is left out: " + gap.get() + ".");
            }
        }
        if (parts.isEmpty()) {
            throw config.origin()
                    .error("every horizon has a gap; "
                            + firstGap(readings, 0, whole.steps()).orElseThrow()
                            + ". Change 'from' and 'to', or shorten 'horizon'.");
        }
        return parts;
    }

    private static Optional<String> firstGap(Basis.Readings readings, int from, int to) {
        Site site = readings.problem().site();
        for (int t = from; t < to; t++) {
            String missing = Double.isNaN(site.price()[t])
                    ? "the price"
                    : Double.isNaN(readings.air()[t]) ? "the temperature" : "the load or the PV";
            if (Double.isNaN(site.fixedWatts()[t] + site.pvWatts()[t] + site.price()[t] + readings.air()[t])) {
                return Optional.of(missing + " is unknown for over an hour from "
                        + site.grid().timeAt(t));
            }
        }
        return Optional.empty();
    }

    private Problem withModules(Basis.Readings readings) {
        Problem given = readings.problem();
        Grid grid = given.site().grid();
        if (grid.size() == 0) {
            throw config.origin()
                    .error("the range is shorter than one step. Change 'from' and 'to', or shorten 'period'.");
        }
        List<Charge> charges = new ArrayList<>(given.charges());
        List<Space> spaces = new ArrayList<>();
        config.jobs().forEach((name, job) -> {
            if (!job.isDetected()) {
                readings.jobs().declare(name, job);
            }
        });
        config.vehicles().forEach((name, vehicle) -> charges.add(vehicle.on(name, grid, basis.zone())));
        config.thermal().forEach((name, space) -> spaces.add(space.on(name, grid, basis.zone(), readings.air())));
        List<Job> jobs = Stream.concat(given.jobs().stream(), readings.jobs().jobs().stream())
                .toList();
        return new Problem(given.site(), jobs, charges, spaces, config.battery(), given.hotWater())
                .withCap(Objects.requireNonNullElse(config.capWatts(), Double.POSITIVE_INFINITY));
    }
}
