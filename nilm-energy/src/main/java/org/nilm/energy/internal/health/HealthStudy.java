package org.nilm.energy.internal.health;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.ExternalSeries;
import org.nilm.energy.internal.inputs.StudyTime;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** Learns the normal cycles of appliances, and flags the days that depart from them. */
@AutoService(Study.class)
public final class HealthStudy implements Study {
    @Override
    public String name() {
        return "health";
    }

    @Override
    public Class<HealthConfig> configType() {
        return HealthConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        HealthConfig config = workspace.config(HealthConfig.class);
        List<HouseSpan> houses = workspace.houses(
                config.houses().isEmpty()
                        ? List.of(new HouseRange(
                                List.of(),
                                null,
                                null,
                                null,
                                List.of(),
                                List.of(),
                                workspace.data().origin()))
                        : config.houses());
        if (houses.stream().map(HouseSpan::name).distinct().count() < houses.size()) {
            throw config.origin().error("'houses' names a house twice. Give each house one range.");
        }
        List<TargetSpec> targets =
                TargetSpec.of(config.targets().stream().distinct().toList());
        List<Cell> cells = new ArrayList<>();
        for (HouseSpan house : houses) {
            Optional<ExternalSeries> temperature = Optional.ofNullable(config.temperature())
                    .map(file -> file.numbers(workspace, StudyTime.of(List.of(house))))
                    .or(() -> ExternalSeries.context(house, "temperature"));
            String identity = workspace.identity(List.of(house))
                    + temperature.map(ExternalSeries::identity).orElse("")
                    + config.period()
                    + config.learn()
                    + config.inject()
                    + Cell.identityOf(config.thresholds())
                    + Cell.identityOf(config.limits());
            for (TargetSpec target : targets) {
                MonitoredAppliance watch = new MonitoredAppliance(config, house, target, temperature);
                String label = house.name() + ", " + target.name() + ", ";
                String own = identity + target.text();
                if (watch.isMetered()) {
                    cells.add(HealthResult.KIND.cell(
                            label + HealthResult.SUB_METER, List.of(own), watch::checkSubMeter, HealthResult::scores));
                } else if (config.disaggregation() == null) {
                    throw config.origin()
                            .error(target.missingFrom(house.name(), house.info())
                                    + " To watch an estimate, add 'disaggregation'; if the meter measures this appliance alone, write "
                                    + target.name() + "=mains.");
                } else if (!config.inject().isEmpty()) {
                    workspace.note(house.name() + " has no sub-meter of " + target.name()
                            + ", so no fault is injected there.");
                }
                if (config.disaggregation() != null) {
                    cells.addAll(estimated(config.disaggregation(), watch, target, label, own, workspace));
                }
            }
        }
        return new Plan(config, cells);
    }

    private static List<Cell> estimated(
            Disaggregation disaggregation,
            MonitoredAppliance watch,
            TargetSpec target,
            String label,
            String identity,
            Workspace workspace) {
        Function<float[], List<Disaggregation.Estimates>> plans = change -> disaggregation.plan(
                watch.watched(change), List.of(target), watch.grid().period(), workspace);
        List<Disaggregation.Estimates> pipelines =
                plans.apply(new float[watch.grid().size()]);
        return IntStream.range(0, pipelines.size())
                .mapToObj(index -> {
                    String name = pipelines.get(index).pipeline();
                    MonitoredAppliance.Source source = (change, progress) ->
                            plans.apply(change).get(index).traces().apply(watch.grid(), progress)[0];
                    return HealthResult.KIND.cell(
                            label + name,
                            List.of(identity, pipelines.get(index).identity()),
                            progress -> watch.checkEstimates(name, source, progress),
                            HealthResult::scores);
                })
                .toList();
    }
}
