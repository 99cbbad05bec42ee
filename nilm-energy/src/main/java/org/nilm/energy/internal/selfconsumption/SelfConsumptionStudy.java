package org.nilm.energy.internal.selfconsumption;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Spelling;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.activations.ActivationRule;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.ExternalSeries;
import org.nilm.energy.internal.inputs.HouseWithPv;
import org.nilm.energy.internal.inputs.StudyTime;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** How much PV power houses use themselves, and how much more they would by delaying appliances. */
@AutoService(Study.class)
public final class SelfConsumptionStudy implements Study {
    private static final List<String> WET_APPLIANCES = List.of("dishwasher", "washer", "dryer");

    @Override
    public String name() {
        return "self-consumption";
    }

    @Override
    public Class<SelfConsumptionConfig> configType() {
        return SelfConsumptionConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        SelfConsumptionConfig given = workspace.config(SelfConsumptionConfig.class);
        if (given.houses().isEmpty()) {
            throw given.origin().error("'houses' must name a house, such as [{house: TH1}].");
        }
        List<HouseSpan> spans = workspace.houses(
                given.houses().stream().map(SelfConsumptionConfig.Home::span).toList());
        Disaggregation disaggregation = given.disaggregation();
        List<HouseSpan> metered = new ArrayList<>(spans);
        if (disaggregation != null) {
            metered.addAll(workspace.houses(disaggregation.train()));
        }
        SelfConsumptionConfig config = given.resolved(targets(given, metered), periods(given, spans));
        StudyTime time = StudyTime.of(spans);
        List<Member> members = members(config, time, workspace);
        ExternalSeries prices = config.tariff().prices(workspace, time);
        List<Cell> cells = new ArrayList<>();
        for (Member member : members) {
            cells.add(ShiftingCell.of(config, member, prices, Optional.empty(), workspace));
            if (disaggregation != null
                    && member.premises().pv().isPresent()
                    && !config.targets().isEmpty()) {
                disaggregation
                        .plan(
                                member.premises().span(),
                                TargetSpec.of(config.targets()),
                                config.period().get(0),
                                workspace)
                        .forEach(estimates ->
                                cells.add(ShiftingCell.of(config, member, prices, Optional.of(estimates), workspace)));
            }
        }
        Pooling.cell(config, members, workspace).ifPresent(cells::add);
        return new Plan(config, cells);
    }

    private static List<String> targets(SelfConsumptionConfig config, List<HouseSpan> houses) {
        Predicate<String> metered = name -> houses.stream()
                .anyMatch(
                        house -> !new TargetSpec(name).circuitsIn(house.info()).isEmpty());
        for (String name : config.targets()) {
            if (!metered.test(name)) {
                throw config.origin()
                        .error(new TargetSpec(name)
                                .missingFrom(houses.get(0).name(), houses.get(0).info()));
            }
        }
        return config.targets().isEmpty()
                ? WET_APPLIANCES.stream().filter(metered).toList()
                : config.targets();
    }

    private static List<Duration> periods(SelfConsumptionConfig config, List<HouseSpan> houses) {
        HouseSpan slowest = Collections.max(
                houses, Comparator.comparing(house -> house.info().period()));
        Duration data = slowest.info().period();
        // A clock that runs a little slow, at 61 s say, still serves for one minute.
        Duration least = data.minus(data.dividedBy(10));
        if (config.period().isEmpty()) {
            long first = Math.max(1, least.plusSeconds(59).toMinutes());
            return LongStream.iterate(first, minutes -> minutes <= Math.max(10, first), minutes -> minutes + first)
                    .mapToObj(Duration::ofMinutes)
                    .toList();
        } else if (config.period().get(0).compareTo(least) < 0) {
            throw config.origin()
                    .error("'period' is shorter than the " + Durations.format(data) + " between the readings of "
                            + slowest.name() + ". Choose that or longer.");
        }
        return config.period();
    }

    private static List<Member> members(SelfConsumptionConfig config, StudyTime time, Workspace workspace) {
        List<String> names =
                TargetSpec.of(config.targets()).stream().map(TargetSpec::name).toList();
        List<Member> members = new ArrayList<>();
        for (SelfConsumptionConfig.Home home : config.houses()) {
            Map<String, ActivationRule> rules = new HashMap<>(config.activations());
            rules.putAll(home.activations());
            for (String name : rules.keySet()) {
                if (!names.contains(name)) {
                    throw home.span()
                            .origin()
                            .error("'activations' names '" + name + "', which is not shifted. "
                                    + Spelling.suggest(name, names));
                }
            }
            for (HouseSpan span : workspace.houses(home.span())) {
                members.add(new Member(HouseWithPv.of(span, home.pv(), config.pv(), time, workspace), rules));
            }
        }
        if (members.stream()
                .allMatch(member ->
                        member.premises().pv().isEmpty() && !member.premises().net())) {
            throw config.origin()
                    .error(
                            "no house has PV. Add 'pv' with a 'measured' table or 'panels'; see docs/self-consumption.md.");
        }
        return members;
    }
}
