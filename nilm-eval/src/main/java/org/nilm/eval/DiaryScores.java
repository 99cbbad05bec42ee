package org.nilm.eval;

import java.util.Map;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.DiaryTable;
import org.nilm.eval.metrics.Score;

/**
 * How an estimate of one appliance agrees with a diary, over the days that the diary covers. A run in the diary is found
 * if an estimated run comes within 15 minutes of it.
 */
public final class DiaryScores {
    private final DiaryCounts counts;

    DiaryScores(DiaryCounts counts) {
        this.counts = counts;
    }

    public int found() {
        return counts.found();
    }

    public int missed() {
        return counts.missed();
    }

    /** The estimated runs that the diary does not have. */
    public int invented() {
        return counts.invented();
    }

    /** The days that the diary covers and the estimate has values for. */
    public double days() {
        return counts.days();
    }

    /** found / (found + missed). */
    public Score recall() {
        return counts.recall();
    }

    /** found / (found + invented). */
    public Score precision() {
        return counts.precision();
    }

    /** 2 found / (2 found + missed + invented). */
    public Score runF1() {
        return counts.runF1();
    }

    /** The F1 of the samples that are estimated as on against those within the diary's entries. */
    public Score timeF1() {
        return counts.timeF1();
    }

    /** A row for each appliance, with 95 % intervals after E. B. Wilson, JASA 22(158), 1927. */
    public static Table table(Map<String, DiaryScores> byAppliance) {
        return new Table(
                "Against the diary",
                DiaryTable.NOTE,
                Stream.concat(Stream.of("appliance", "days"), DiaryTable.COLUMNS.stream())
                        .toList(),
                byAppliance.entrySet().stream()
                        .map(each -> Stream.concat(
                                        Stream.of(
                                                Table.Value.of(each.getKey()),
                                                Table.Value.of(each.getValue().days(), 1)),
                                        DiaryTable.cells(each.getValue().counts).stream())
                                .toList())
                        .toList());
    }

    @Override
    public String toString() {
        return "found " + found() + ", missed " + missed() + ", invented " + invented();
    }
}
