package org.nilm.energy.internal.selfconsumption.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.activations.Overlaps;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** What planning from estimates loses against planning from sub-meters. */
record ShiftingLossSection(List<ShiftingResult> results, String currency) {
    /** The decisions of one pipeline in some houses and appliances. */
    private record Decided(String pipeline, String scope, List<ShiftingResult.Decision> decisions) {
        double mean(ToDoubleFunction<ShiftingResult.Decision> measure) {
            return decisions.stream().mapToDouble(measure).average().orElseThrow();
        }

        double lost() {
            return mean(decision -> decision.attainable() - decision.settled());
        }

        Overlaps.Counts counts() {
            return decisions.stream()
                    .map(ShiftingResult.Decision::counts)
                    .reduce(Overlaps.Counts.NONE, Overlaps.Counts::plus);
        }
    }

    Section section(ReportBuilder draft) {
        List<Decided> each = results.stream()
                .flatMap(result -> result.decisions().stream()
                        .map(decision -> new Decided(
                                result.source(), result.house() + ", " + decision.appliance(), List.of(decision))))
                .toList();
        if (each.isEmpty()) {
            return new Section("Decision error", List.of());
        }
        List<Decided> pipelines = each.stream()
                .map(Decided::pipeline)
                .distinct()
                .map(name -> new Decided(
                        name,
                        "mean of all",
                        each.stream()
                                .filter(one -> one.pipeline.equals(name))
                                .flatMap(one -> one.decisions.stream())
                                .toList()))
                .sorted(Comparator.comparingDouble(Decided::lost))
                .toList();
        Decided best = pipelines.get(0);
        draft.finding("Planning from the estimates of " + best.pipeline + " loses " + Numbers.fixed(best.lost(), 0)
                + " of the "
                + Numbers.fixed(best.mean(ShiftingResult.Decision::attainable), 0)
                + " Wh a day that sub-meters would gain for the mean appliance"
                + (pipelines.size() > 1 ? ", the least of " + pipelines.size() + " pipelines." : "."));
        Table table = decisionTable(pipelines, "Decision error");
        Table detail = decisionTable(each, "Decision error by appliance");
        draft.summary(table);
        draft.export("decision-error", detail);
        return new Section(
                "Decision error",
                List.of(
                        new Block.Tabular(table),
                        new Block.Folded("By house and appliance", List.of(new Block.Tabular(detail)))));
    }

    private Table decisionTable(List<Decided> rows, String title) {
        return new TableBuilder<>(rows)
                .text("pipeline", Decided::pipeline)
                .text("appliance", Decided::scope)
                .number("found", 0, row -> row.counts().found())
                .number("missed", 0, row -> row.counts().missed())
                .number("invented", 0, row -> row.counts().invented())
                .number("promised", 0, row -> row.mean(ShiftingResult.Decision::promised))
                .number("settled", 0, row -> row.mean(ShiftingResult.Decision::settled))
                .number("lost", 0, Decided::lost)
                .column(
                        "lost (%)",
                        row -> BalanceSections.percent(
                                row.lost(), row.mean(ShiftingResult.Decision::attainable), "there was nothing to gain"))
                .number("lost (" + currency + "/day)", 4, row -> row.mean(ShiftingResult.Decision::moneyLost))
                .build(
                        title,
                        "Activations are counted; gains are in Wh/day. Promised is what the estimates expected, settled what the true activations gain by following that plan,"
                                + " and lost is against planning from the sub-meters.");
    }
}
