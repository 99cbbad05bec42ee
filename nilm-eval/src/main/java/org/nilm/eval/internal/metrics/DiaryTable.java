package org.nilm.eval.internal.metrics;

import java.util.List;
import java.util.Optional;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.statistics.Interval;

/** The columns in which agreement with a diary is shown, in the terminal and in reports. */
public final class DiaryTable {
    public static final String NOTE =
            "A run is found if an estimated one comes within 15 min of it, and invented if the diary has none there;"
                    + " a run that the diary forgot counts as invented. Brackets hold Wilson's 95 % intervals. Time F1 compares the samples"
                    + " estimated as on with those within entries.";

    public static final List<String> COLUMNS =
            List.of("found", "missed", "invented", "recall", "precision", "run F1", "time F1");

    private DiaryTable() {}

    public static List<Table.Value> cells(DiaryCounts counts) {
        return List.of(
                Table.Value.of(counts.found()),
                Table.Value.of(counts.missed()),
                Table.Value.of(counts.invented()),
                shown(counts.recall(), counts.recallInterval()),
                shown(counts.precision(), counts.precisionInterval()),
                shown(counts.runF1(), counts.runF1Interval()),
                counts.timeF1().shown(2));
    }

    private static Table.Value shown(Score score, Optional<Interval> interval) {
        return interval.map(known -> new Table.Value(
                        score.shown(2).text() + " (" + Numbers.fixed(known.low(), 2) + " to "
                                + Numbers.fixed(known.high(), 2) + ")",
                        score.value(),
                        null))
                .orElse(score.shown(2));
    }
}
