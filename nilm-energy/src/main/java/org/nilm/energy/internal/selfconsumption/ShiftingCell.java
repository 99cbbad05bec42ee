package org.nilm.energy.internal.selfconsumption;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.activations.Overlaps;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.ExternalSeries;
import org.nilm.energy.internal.inputs.HouseWithPv;
import org.nilm.energy.internal.inputs.Means;
import org.nilm.energy.internal.shifting.Balance;
import org.nilm.energy.internal.shifting.Shifter;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** Shifts one house's appliances at every period, from sub-meters or from a pipeline's estimates. */
final class ShiftingCell {
    private static final int SLOTS_A_DAY = 48;

    private final SelfConsumptionConfig config;
    private final Member member;
    private final List<TargetSpec> targets;
    private final ExternalSeries prices;
    private final Grid grid;
    private final HouseWithPv.Readings readings;
    private final ZoneId zone;

    private ShiftingCell(SelfConsumptionConfig config, Member member, ExternalSeries prices) {
        this.config = config;
        this.member = member;
        this.targets = TargetSpec.of(config.targets());
        this.prices = prices;
        this.grid = member.premises().span().grid(config.period().get(0));
        this.readings = member.premises().read(grid, targets);
        this.zone = member.premises().span().info().zone();
    }

    static Cell of(
            SelfConsumptionConfig config,
            Member member,
            ExternalSeries prices,
            Optional<Disaggregation.Estimates> estimates,
            Workspace workspace) {
        String source = estimates.map(Disaggregation.Estimates::pipeline).orElse(ShiftingResult.SUB_METERS);
        List<String> identity = List.of(
                member.identity(workspace),
                config.targets() + " " + config.period() + " " + config.naiveStart() + " " + config.maxDelay(),
                prices.identity() + config.tariff().describe(prices.description()),
                estimates.map(Disaggregation.Estimates::identity).orElse(""));
        return ShiftingResult.KIND.cell(
                member.premises().name() + " / " + source,
                identity,
                progress -> new ShiftingCell(config, member, prices).compute(source, estimates, progress),
                ShiftingResult::scores);
    }

    private ShiftingResult compute(String source, Optional<Disaggregation.Estimates> estimates, Progress progress) {
        Balance balance = Balance.of(grid, readings.load().values(), readings.pv());
        if (balance.days() == 0) {
            throw new InputException(
                    member.premises().name()
                            + " has no time at which both its mains and its PV are known. Check their ranges with nilm inspect.");
        }
        float[][] traces = estimates
                .map(pipeline -> pipeline.traces().apply(grid, progress))
                .orElse(readings.targets());
        float[] price = prices.on(grid);
        Map<String, CycleFinder> finders = new LinkedHashMap<>();
        List<ShiftingResult.Gains> gains = new ArrayList<>();
        List<ShiftingResult.Decision> decisions = new ArrayList<>();
        Series shifted = readings.load();
        for (int a = 0; a < targets.size() && member.premises().pv().isPresent(); a++) {
            TargetSpec target = targets.get(a);
            Series trace = new Series(grid, traces[a]);
            CycleFinder finder = CycleFinder.learn(trace, member.rule(target));
            if (shifter(traces[a], finder).days() == 0) {
                continue;
            }
            finders.put(target.name(), finder);
            config.period()
                    .forEach(period ->
                            sweep(target, trace, finder, price, period).ifPresent(gains::add));
            shifted = Shifter.optimised(shifted, readings.pv(), traces[a], finder, config.maxDelay());
            if (estimates.isPresent()) {
                decide(target, traces[a], readings.targets()[a], finder, price).ifPresent(decisions::add);
            }
            progress.update("shifting", a + 1, targets.size());
        }
        return new ShiftingResult(
                member.premises().name(),
                source,
                Prose.time(grid.start().toString()) + " to "
                        + Prose.time(grid.range().to().toString()),
                member.premises().pvDescription(),
                config.tariff().describe(prices.description()),
                balance,
                finders,
                gains,
                decisions,
                new ShiftingResult.MeanDay(
                        meanDay(readings.pv()), meanDay(readings.load().values()), meanDay(shifted.values())));
    }

    private Shifter shifter(float[] trace, CycleFinder finder) {
        return new Shifter(readings.load(), readings.pv(), trace, finder, config.maxDelay());
    }

    /** As in the paper, the activations too are found again at each period. */
    private Optional<ShiftingResult.Gains> sweep(
            TargetSpec target, Series trace, CycleFinder finder, float[] price, Duration period) {
        Series load = Means.of(readings.load(), period);
        float[] pv = Means.of(new Series(grid, readings.pv()), period).values();
        Shifter shifter = new Shifter(load, pv, Means.of(trace, period).values(), finder, config.maxDelay());
        int[] optimal = shifter.optimal();
        double days = shifter.days();
        return days == 0
                ? Optional.empty()
                : Optional.of(new ShiftingResult.Gains(
                        target.name(),
                        period.toMillis() / 60_000.0,
                        shifter.activations().size(),
                        shifter.upperBound() / days,
                        shifter.gain(shifter.naive(config.naiveStart(), zone)) / days,
                        shifter.gain(optimal) / days,
                        shifter.saving(
                                        optimal,
                                        Means.of(new Series(grid, price), period)
                                                .values(),
                                        config.tariff().feedIn())
                                / days));
    }

    private Optional<ShiftingResult.Decision> decide(
            TargetSpec target, float[] estimate, float[] truth, CycleFinder finder, float[] price) {
        Shifter actual = shifter(truth, CycleFinder.learn(new Series(grid, truth), member.rule(target)));
        double days = actual.days();
        if (days == 0) {
            return Optional.empty();
        }
        Shifter believed = shifter(estimate, finder);
        int[] plan = believed.optimal();
        int[] matches = Overlaps.match(actual.activations(), believed.activations());
        int[] followed = actual.permitted(
                Arrays.stream(matches).map(match -> match < 0 ? 0 : plan[match]).toArray());
        int[] best = actual.optimal();
        double feedIn = config.tariff().feedIn();
        return Optional.of(new ShiftingResult.Decision(
                target.name(),
                Overlaps.Counts.of(matches, plan.length),
                believed.gain(plan) / believed.days(),
                actual.gain(followed) / days,
                actual.gain(best) / days,
                (actual.saving(best, price, feedIn) - actual.saving(followed, price, feedIn)) / days));
    }

    private double[] meanDay(float[] watts) {
        double[] sums = new double[SLOTS_A_DAY];
        int[] counts = new int[SLOTS_A_DAY];
        for (int i = 0; i < watts.length; i++) {
            if (!Float.isNaN(watts[i])) {
                int slot = grid.timeAt(i).atZone(zone).toLocalTime().toSecondOfDay() * SLOTS_A_DAY / 86_400;
                sums[slot] += watts[i];
                counts[slot]++;
            }
        }
        Arrays.setAll(sums, slot -> sums[slot] / counts[slot]);
        return sums;
    }
}
