package org.nilm.energy.internal.scheduling.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.scheduling.ScheduleResult;
import org.nilm.energy.internal.scheduling.SchedulingConfig;
import org.nilm.energy.internal.scheduling.Settlement;
import org.nilm.energy.internal.scheduling.Variant;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** What planning from estimates loses against planning from sub-meters. */
record PlanningLossSection(SchedulingConfig config, Analyses analyses, List<Settlement> settlements) {
    Section section(ReportBuilder draft) {
        String money = config.currency();
        List<Settlement> settled = settlements.stream()
                .sorted(Comparator.comparingDouble(Settlement::settledCost))
                .toList();
        List<ScheduleResult> references =
                analyses.of(config.hasWindows() ? Variant.Kind.WINDOWS_SHUT : Variant.Kind.ALL);
        if (settled.isEmpty()
                || references.isEmpty()
                || references.get(0).horizons().isEmpty()) {
            return new Section("Decision error", List.of());
        }
        ScheduleResult metered = references.get(0);
        double days = metered.days();
        double selfConsumed = metered.perDay(horizon -> horizon.planned().selfConsumedWattHours());
        Table table = new TableBuilder<>(settled)
                .text("pipeline", Settlement::pipeline)
                .number("found", 0, row -> row.counts().found())
                .number("missed", 0, row -> row.counts().missed())
                .number("invented", 0, row -> row.counts().invented())
                .number("promised bill", 3, row -> row.promisedCost() / days)
                .number("settled bill", 3, row -> row.settledCost() / days)
                .number("money lost", 3, row -> row.settledCost() / days - metered.costPerDay())
                .number("self-consumption lost (Wh/day)", 0, row -> selfConsumed - row.selfConsumedWattHours() / days)
                .number("breaches", 0, row -> row.breaches().size())
                .number("horizons without a plan", 0, Settlement::unplannedHorizons)
                .build(
                        "Decision error",
                        "Runs are counted; money is in " + money
                                + "/day. Losses are against planning from the sub-meters, for a bill of "
                                + Numbers.fixed(metered.costPerDay(), 3)
                                + (config.hasWindows() ? " with the windows shut" : "")
                                + ". Plans minimise cost, so they can lose money and still self-consume more.");
        Settlement best = settled.get(0);
        draft.finding("Planning from the estimates of " + best.pipeline() + " costs "
                + Numbers.fixed(best.settledCost() / days - metered.costPerDay(), 3) + " " + money
                + " a day more than planning from the sub-meters"
                + (settled.size() > 1 ? ", the least of " + settled.size() + " pipelines." : "."));
        draft.summary(table);
        draft.export("decision-error", table);
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tabular(table)));
        List<String> breaches = settled.stream()
                .flatMap(row -> row.breaches().stream().map(breach -> row.pipeline() + " misses " + breach))
                .toList();
        if (!breaches.isEmpty()) {
            blocks.add(new Block.Folded(
                    "Requirements missed when plans were settled", List.of(new Block.Bullets(breaches))));
        }
        return new Section("Decision error", blocks);
    }
}
