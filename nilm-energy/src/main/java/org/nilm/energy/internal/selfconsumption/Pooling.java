package org.nilm.energy.internal.selfconsumption;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.inputs.HouseWithPv;
import org.nilm.energy.internal.shifting.Balance;
import org.nilm.energy.internal.shifting.Shifter;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.CellKind;
import org.nilm.eval.support.run.Workspace;

/**
 * Houses each with their own PV, against the same houses sharing all of it, over the time in which all are known.
 *
 * @param aloneShifted the watt-hours self-consumed in all, after each house shifts its sub-metered appliances for itself
 * @param pooledShifted the same after they shift them, one after another, for the community
 */
public record Pooling(Map<String, Balance> alone, Balance pooled, double aloneShifted, double pooledShifted) {
    public static final CellKind<Pooling> KIND = new CellKind<>("pooling", Pooling.class);

    /** There is no cell for fewer than two houses, or for houses with no time in common. */
    static Optional<Cell> cell(SelfConsumptionConfig config, List<Member> members, Workspace workspace) {
        TimeRange common = members.stream()
                .map(member -> member.premises().span().range())
                .reduce(TimeRange::intersection)
                .orElseThrow();
        if (members.size() < 2) {
            return Optional.empty();
        } else if (common.isEmpty()) {
            workspace.note("The houses have no time in common, so their PV is not pooled.");
            return Optional.empty();
        }
        Grid grid = Grid.covering(common, config.period().get(0), Instant.EPOCH);
        List<String> identity = Stream.concat(
                        members.stream().map(member -> member.identity(workspace)),
                        Stream.of(config.targets() + " " + grid + " " + config.maxDelay()))
                .toList();
        return Optional.of(KIND.cell("community", identity, progress -> of(config, members, grid), Pooling::scores));
    }

    private static Pooling of(SelfConsumptionConfig config, List<Member> members, Grid grid) {
        List<TargetSpec> targets = TargetSpec.of(config.targets());
        List<HouseWithPv.Readings> houses = members.stream()
                .map(member -> member.premises().read(grid, targets))
                .toList();
        float[] load = new float[grid.size()];
        float[] pv = new float[grid.size()];
        for (HouseWithPv.Readings house : houses) {
            for (int i = 0; i < load.length; i++) {
                load[i] += house.load().values()[i];
                pv[i] += house.pv()[i];
            }
        }
        Map<String, Balance> alone = new LinkedHashMap<>();
        double aloneShifted = 0;
        Series together = new Series(grid, load);
        for (int h = 0; h < houses.size(); h++) {
            HouseWithPv.Readings house = houses.get(h);
            Series own = new Series(grid, capped(house.load().values(), load));
            alone.put(members.get(h).premises().name(), Balance.of(grid, own.values(), house.pv()));
            for (int a = 0; a < targets.size() && !members.get(h).premises().hidesGeneration(); a++) {
                float[] trace = capped(house.targets()[a], house.load().values());
                CycleFinder finder = CycleFinder.learn(
                        new Series(grid, trace), members.get(h).rule(targets.get(a)));
                own = Shifter.optimised(own, house.pv(), trace, finder, config.maxDelay());
                together = Shifter.optimised(together, pv, trace, finder, config.maxDelay());
            }
            aloneShifted += Balance.of(grid, own.values(), house.pv()).selfConsumed();
        }
        return new Pooling(
                alone,
                Balance.of(grid, load, pv),
                aloneShifted,
                Balance.of(grid, together.values(), pv).selfConsumed());
    }

    /** A part of a whole: never above it, and unknown wherever it is. */
    private static float[] capped(float[] part, float[] whole) {
        float[] watts = new float[part.length];
        for (int i = 0; i < watts.length; i++) {
            watts[i] = Math.min(part[i], whole[i]);
        }
        return watts;
    }

    Map<String, Double> scores() {
        return Map.of("pooled (Wh)", pooled.selfConsumed(), "pooled and shifted (Wh)", pooledShifted);
    }
}
