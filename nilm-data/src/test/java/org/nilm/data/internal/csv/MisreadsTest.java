package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.InputException;

/** Tables whose rows each look like those of another table, so that only their sequence tells. */
class MisreadsTest {
    private static final float NAN = Float.NaN;
    private static final long NOON = 1706702400;

    @TempDir
    Path folder;

    private Reading read(String text, String... options) {
        return Reading.of(Reading.write(folder.resolve("house.csv"), text), options);
    }

    /** Rows of one energy, some minutes apart, from a minute after noon. */
    private static String rows(int from, int step, int count, int wattHours) {
        return Reading.lines(count, i -> (NOON + 60L * (from + step * i)) + "," + wattHours);
    }

    private static float[] everyFiveMinutes(Reading reading) {
        return reading.at(Duration.ofMinutes(5)).mains().power();
    }

    @ParameterizedTest
    @CsvSource({
        "24-01-31, 24-02-01, 2024-01-31", "24/1/8, 24/1/9, 2024-01-08", "24.01.30, 24.01.31, 2024-01-30",
        "12-01-05, 12-01-06, 2012-01-05", "99-12-31, 00-01-01, 1999-12-31", "24-Jan-30, 24-Jan-31, 2024-01-30",
        "31-01-24, 01-02-24, 2024-01-31", "01/05/24, 01/06/24, 2024-01-05", "30.01.24, 31.01.24, 2024-01-30",
        "31-Dec-23, 01-Jan-24, 2023-12-31"
    })
    void theNextDayShowsWhereAShortYearStands(String day, String next, String expected) {
        Reading reading = read("time,mains\n" + day + " 22:00,100\n" + day + " 23:00,200\n" + next + " 00:00,300\n");
        assertThat(reading.start()).isEqualTo(expected + "T22:00:00Z");
        assertThat(reading.mains()).containsExactly(100, 200, 300);
        assertThat(reading.warnings()).doesNotContain("--date-order");
    }

    @Test
    void oneDayWithAShortYearIsNotedWithItsOption() {
        String text = "time,mains\n24-01-31 00:30+01:00,100\n24-01-31 01:30+01:00,200\n";
        assertThat(read(text).warnings()).contains("24-01-31", "--date-order", "year-first");
        assertThat(read(text, "date-order", "year-first").start()).isEqualTo("2024-01-30T23:30:00Z");
        assertThat(read(text.replace("time", "time (yy-mm-dd)")).start()).isEqualTo("2024-01-30T23:30:00Z");
        assertThatThrownBy(() -> read(text.replace("24-01-31", "12-01-05")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("year-first");
    }

    @Test
    void energyIsDividedByTheIntervalOfItsOwnStretch() {
        // 100 Wh in 15 minutes are 400 W, and 50 Wh in 5 minutes are 600 W.
        float[] expected = new float[24];
        Arrays.fill(expected, 0, 12, 400);
        Arrays.fill(expected, 12, 24, 600);
        Reading shortened = read("time,mains (Wh)\n" + rows(0, 15, 4, 100) + rows(60, 5, 12, 50));
        assertThat(everyFiveMinutes(shortened)).containsExactly(expected);
        assertThat(shortened.warnings()).contains("from 15min to 5min at 2024-01-31T13:00:00Z");

        Arrays.fill(expected, 0, 12, 600);
        Arrays.fill(expected, 12, 24, 400);
        assertThat(everyFiveMinutes(read("time,mains (Wh)\n" + rows(0, 5, 12, 50) + rows(60, 15, 4, 100))))
                .containsExactly(expected);
    }

    @Test
    void gapsStayGapsAroundAChangeOfInterval() {
        Reading reading = read("time,mains (Wh)\n" + rows(0, 15, 13, 100) + rows(240, 5, 2, 50) + rows(260, 5, 13, 50)
                + rows(335, 5, 4, 50));
        float[] expected = new float[71];
        Arrays.fill(expected, NAN);
        Arrays.fill(expected, 0, 39, 400);
        Arrays.fill(expected, 48, 50, 600);
        Arrays.fill(expected, 52, 65, 600);
        Arrays.fill(expected, 67, 71, 600);
        assertThat(everyFiveMinutes(reading)).containsExactly(expected);
    }

    @Test
    void aFewEqualGapsAreNoLongerInterval() {
        Reading reading = read("time,mains (Wh)\n" + rows(0, 5, 30, 50) + rows(150, 10, 3, 50) + rows(180, 5, 30, 50));
        assertThat(Arrays.copyOfRange(reading.mains(), 29, 37)).containsExactly(600, 600, NAN, 600, NAN, 600, NAN, 600);
        assertThat(reading.warnings()).contains("10min apart from 2024-01-31T14:30:00Z");
    }

    @Test
    void aStatedPeriodIsTheIntervalOfEveryRow() {
        Reading reading = read("time,mains (Wh)\n" + rows(0, 15, 4, 50) + rows(60, 5, 12, 50), "row-period", "5min");
        assertThat(reading.mains()).startsWith(600, NAN, NAN, 600);
        assertThat(reading.warnings()).contains("leave out --row-period");
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "600, 0", "600, 1"})
    void metersThatFollowEachOtherAreNotAveraged(int count, int lateSeconds) {
        Reading reading = read("time,device,power,voltage\n"
                + Reading.lines(count, i -> (NOON + 60L * i) + ",mains," + (500 + i) + ",230")
                + Reading.lines(count, i -> (NOON + 60L * i + lateSeconds) + ",fridge," + (80 + i) + ",229"));
        assertThat(reading.mains()).startsWith(500, 501);
        assertThat(reading.circuit("fridge")).startsWith(80, 81);
        assertThat(reading.warnings()).contains("one column of values: voltage").doesNotContain("Duplicate", "text");
    }

    @Test
    void metersWithEnergyAloneAreNotAveraged() {
        Reading reading = read("time,device,energy (Wh),voltage\n"
                + Reading.lines(2, i -> (NOON + 900L * i) + ",mains," + (200 - 50 * i) + ",230")
                + Reading.lines(2, i -> (NOON + 900L * i) + ",fridge," + (20 - 5 * i) + ",229"));
        assertThat(reading.mains()).containsExactly(800, 600);
        assertThat(reading.circuit("fridge")).containsExactly(80, 60);
    }

    @Test
    void labelsStayLabelsWhereATimeComesTwice() {
        String rows = Reading.lines(8, i -> (NOON + i - i / 4) + ",100,20," + (i < 4 ? "fan" : "lamp"));
        assertThat(read("time,P,Q,device\n" + rows).mains()).hasSize(7).containsOnly(100);
    }
}
