package org.nilm.energy.internal.faults.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.nilm.data.Table;
import org.nilm.energy.internal.faults.FaultScores;
import org.nilm.energy.internal.faults.FoldResult;
import org.nilm.eval.support.report.TableBuilder;

/** Detection by row and by day, beside the two rules that need no sensor. */
final class DetectionTable {
    private DetectionTable() {}

    private record Row(String name, FaultScores rows, FaultScores days) {}

    /** Nothing for a run that stored no days. */
    static Optional<Table> of(List<Curve.Step> compared, String caption) {
        List<Row> rows = new ArrayList<>();
        for (Curve.Step step : compared) {
            double[][] days = new double[2][2];
            Map<String, FoldResult.Day> byDate = new TreeMap<>();
            step.curve()
                    .folds()
                    .forEach(fold -> fold.days().forEach(day -> byDate.merge(day.date(), day, FoldResult.Day::plus)));
            if (byDate.isEmpty()) {
                return Optional.empty();
            }
            byDate.values().forEach(day -> days[day.faulty() > 0 ? 1 : 0][day.flagged() > day.alarm() ? 1 : 0]++);
            rows.add(new Row(
                    step.features() + " " + step.curve().set().words(),
                    step.test(),
                    FaultScores.of(List.<double[][]>of(days))));
        }
        Row any = rows.get(0);
        rows.add(new Row("always fault", always(1, any.rows), always(1, any.days)));
        rows.add(new Row("never fault", always(0, any.rows), always(0, any.days)));
        return Optional.of(new TableBuilder<>(rows)
                .text("detector", Row::name)
                .number("F1 by row", 3, row -> row.rows.f1())
                .number("balanced accuracy by row", 3, row -> (row.rows.recall() + row.rows.specificity()) / 2)
                .number("F1 by day", 3, row -> row.days.f1())
                .text("faulty days found", row -> flagged(row.days, 1))
                .text("normal days flagged", row -> flagged(row.days, 0))
                .build(
                        "Detection by row and by day",
                        ("A day is faulty if any row is. It is flagged if its share of flagged rows is over half of the median share of faulty rows"
                                        + " on the faulty days of training: half the day, where whole days are labelled. "
                                        + caption)
                                .strip()));
    }

    private static FaultScores always(int predicted, FaultScores like) {
        double[][] counts = new double[2][2];
        counts[0][predicted] = like.confusion().support(0);
        counts[1][predicted] = like.confusion().support(1);
        return FaultScores.of(List.<double[][]>of(counts));
    }

    private static String flagged(FaultScores days, int truth) {
        return Math.round(days.confusion().count(truth, 1)) + " of "
                + Math.round(days.confusion().support(truth));
    }
}
