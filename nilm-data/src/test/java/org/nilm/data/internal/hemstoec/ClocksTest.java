package org.nilm.data.internal.hemstoec;

import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.hemstoec.TestFile.START;
import static org.nilm.data.internal.hemstoec.TestFile.column;
import static org.nilm.data.internal.hemstoec.TestFile.everything;
import static org.nilm.data.internal.hemstoec.TestFile.notes;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.power;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.internal.Resampler;
import org.nilm.data.internal.cleaning.HoleFiller;
import org.nilm.data.support.mat.Elements;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.testing.Fixtures;

class ClocksTest {
    @TempDir
    Path folder;

    private Path write(Instant start, double[] seconds, double[] watts) {
        return new TestFile(start)
                .clock("dtEMvec", seconds)
                .values("EMAP_sysvec", watts)
                .write(folder.resolve("month.mat"));
    }

    private static double[] rising(int count) {
        return Arrays.stream(steps(count, 1)).map(i -> 100 + i).toArray();
    }

    @Test
    void keepsTheRepeatedOctoberHourInLocalTimeAndReportsItOtherwise() {
        // Lisbon's clocks went from 02:00 back to 01:00 on this day: these are three hours of readings.
        double[] local = Arrays.stream(steps(3 * 3600, 1))
                .map(second -> second < 2 * 3600 ? second : second - 3600)
                .toArray();
        Path file = write(Instant.parse("2022-10-30T00:00:00Z"), local, rising(local.length));

        House lisbon = everything(open(file, "time-zone", "Europe/Lisbon").house("TH1"));
        assertThat(lisbon.grid())
                .isEqualTo(new Grid(Instant.parse("2022-10-29T23:00:00Z"), Duration.ofSeconds(1), 3 * 3600));
        assertThat(IntStream.range(0, 3 * 3600)).allMatch(i -> lisbon.mains().power()[i] == 100 + i);

        assertThat(power(file, "TH1")).hasSize(2 * 3600);
        assertThat(notes(open(file).house("TH1")))
                .contains("steps back an hour in month.mat", "does not advance: 3600.");
    }

    @Test
    void closesTheSkippedMarchHourInLocalTime() {
        Instant start = Instant.parse("2022-03-27T00:59:58Z");
        Path local = write(start, column(0, 1, 3602, 3603), rising(4));
        assertThat(power(local, "TH1", "time-zone", "Europe/Lisbon")).containsExactly(100, 101, 102, 103);
        assertThat(notes(open(local).house("TH1"))).contains("skips the hour");

        Path utc = write(start, column(0, 1, 2, 3), rising(4));
        assertThat(notes(open(utc, "time-zone", "Europe/Lisbon").house("TH1")))
                .contains("does not exist in the time zone: 2.");
    }

    /** MATLAB's own zoned datetime, renamed, with a variable appended after the part that holds the times. */
    @Test
    void aTimeWithItsOwnZoneIsNotShiftedAgain() throws IOException {
        Elements elements = Elements.of(Fixtures.shared("data/matlab/test_time_v7.mat"));
        elements.inflated()
                .replaceAll(bytes ->
                        new String(bytes, ISO_8859_1).replace("dt_tz", "dtvec").getBytes(ISO_8859_1));
        elements.inflated()
                .add(Elements.of(new TestFile().values("APvec", column(700)).write(folder.resolve("power.mat")))
                        .inflated()
                        .get(0));
        Path file = Files.write(folder.resolve("zoned.mat"), elements.packed());

        assertThat(open(file, "time-zone", "Europe/Lisbon")
                        .house("TH1")
                        .info()
                        .span()
                        .from())
                .isEqualTo("2025-04-01T16:00:00Z");
    }

