package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.nilm.data.support.Spelling;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.microgrid.Microgrid;
import org.nilm.energy.internal.optimiser.Battery;
import org.nilm.energy.internal.optimiser.HotWater;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.NotedProgress;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** The cheapest schedule of a household, and what each of its appliances contributes. */
@AutoService(Study.class)
public final class SchedulingStudy implements Study {
    @Override
    public String name() {
        return "scheduling";
    }

    @Override
    public Class<SchedulingConfig> configType() {
        return SchedulingConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        SchedulingConfig config = workspace.config(SchedulingConfig.class);
        List<Variant> variants = variants(config);
        Scenario scenario = new Scenario(config, workspace);
        if (scenario.basis().isMetered()) {
            // What cannot work is refused now, unless finding out would train a pipeline.
            scenario.horizons(new NotedProgress(workspace));
        }
        List<Cell> cells = new ArrayList<>(variants.stream()
                .map(variant -> ScheduleCell.of(config, scenario, variant))
                .toList());
        scenario.basis().judged().forEach(estimates -> cells.add(Settlement.cell(config, scenario, estimates)));
        return new Plan(config, cells);
    }

    private static List<Variant> variants(SchedulingConfig config) {
        List<Variant> variants = new ArrayList<>(List.of(Variant.of(Variant.Kind.ALL, 0)));
        if (config.hasWindows()) {
            variants.add(Variant.of(Variant.Kind.WINDOWS_SHUT, 0));
        }
        groups(config).forEach(group -> variants.add(new Variant(Variant.Kind.ALONE, group, 0)));
        SchedulingConfig.Sensitivity sweep = config.sensitivity();
        BiConsumer<Variant.Kind, List<Double>> add = (kind, values) ->
                values.stream().distinct().sorted().forEach(value -> variants.add(Variant.of(kind, value)));
        add.accept(Variant.Kind.THERMAL_WATTS, sweep.thermalWatts());
        add.accept(Variant.Kind.BATTERY_WATT_HOURS, sweep.batteryWattHours());
        add.accept(Variant.Kind.CAP_WATTS, sweep.capWatts());
        add.accept(Variant.Kind.EXTRA_HOURS, sweep.extraHours());
        return variants;
    }

    /** The appliances, with those that follow each other together, since neither can move without the other. */
    private static List<List<String>> groups(SchedulingConfig config) {
        Map<String, JobConfig> jobs = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        config.jobs().forEach((key, job) -> {
            names.add(new TargetSpec(key).name());
            jobs.put(new TargetSpec(key).name(), job);
        });
        names.addAll(config.vehicles().keySet());
        names.addAll(config.thermal().keySet());
        names.addAll(
                config.microgrid() == null
                        ? List.of()
                        : List.of(Microgrid.DISHWASHER, Microgrid.VEHICLE, Microgrid.FRIDGE, HotWater.NAME));
        names.addAll(config.battery() == null ? List.of() : List.of(Battery.NAME));
        if (names.isEmpty()) {
            throw config.origin()
                    .error(
                            "there is nothing to schedule. Add jobs, vehicles, thermal or a battery; see docs/scheduling.md.");
        }
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (String name : names) {
            if (Collections.frequency(names, name) > 1) {
                throw config.origin().error("two appliances are called '" + name + "'. Rename one.");
            }
            if (List.of(ScheduleCell.PV, ScheduleCell.GRID, ScheduleCell.USUAL_GRID)
                    .contains(name + " (W)")) {
                throw config.origin()
                        .error("'" + name + "' is a column of every schedule. Give the appliance another name.");
            }
            groups.computeIfAbsent(first(name, jobs), unused -> new ArrayList<>())
                    .add(name);
        }
        List<String> payable = Stream.concat(
                        names.stream(), config.hasWindows() ? Stream.of(SchedulingConfig.WINDOWS) : Stream.empty())
                .toList();
        for (String name : config.extraCosts().keySet()) {
            if (!payable.contains(name)) {
                throw config.origin()
                        .error("'extra-costs' names '" + name + "', which is not scheduled. "
                                + Spelling.suggest(name, payable));
            }
        }
        return List.copyOf(groups.values());
    }

    /** The appliance at the head of a chain of {@code after}. */
    private static String first(String name, Map<String, JobConfig> jobs) {
        Set<String> seen = new HashSet<>();
        String head = name;
        for (JobConfig job = jobs.get(head); job != null && job.after() != null; job = jobs.get(head)) {
            head = requireNonNull(job.after());
            if (!jobs.containsKey(head)) {
                throw job.origin()
                        .error("'after' names '" + head + "', which is no job. "
                                + Spelling.suggest(head, List.copyOf(jobs.keySet())));
            } else if (!seen.add(head)) {
                throw job.origin().error("'after' leads in a circle through '" + head + "'. Remove one of them.");
            }
        }
        return head;
    }
}
