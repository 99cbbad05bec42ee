package org.nilm.energy.internal.selfconsumption.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.data.internal.Durations;
import org.nilm.data.internal.Numbers;
import org.nilm.energy.internal.Papers;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.selfconsumption.Pooling;
import org.nilm.energy.internal.selfconsumption.SelfConsumptionConfig;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;
import org.nilm.energy.internal.shifting.Balance;
import org.nilm.eval.internal.report.Block;
import org.nilm.eval.internal.report.Chart;
import org.nilm.eval.internal.report.Prose;
import org.nilm.eval.internal.report.Report;
import org.nilm.eval.internal.report.Section;
import org.nilm.eval.internal.report.TableBuilder;
import org.nilm.eval.internal.run.StoredRun;

/** The report of a self-consumption study. */
public final class SelfConsumptionReport {
    private static final int MAX_MEAN_DAYS = 6;

    private final StoredRun run;
    private final SelfConsumptionConfig config;
    private final List<ShiftingResult> results;
    private final List<ShiftingResult> houses;
    private final List<String> findings = new ArrayList<>();
    private final List<Table> summary = new ArrayList<>();
    private final Map<String, Table> exports = new LinkedHashMap<>();

    private SelfConsumptionReport(StoredRun run) {
        this.run = run;
        this.config = run.config().bind(SelfConsumptionConfig.class);
        this.results = ShiftingResult.KIND.results(run);
        this.houses = results.stream()
                .filter(result -> result.source().equals(ShiftingResult.SUB_METERS))
                .toList();
    }

    public static Report of(StoredRun run) {
        return new SelfConsumptionReport(run).build();
    }

    private Report build() {
        List<Case> cases = Case.bestKnown(results);
        SweepSection sweep = new SweepSection(cases);
        Section balances = balances();
        findings.addAll(sweep.findings());
        if (!cases.isEmpty()) {
            summary.add(sweep.means());
        }
        exports.put("results", gains(Case.all(results), "Gains"));
        List<Section> sections = List.of(
                balances,
                shifting(cases),
                sweep.section(run.manifest().simulated()),
                community(),
                new DecisionSection(results, config.tariff().currency()).section(findings, summary, exports),
                methods());
        return new Report(findings, summary, sections, exports);
    }