    @Test
    void strayStampsCostOnlyTheirOwnReadings() {
        double year = 365 * 86_400.0;
        double serialDateZero = -62_167_305_600.0 - (double) START.getEpochSecond();
        Path file = write(
                START,
                column(-20 * year, 0, 1, 5 * year, 2, Double.NaN, 3, serialDateZero, 4, -52 * year, 5, 30 * year),
                column(9, 100, 101, 9, 102, 9, 103, 9, 104, 9, 105, 9));

        assertThat(power(file, "TH1")).containsExactly(100, 101, 102, 103, 104, 105);
    }

    @Test
    void fillsSixMissingSamplesButNotSeven() {
        Path file = write(START, column(0, 1, 8, 9, 17, 18), column(100, 200, 500, 900, 300, 300));

        assertThat(power(file, "TH1")).isEqualTo(new float[] {
            100, 200, 150, 200, 350, 350, 500, 700, 500, 900, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 300, 300
        });
        assertThat(power(file, "TH1", "hemstoec-cleaning", "false"))
                .startsWith(100, 200, 200, 200, 200, 200, 200, 200, 500, 900, NaN);
        assertThat(power(file, "TH1", "fill", "none")).startsWith(100, 200, NaN);
        assertThat(power(file, "TH1", "max-fill", "10s")[16]).isEqualTo(900);
    }

    @Test
    void takesLongRunsOfZeroOnTheMainsForGaps() {
        double[] watts = column(100, 0, 0, 100, 0, 0, 0, 0, 0, 0, 0, 100);
        Path file = new TestFile().mains(watts).values("EMAP_L1vec", watts).write(folder.resolve("month.mat"));

        assertThat(everything(open(file).house("TH1")).mains().channels().values())
                .hasSize(2)
                .allSatisfy(values -> assertThat(values)
                        .isEqualTo(new float[] {100, 0, 0, 100, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 100}));
    }

    /** The bulk path, the chunks and the joins between files against every reading sent through the general steps. */
    @ParameterizedTest
    @CsvSource({
        "1, 1000, mean",
        "2, 1000, mean",
        "3, 10000, mean",
        "4, 7000, mean",
        "5, 2500, mean",
        "6, 500, mean",
        "7, 60000, max",
        "8, 1000, last"
    })
    void anyGridInAnyChunksEqualsReadingByReading(long seed, long periodMillis, String aggregate) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] seconds = new double[6000];
        for (int i = 1; i < seconds.length; i++) {
            boolean jitters = i / 500 % 4 == 3;
            double step = random.nextInt(40) == 0 ? random.nextInt(2, 12) : jitters ? random.nextInt(6, 11) / 8.0 : 1;
            seconds[i] = seconds[i - 1] + step;
        }
        double[] watts = random.ints(seconds.length, 100, 3000).asDoubleStream().toArray();
        for (int from = 0; from < seconds.length; from += 2000) {
            new TestFile()
                    .clock("dtEMvec", Arrays.copyOfRange(seconds, from, from + 2000))
                    .values("EMAP_sysvec", Arrays.copyOfRange(watts, from, from + 2000))
                    .write(folder.resolve(from + ".mat"));
        }
        Grid grid = new Grid(START.minusSeconds(30), Duration.ofMillis(periodMillis), (int) (7_500_000 / periodMillis));
        Duration second = Duration.ofSeconds(1);
        Resampler expected = new Resampler(
                grid,
                Resampler.Rule.of(new ReadOptions().with("aggregate", aggregate), second, Duration.ofMillis(1999)));
        HoleFiller filler = new HoleFiller(expected, second);
        IntStream.range(0, seconds.length)
                .forEach(i -> filler.add(START.toEpochMilli() + Math.round(1000 * seconds[i]), (float) watts[i]));
        filler.flush();
        Series whole = new Series(grid, expected.finish());

        HouseSource house = open(folder, "aggregate", aggregate).house("TH1");
        for (int samples : new int[] {grid.size(), 37}) {
            for (Grid chunk : grid.chunks(samples)) {
                int from = (int) grid.indexOf(chunk.start());
                assertThat(house.read(chunk, Selection.POWER).mains().power())
                        .isEqualTo(whole.slice(from, from + chunk.size()).values());
            }
        }
    }
}
