package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.InputException;

/** Time zones, order, gaps and stray times. */
class ClockTest {
    private static final float NAN = Float.NaN;

    @TempDir
    Path folder;

    private Reading read(String text, String... options) {
        return Reading.of(Reading.write(folder.resolve("house.csv"), text), options);
    }

    /** Six hours of local times, with values that count up from 100. */
    private static List<String> localRows(String zone, String start, int minutes) {
        DateTimeFormatter local =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm").withZone(ZoneId.of(zone));
        return IntStream.range(0, 360 / minutes)
                .mapToObj(i -> local.format(Instant.parse(start).plusSeconds(60L * minutes * i)) + "," + (100 + i))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Lisbon, 2022-10-29T22:00:00Z, 1", "Europe/Lisbon, 2022-10-29T22:00:00Z, 30",
        "Europe/Berlin, 2022-10-29T22:00:00Z, 60", "Europe/Lisbon, 2022-03-26T22:00:00Z, 15",
        "America/New_York, 2022-11-06T03:00:00Z, 10", "Australia/Lord_Howe, 2022-04-02T12:00:00Z, 5"
    })
    void localTimeSurvivesAClockChangeInEitherDirection(String zone, String start, int minutes) {
        List<String> rows = localRows(zone, start, minutes);
        for (int pass = 0; pass < 2; pass++) {
            Reading reading = read("time,mains\n" + String.join("\n", rows), "time-zone", zone);
            assertThat(reading.start()).isEqualTo(start);
            float[] mains = reading.mains();
            assertThat(mains).hasSize(rows.size());
            assertThat(IntStream.range(0, mains.length)).allMatch(i -> mains[i] == 100 + i);
            Collections.reverse(rows);
        }
    }

    @Test
    void rowsSortedByLocalTimeKeepBothPassesOfTheRepeatedHour() {
        List<String> rows = localRows("Europe/Lisbon", "2022-10-29T22:00:00Z", 30);
        Collections.sort(rows);
        assertThat(read("time,mains\n" + String.join("\n", rows), "time-zone", "Europe/Lisbon")
                        .mains())
                .hasSize(12)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aRepeatedHourWithoutAZoneAsksForOne() {
        String text = "time,mains\n" + String.join("\n", localRows("Europe/Lisbon", "2022-10-29T22:00:00Z", 10));
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 20", "--time-zone");
    }

    @Test
    void aTimeInTheSkippedHourIsReported() {
        Reading reading = read(
                "time,mains\n2022-03-27 00:30,100\n2022-03-27 01:30,999\n2022-03-27 02:00,200\n",
                "time-zone",
                "Europe/Lisbon");
        assertThat(reading.mains()).containsExactly(100, 200);
        assertThat(reading.warnings()).contains("line 3", "clocks left out");
    }

    @Test
    void duplicatesAndDisorderAreMendedAndCounted() {
        Reading reading =
                read("unix,mains\n1700000000,100\n1700000020,300\n1700000010,200\n1700000020,500\n1700000030,600\n");
        assertThat(reading.mains()).containsExactly(100, 200, 400, 600);
        assertThat(reading.warnings())
                .contains("Duplicate timestamps, merged by their mean: 1.", "out of time order, now sorted: 1.");
    }

    @Test
    void aggregatingAndFillingAreSeparateChoices() {
        String text = "unix,mains\n1700000040,100\n1700000070,300\n1700000100,200\n1700000190,500\n1700000220,700\n";
        assertThat(read(text).mains()).containsExactly(100, 300, 200, NAN, NAN, 500, 700);
        assertThat(read(text, "max-fill", "90s").mains()).containsExactly(100, 300, 200, 200, 200, 500, 700);
        assertThat(read(text, "max-fill", "90s", "fill", "linear").mains())
                .containsExactly(100, 300, 200, 300, 400, 500, 700);
        assertThat(read(text).at(Duration.ofMinutes(1)).mains().power()).containsExactly(200, 200, 500, 700);
        assertThat(read(text, "aggregate", "last")
                        .at(Duration.ofMinutes(1))
                        .mains()
                        .power())
                .containsExactly(300, 200, 500, 700);
    }

    @Test
    void aJitteringClockGetsARoundPeriodAndNoGaps() {
        Random random = new Random(1);
        Reading reading = read("ts,mains\n"
                + Reading.lines(500, i -> (1_700_000_000_000L + 10_000L * i + random.nextInt(800) - 400) + ",100"));
        assertThat(reading.info().period()).hasSeconds(10);
        assertThat(reading.mains()).containsOnly(100);
    }

    @Test
    void strayTimesDoNotStretchTheGrid() {
        Reading reading = read("time,mains\n1970-01-01T00:00:00Z,5\n"
                + Reading.lines(50, i -> Instant.ofEpochSecond(1_700_000_000 + i) + ",100")
                + "2099-01-01T00:00:00Z,5\n");
        assertThat(reading.mains()).hasSize(50).containsOnly(100);
        assertThat(reading.warnings()).contains("2 stray timestamps", "1970-01-01");
    }

    @Test
    void rowsWithoutTimesCountFromAStart() {
        Reading lines = read("mains\n100\n200,5\n\n400\n", "row-period", "3s", "row-start", "2011-04-18");
        assertThat(lines.start()).isEqualTo("2011-04-18T00:00:00Z");
        assertThat(lines.mains()).containsExactly(100, 200.5f, NAN, 400);
        assertThat(read("sample,mains\n0,100\n1,200\n2,300\n5,400\n", "row-period", "1min")
                        .mains())
                .containsExactly(100, 200, 300, NAN, NAN, 400);
    }

    @Test
    void elapsedSecondsAreNotTakenForSerialDays() {
        assertThat(read("TIME,mains\n45000.04,100\n45000.08,200\n45000.12,300\n")
                        .info()
                        .period())
                .hasMillis(40);
    }

    @Test
    void anOptionNamesTheTimeColumn() {
        String text =
                "saved,measured,mains\n2024-01-02 00:00,2024-01-01 00:00,100\n2024-01-02 00:01,2024-01-01 00:01,200\n";
        assertThat(read(text, "time-column", "Measured").start()).isEqualTo("2024-01-01T00:00:00Z");
        assertThatThrownBy(() -> read(text, "time-column", "mesured")).hasMessageContaining("Did you mean 'measured'");
    }
}