    private Section balances() {
        Map<String, Balance> byHouse = new LinkedHashMap<>();
        houses.forEach(house -> byHouse.put(house.house(), house.balance()));
        Table table = balanceTable(
                byHouse,
                "Self-consumption before shifting",
                "At " + Durations.format(config.period().get(0))
                        + ", over the time in which mains and PV are both known.");
        summary.add(table);
        exports.put("balances", table);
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
            findings.add("Before shifting, " + Numbers.fixed(100 * share, 1) + " % of the PV energy of "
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

    private static Table balanceTable(Map<String, Balance> balances, String title, String note) {
        return new TableBuilder<>(List.copyOf(balances.entrySet()))
                .text("house", Map.Entry::getKey)
                .number("days", 1, row -> row.getValue().days())
                .number(
                        "load (kWh/day)",
                        2,
                        row -> row.getValue().consumed() / row.getValue().days() / 1000)
                .number(
                        "PV (kWh/day)",
                        2,
                        row -> row.getValue().produced() / row.getValue().days() / 1000)
                .column(
                        "self-consumed (kWh/day)",
                        row -> ifKnown(
                                row.getValue(),
                                Table.Value.of(
                                        row.getValue().selfConsumed()
                                                / row.getValue().days()
                                                / 1000,
                                        2)))
                .column(
                        "of PV (%)",
                        row -> ifKnown(
                                row.getValue(),
                                percent(
                                        row.getValue().selfConsumed(),
                                        row.getValue().produced(),
                                        "the house has no PV")))
                .column(
                        "of load (%)",
                        row -> ifKnown(
                                row.getValue(),
                                percent(
                                        row.getValue().selfConsumed(),
                                        row.getValue().consumed(),
                                        "the house has no load")))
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

    private Section shifting(List<Case> cases) {
        double minutes = config.period().get(0).toMillis() / 60_000.0;
        List<Case> finest = cases.stream()
                .filter(each -> each.gains().periodMinutes() == minutes)
                .toList();
        if (finest.isEmpty()) {
            findings.add(
                    "Nothing was shifted: no house with PV has a trace of the appliances. Name circuits under 'appliances', or add 'disaggregation'.");
            return new Section("Load shifting", List.of());
        }
        Table rules = new TableBuilder<>(finest)
                .text("house", each -> each.result().house())
                .text("appliance", each -> each.gains().appliance())
                .number("min (W)", 0, each -> finder(each).minWatts())
                .number("edge (W)", 0, each -> finder(each).edgeWatts())
                .number("least energy (Wh)", 0, each -> finder(each).minWattHours())
                .number("most energy (Wh)", 0, each -> finder(each).maxWattHours())
                .number("duration (min)", 0, each -> finder(each).durationSeconds() / 60)
                .build(
                        "Activation parameters",
                        "As given in the config, or else learnt from the trace at the shortest period.");
        return new Section(
                "Load shifting",
                List.of(new Block.Tabular(gains(finest, "Gain by appliance")), new Block.Tabular(rules)));
    }

    private static CycleFinder finder(Case each) {
        return requireNonNull(each.result().finders().get(each.gains().appliance()));
    }

    private Table gains(List<Case> cases, String title) {
        return new TableBuilder<>(cases)
                .text("house", each -> each.result().house())
                .text("appliance", each -> each.gains().appliance())
                .text("trace", each -> each.result().source())
                .number("period (min)", 1, each -> each.gains().periodMinutes())
                .number("activations", 0, each -> each.gains().activations())
                .number("bound (Wh/day)", 0, each -> each.gains().bound())
                .number("naive (Wh/day)", 1, each -> each.gains().naive())
                .number("optimal (Wh/day)", 1, each -> each.gains().optimal())
                .number(
                        "optimal (" + config.tariff().currency() + "/day)",
                        3,
                        each -> each.gains().moneySaved())
                .build(title, "Self-consumption added by shifting one appliance and leaving the others.");
    }

    private Section community() {
        List<Block> blocks = new ArrayList<>();
        for (Pooling pooling : Pooling.KIND.results(run)) {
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
            findings.add("Pooling PV across " + pooling.alone().size() + " houses takes self-consumption from "
                    + Numbers.fixed(100 * alone / pooled.produced(), 1) + " % to "
                    + Numbers.fixed(100 * pooled.selfConsumed() / pooled.produced(), 1) + " % of production.");
            summary.add(table);
            exports.put("community", table);
            blocks.add(new Block.Tabular(table));
            blocks.add(new Block.Folded(
                    "Each house in that time",
                    List.of(new Block.Tabular(balanceTable(pooling.alone(), "Houses of the community", "")))));
        }
        return new Section("Community", blocks);
    }

    private Section methods() {
        List<String> sources = new ArrayList<>(houses.stream()
                .map(house -> house.house() + ", " + house.range() + ". PV: " + house.pv() + ".")
                .toList());
        houses.stream().findFirst().ifPresent(house -> sources.add(house.prices()));
        return new Section(
                "Methods",
                List.of(
                        new Block.Bullets(sources),
                        new Block.Paragraph(
                                "Self-consumed energy is the sum over samples of the lesser of load and PV power; no battery takes part. Activations are found by grouping and splitting."
                                        + " Each may be delayed by up to " + Durations.format(config.maxDelay())
                                        + ", must end before the appliance's next activation originally began, and never lands in a gap."
                                        + " Naive shifting delays what starts before " + config.naiveStart()
                                        + " until then. Optimal shifting tries every delay with load and PV known in advance."
                                        + " The upper bound powers the whole appliance from PV. All of this follows Voinov et al."),
                        new Block.Paragraph(
                                "For decision error, each true activation is delayed as the estimated activation that overlaps it most was planned to be, as far as the constraints allow."
                                        + " One that no estimate overlaps stays where it was. Plans maximise self-consumption, so under a time-of-use tariff the money lost can be negative."),
                        new Block.Heading("References"),
                        new Block.Bullets(Stream.concat(Stream.of(Papers.VOINOV), run.manifest().citations().stream())
                                .toList())));
    }
}
