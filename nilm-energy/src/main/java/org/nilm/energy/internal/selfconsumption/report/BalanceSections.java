package org.nilm.energy.internal.selfconsumption.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.selfconsumption.Pooling;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;
import org.nilm.energy.internal.shifting.Balance;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** Load against PV, in each house and in all of them together. */
final class BalanceSections {
    private static final int MAX_MEAN_DAYS = 6;

    private BalanceSections() {}

    /** The results are those of every source; the houses, those of the sub-meters. */
    static Section ofHouses(
            List<ShiftingResult> houses, List<ShiftingResult> results, Duration period, ReportBuilder draft) {
        Map<String, Balance> byHouse = new LinkedHashMap<>();
        houses.forEach(house -> byHouse.put(house.house(), house.balance()));
        Table table = balanceTable(
                byHouse,
                "Self-consumption before shifting",
                "At " + Durations.format(period) + ", over the time in which mains and PV are both known.");
        draft.summary(table);
        draft.export("balances", table);
        List<ShiftingResult> sunny = houses.stream()
                .filter(house ->
                        house.balance().produced() > 0 && house.balance().selfConsumed() > 0)
                .toList();
        if (!sunny.isEmpty()) {
            double share = sunny.stream()
                            .mapToDouble(house -> house.balance().selfConsumed())
                            .sum()
                    / sunny.stream()
                            .mapToDouble(house -> house.balance().produced())
                            .sum();
            draft.finding("Before shifting, " + Numbers.fixed(100 * share, 1) + " % of the PV energy of "
                    + Prose.list(sunny.stream().map(ShiftingResult::house).toList(), "and")
                    + " is used in the house as it is made.");
        }
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tabular(table)));
        Set<String> drawn = new HashSet<>();
        results.stream()
                .filter(result -> !result.gains().isEmpty() && drawn.add(result.house()))
                .limit(MAX_MEAN_DAYS)
                .forEach(result -> blocks.add(meanDay(result)));
        return new Section("Self-consumption", blocks);
    }

    static Section ofCommunity(List<Pooling> poolings, ReportBuilder draft) {
        List<Block> blocks = new ArrayList<>();
        for (Pooling pooling : poolings) {
            Balance pooled = pooling.pooled();
            if (pooled.produced() == 0) {
                blocks.add(new Block.Paragraph("There is no PV in the time in which every house is known."));
                continue;
            }
            double alone = pooling.alone().values().stream()
                    .mapToDouble(Balance::selfConsumed)
                    .sum();
            Table table = new TableBuilder<>(List.of(
                            Map.entry("each house alone", alone),
                            Map.entry("each house alone, shifted", pooling.aloneShifted()),
                            Map.entry("PV pooled", pooled.selfConsumed()),
                            Map.entry("PV pooled, shifted", pooling.pooledShifted())))
                    .text("community", Map.Entry::getKey)
                    .number("self-consumed (kWh/day)", 2, row -> row.getValue() / pooled.days() / 1000)
                    .number("of PV (%)", 1, row -> 100 * row.getValue() / pooled.produced())
                    .number("of load (%)", 1, row -> 100 * row.getValue() / pooled.consumed())
                    .build(
                            "Pooling PV",
                            "Over the " + Numbers.fixed(pooled.days(), 1)
                                    + " days in which every house is known. Shifting is optimal, for one sub-metered appliance after another.");
            draft.finding("Pooling PV across " + pooling.alone().size() + " houses takes self-consumption from "
                    + Numbers.fixed(100 * alone / pooled.produced(), 1) + " % to "
                    + Numbers.fixed(100 * pooled.selfConsumed() / pooled.produced(), 1) + " % of production.");
            draft.summary(table);
            draft.export("community", table);
            blocks.add(new Block.Tabular(table));
            blocks.add(new Block.Folded(
                    "Each house in that time",
                    List.of(new Block.Tabular(balanceTable(pooling.alone(), "Houses of the community", "")))));
        }
        return new Section("Community", blocks);
    }

    private static Table balanceTable(Map<String, Balance> balances, String title, String note) {
        record House(String name, Balance balance) {
            Table.Value perDay(ToDoubleFunction<Balance> wattHours) {
                return Table.Value.of(wattHours.applyAsDouble(balance) / balance.days() / 1000, 2);
            }

            Table.Value selfConsumedOf(ToDoubleFunction<Balance> whole, String reason) {
                return ifKnown(balance, percent(balance.selfConsumed(), whole.applyAsDouble(balance), reason));
            }
        }
        return new TableBuilder<>(balances.entrySet().stream()
                        .map(entry -> new House(entry.getKey(), entry.getValue()))
                        .toList())
                .text("house", House::name)
                .number("days", 1, house -> house.balance.days())
                .column("load (kWh/day)", house -> house.perDay(Balance::consumed))
                .column("PV (kWh/day)", house -> house.perDay(Balance::produced))
                .column("self-consumed (kWh/day)", house -> ifKnown(house.balance, house.perDay(Balance::selfConsumed)))
                .column("of PV (%)", house -> house.selfConsumedOf(Balance::produced, "the house has no PV"))
                .column("of load (%)", house -> house.selfConsumedOf(Balance::consumed, "the house has no load"))
                .build(title, note);
    }

    /** A house that never draws power while it has PV is known only by its net meter. */
    private static Table.Value ifKnown(Balance balance, Table.Value value) {
        return balance.produced() > 0 && balance.selfConsumed() == 0
                ? Table.Value.undefined(
                        "the house's load and PV are its imports and exports, as its meter hides what it uses itself")
                : value;
    }

    static Table.Value percent(double part, double whole, String reason) {
        return whole > 0 ? Table.Value.of(100 * part / whole, 1) : Table.Value.undefined(reason);
    }

    private static Chart meanDay(ShiftingResult result) {
        ShiftingResult.MeanDay day = result.meanDay();
        double[] hours = IntStream.range(0, day.pv().length)
                .mapToDouble(slot -> (slot + 0.5) * 24 / day.pv().length)
                .toArray();
        return Chart.xy(
                "The mean day of " + result.house(),
                "With each appliance shifted optimally in turn, from " + result.source() + ".",
                Chart.Kind.LINES,
                Chart.Axis.of("local time of day (h)"),
                Chart.Axis.of("power (W)"),
                List.of(
                        Chart.Data.of("load", hours, day.load()),
                        new Chart.Data("load after shifting", hours, day.shifted(), true),
                        Chart.Data.of("PV", hours, day.pv())));
    }
}
