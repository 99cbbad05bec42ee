package org.nilm.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.testing.ToyHouse;

class DiaryEvaluatorTest {
    private static final Grid DAYS = new Grid(ToyHouse.START, Duration.ofMinutes(1), 2 * 1440);

    private static Diary diary(int... starts) {
        return Diary.of(
                "diary",
                ZoneOffset.UTC,
                Arrays.stream(starts)
                        .mapToObj(from -> new Diary.Entry(
                                "Dish Washer", new TimeRange(DAYS.timeAt(from), DAYS.timeAt(from + 60)), true, from))
                        .toList());
    }

    private static Series runs(int minutes, int... starts) {
        float[] watts = new float[DAYS.size()];
        Arrays.stream(starts).forEach(from -> Arrays.fill(watts, from, from + minutes, 2000));
        return new Series(DAYS, watts);
    }

    /** The last run lies on a day that the diary does not cover. The intervals are SciPy's Wilson intervals. */
    @Test
    void runsAreFoundMissedAndInventedOnTheCoveredDays() {
        DiaryScores scores =
                new DiaryEvaluator().evaluate("dishwasher", runs(60, 100, 330, 700, 1000, 2000), diary(100, 300, 500));
        assertThat(scores).hasToString("found 2, missed 1, invented 2");
        assertThat(scores.days()).isEqualTo(1);
        assertThat(scores.runF1().value()).isCloseTo(4.0 / 7, within(1e-12));
        assertThat(scores.timeF1().value()).isCloseTo(2.0 * 90 / (240 + 180), within(1e-12));
        assertThat(DiaryScores.table(Map.of("dishwasher", scores)).rows().get(0))
                .extracting(Table.Value::text)
                .containsExactly(
                        "dishwasher",
                        "1.0",
                        "2",
                        "1",
                        "2",
                        "0.67 (0.21 to 0.94)",
                        "0.50 (0.15 to 0.85)",
                        "0.57 (0.21 to 0.87)",
                        "0.43");
    }

    @Test
    void anEstimateThatIsAlwaysOnFindsNothing() {
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(1440, 0), diary(100, 300)))
                .hasToString("found 0, missed 2, invented 1");
    }

    @Property(seed = "1")
    void aDiaryAgreesWithItself(@ForAll @Size(min = 1, max = 10) Set<@IntRange(min = 0, max = 27) Integer> slots) {
        int[] starts = slots.stream().mapToInt(slot -> 100 * slot).toArray();
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(60, starts), diary(starts)))
                .hasToString("found " + starts.length + ", missed 0, invented 0");
    }

    @Test
    void aRunCountsForTwoEntriesOnlyIfItCoversMostOfTheSecond() {
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(101, 100), diary(100, 170)))
                .hasToString("found 2, missed 0, invented 0");
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(100, 100), diary(100, 170)))
                .hasToString("found 1, missed 1, invented 0");
    }

    @Test
    void aRunMustComeWithinAQuarterOfAnHourAndLastAtMostThreeTimesAsLong() {
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(60, 174), diary(100)))
                .hasToString("found 1, missed 0, invented 0");
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(60, 175), diary(100)))
                .hasToString("found 0, missed 1, invented 1");
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(270, 100), diary(100)))
                .hasToString("found 1, missed 0, invented 0");
        assertThat(new DiaryEvaluator().evaluate("dishwasher", runs(271, 100), diary(100)))
                .hasToString("found 0, missed 1, invented 1");
    }

    @Test
    void aFileOfEstimatesIsScoredForTheAppliancesOfTheDiary(@TempDir Path folder) {
        Path file = folder.resolve("estimates.csv");
        float[] watts = runs(60, 100).values();
        SeriesWriter.write(
                file.toString(),
                List.of("mains", "kettle", "dishwasher"),
                writer -> writer.append(DAYS, List.of(watts, new float[watts.length], watts)));

        assertThat(new DiaryEvaluator().evaluate(file, span -> diary(100, 300), Progress.SILENT))
                .hasToString("{dishwasher=found 1, missed 1, invented 0}");
        assertThatThrownBy(() -> new DiaryEvaluator().evaluate(folder, span -> diary(100), Progress.SILENT))
                .hasMessageContaining("is not a file");
    }
}
