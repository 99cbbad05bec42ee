package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Circuit;
import org.nilm.data.InputException;
import org.nilm.data.support.files.TextFiles;

/** One small house, saved in the ways that people, loggers and spreadsheets save it. */
class CsvVariantsTest {
    private static final String CLEAN = """
            time,mains,fridge
            2024-01-31T23:59:00Z,1234.5,80
            2024-02-01T00:00:00Z,200,
            2024-02-01T00:01:00Z,310.25,0
            """;

    @TempDir
    Path folder;

    private Reading read(String text, String... options) {
        return Reading.of(Reading.write(folder.resolve("house.csv"), text), options);
    }

    private static void assertClean(Reading reading) {
        assertThat(reading.start()).isEqualTo("2024-01-31T23:59:00Z");
        assertThat(reading.info().period()).hasMinutes(1);
        assertThat(reading.mains()).containsExactly(1234.5f, 200, 310.25f);
        assertThat(reading.info().circuits()).extracting(Circuit::type).containsExactly("fridge");
        assertThat(reading.circuit(reading.info().circuitNames().get(0))).containsExactly(80, Float.NaN, 0);
    }

    static Stream<String> layouts() {
        String semicolons = CLEAN.replace(',', ';');
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace("\n", "\n\n  \n") + ",,\n,,\n",
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",\n", ",nan\n").replace(',', ' '),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.toUpperCase(Locale.ROOT),
                semicolons,
                "sep=;\n" + semicolons.replace('.', ','),
                semicolons.replace('.', ',').replace("1234", "1.234"),
                semicolons.replace('.', ',').replace("1234", "1\u00a0234"),
                CLEAN.replace("1234.5", "\"1,234.5\""),
                CLEAN.replace("1234.5", "\"1234,5\"").replace("310.25", "\"310,25\""),
                CLEAN.replace("1234.5", "1.234500000000000000e+03"),
                "Energy report,,\n2024-02-02,,\n,,\n" + CLEAN + "Total,1744.75,80\n",
                "# Exported: today, by a logger\n# " + CLEAN,
                ",Values,\n" + CLEAN,
                "```\n" + CLEAN + "```\n",
                CLEAN.replace("mains,fridge", "Aggregate Power [W],Fridge (W)"),
                CLEAN.replace("mains,fridge", "total_w,fridge_w"),
                CLEAN.replace("mains,fridge", "\"Mains\n(W)\",fridge"),
                CLEAN.replace("fridge\n", "fridge\n,kW,W\n")
                        .replace("1234.5", "1.2345")
                        .replace(",200", ",0.2")
                        .replace("310.25", "0.31025"),
                CLEAN.replace("fridge\n", "fridge,Remarks\n").replaceAll("(Z.*)\n", "$1,\"seen, \"\"fine\"\"\"\n"),
                CLEAN.replaceAll("(?m)^(.*),(.*),(.*)$", "$3,$2,$1"),
                CLEAN.replace("fridge\n", "fridge (W)\n,W,W\n"),
                "," + CLEAN.replace("\n2", "\n7,2"),
                CLEAN.replace("time", ""),
                CLEAN + CLEAN,
                CLEAN + "2024-02-01T00:02:00Z,31",
                CLEAN.replace("time,", ""),
                CLEAN.replace(",\n", ",?\n").replaceAll("[,T]", " "),
                """
                time,mains,fridge
                2024-02-01T00:01:00Z,310.25,0
                2024-02-01T00:00:00Z,200,
                2024-01-31T23:59:00Z,1234.5,80
                """,
                """
                time,channel,value
                2024-01-31T23:59:00Z,mains,1234.5
                2024-01-31T23:59:00Z,fridge,80
                2024-02-01T00:00:00Z,mains,200
                2024-02-01T00:00:00Z,fridge,
                2024-02-01T00:01:00Z,fridge,0
                2024-02-01T00:01:00Z,mains,310.25
                """);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void layoutChangesNothing(String text) {
        assertClean(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"?", "NA", "-", "n/a", "NaN", "null", "#N/A", "inf", "-9999"})
    void signsOfAMissingValueAreGaps(String sign) {
        Reading reading = read(CLEAN.replace(",\n", "," + sign + "\n"));
        assertClean(reading);
        assertThat(reading.info().notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time      | 2024-01-31 23:59             | 2024-02-01                   | 2024-02-01 0:01
            time      | 2024-02-01T05:29:00+05:30    | 2024-01-31T19:00:00-0500     | 2024-02-01 01:01:00.000 +01
            time      | 2024-02-01 00:59:00 CET      | 2024-02-01 00:00:00 UTC      | 2024-02-01 02:01:00 GMT+2
            time      | 31/01/2024 23:59             | 01/02/2024 00:00             | 01/02/2024 00:01
            time      | 31.01.24 23:59:00            | 31.01.24 24:00:00            | 1.2.24 00:01:00
            time      | 1/31/2024 11:59:00 PM        | 2/1/2024 12:00:00 AM         | 2/1/2024 12:01 am
            time      | 31-Jan-2024 23:59:00         | 01-Feb-2024 00:00:00         | 1 February 2024 00:01
            time      | 20240131T235900Z             | 20240201T000000Z             | 20240201T000100Z
            time      | 202401312359                 | 202402010000                 | 202402010001
            Date,Time | 31/01/2024,23:59:00          | 01/02/2024,00:00:00          | 01/02/2024,00:01:00
            Time,Date | 23:59,2024/01/31             | 0:00,2024/02/01              | 0:01,2024/02/01
            date,time | 20240131,23:59               | 20240201,00:00               | 20240201,00:01
            year,month,day,hour,minute | 2024,1,31,23,59 | 2024,2,1,0,0             | 2024,2,1,0,1
            Date,Time | 45322,23:59                  | 45323,00:00                  | 45323,00:01
            Date,Time | 45322,0.999305556            | 45323,0                      | 45323,0.000694444
            Date,Time | 2024-01-31 00:00,23:59       | 2024-02-01 00:00,00:00       | 2024-02-01 00:00,00:01
            timestamp | 1706745540                   | 1706745600.0                 | 1.70674566E9
            ts        | 1706745540000                | 1706745600000                | 1706745660000
            time      | 1706745540000000000          | 1706745600000000000          | 1706745660000000000
            time      | 45322.99931                  | 45323                        | 45323.0006944444
            """)
    void spellingOfTimeChangesNothing(String heading, String first, String second, String third) {
        assertClean(read(
                heading + ",mains,fridge\n" + first + ",1234.5,80\n" + second + ",200,\n" + third + ",310.25,0\n"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void encodingChangesNothing(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + CLEAN.replace("fridge", "Fridge (K\u00fcche)");
        Path plain = Files.write(folder.resolve("plain.CSV"), text.getBytes(Charset.forName(encoding)));
        Path packed = folder.resolve("packed.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(plain, out);
        }
        for (Path file : List.of(plain, packed)) {
            assertClean(Reading.of(file));
            assertThat(Reading.of(file).info().circuitNames()).containsExactly("Fridge (K\u00fcche)");
            assertThat(Reading.of(file).warnings().contains("--encoding")).isEqualTo(encoding.startsWith("windows"));
        }
        assertThat(TextFiles.read(plain, 1000)).isEqualTo(text.replace("\uFEFF", ""));
    }

    @Test
    void anotherCodePageIsAnOption() throws IOException {
        Path file = Files.write(
                folder.resolve("pl.csv"), CLEAN.replace("fridge", "p\u0142yta").getBytes("windows-1250"));
        assertThat(Reading.of(file, "encoding", "windows-1250").info().circuitNames())
                .containsExactly("p\u0142yta");
    }

    @Test
    void namesAreTheUsersText() {
        Reading reading = read(
                "time,mains,<script>,'=1+1,50%_a&b,\"a,\"\"b\",sockets_a,a,7,a\n2024-01-31 00:00,90,1,2,3,4,5,6,7,8\n");
        assertThat(reading.info().circuitNames())
                .containsExactly("<script>", "=1+1", "50%_a&b", "a,\"b", "sockets_a", "a", "7", "a_2");
    }

    @Test
    void anAmbiguousDateNamesItsOption() {
        String text = "time,mains\n01/02/2024 00:00,100\n01/02/2024 00:01,200\n";
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 2", "01/02/2024", "--date-order");
        assertThat(read(text, "date-order", "day-first").start()).startsWith("2024-02-01");
        assertThat(read(text, "date-order", "month-first").start()).startsWith("2024-01-02");
        assertThat(read(text.replace("01/02/2024 00:01", "01/03/2024 00:00")).start())
                .startsWith("2024-01-02");
    }

    @Test
    void aLateDateSettlesTheOrder() {
        String text = "time,mains\n"
                + Reading.lines(13 * 96, i -> "3/%d/2024 %d:%02d,100".formatted(1 + i / 96, i / 4 % 24, i % 4 * 15));
        assertThat(read(text).info().span().to()).isEqualTo("2024-03-14T00:00:00Z");
    }

    @Test
    void anAmbiguousUnitNamesItsOption() {
        String text = "time,mains,fridge\n2024-01-31 00:00,0.25,0.125\n2024-01-31 00:01,2.5,0\n";
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'mains'", "kW", "--unit");
        assertThatThrownBy(() -> read(text.replace("mains", "mains (kW)")))
                .hasMessageContainingAll("'fridge'", "--unit");
        assertThat(read(text, "unit", "kW").circuit("fridge")).containsExactly(125, 0);
        assertThat(read(text, "unit", "W").mains()).containsExactly(0.25f, 2.5f);
    }

    @Test
    void anAmbiguousMarkNamesItsOption() {
        String text = "time;mains\n2024-01-31 00:00;950\n2024-01-31 00:01;1.250\n";
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 3", "1.250", "--decimal-mark");
        assertThat(read(text, "decimal-mark", "comma").mains()).containsExactly(950, 1250);
        assertThat(read("unix;mains\n1700000000;523,125\n").mains()).containsExactly(523.125f);
    }

    @Test
    void accountantsWriteNegativeNumbersTheirOwnWay() {
        assertThat(read("unix,mains\n1700000000,(120.5)\n1700000001,300-\n1700000002,\u2212400\n")
                        .mains())
                .containsExactly(-120.5f, -300, -400);
    }

    @Test
    void aDamagedFirstRowIsNotTakenForTheHeader() {
        assertThat(read("time,mains\nabout 1.5,90\n2.5,100\n3.5,200\n").mains()).containsExactly(100, 200);
    }

    @Test
    void aDecimalCommaMayFirstAppearLate() {
        float[] mains = read("time;mains\n"
                        + Reading.lines(1000, i -> (1_700_000_000 + i) + (i == 999 ? ";100,5" : ";100")))
                .mains();
        assertThat(mains[999]).isEqualTo(100.5f);
    }

    @Test
    void unreadableLinesAndCellsAreCounted() {
        Reading reading = read(CLEAN.replace(",\n", ",about 12\nreboot\n\0\0\0\nreboot\n"));
        assertClean(reading);
        assertThat(reading.warnings())
                .contains("2 lines with no readable time", "line 4", "1 cell with no readable number", "about 12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                           | no rows of data
            time,mains~                                                  | no rows of data
            time,mains,a~2024-01-31 00:00,,5~                            | hold no number
            time,a,b~2024-01-31 00:00,100,5~                             | --mains-column
            time,total,grid~2024-01-31 00:00,100,500~                    | more than one column
            mains,fridge~100,5~200,5~                                    | --row-period
            time,mains,a~2024-01-31 00:00,1.2 kW,5~                      | unit in the heading
            time,mains~noon,100~                                         | 'noon' in 'time'
            time,mains~2024-01-31 00:00,100,5~2024-01-31 00:01,200,5~    | more cells than the 2 headings
            time,mains~2024-01-31 00:00,"100~                            | never closed
            time,home,mains~2024-01-31 00:00,x,100~2024-01-31 00:00,y,9~ | several houses
            time,mains,a~2024-01-31 00:00,100,5~time,a,mains~2024-01-31 00:01,5,100~2024-01-31 00:02,5,100~2024-01-31 00:03,5,100 | another order
            """)
    void aRefusalNamesTheFileAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("house.csv", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "Time (UTC+1), 2024-01-31T11:00:00Z",
        "'Date Time, GMT-05:00', 2024-01-31T17:00:00Z",
        "time_utc+0530, 2024-01-31T06:30:00Z",
        "Time (UTC), 2024-01-31T12:00:00Z"
    })
    void anOffsetInTheHeadingOfTheTimeIsApplied(String heading, String start) {
        assertThat(read(heading + ";mains\n2024-01-31 12:00;100\n2024-01-31 12:01;200\n")
                        .start())
                .isEqualTo(start);
    }

    @Test
    void theZoneOptionOutweighsAnOffsetInTheHeading() {
        String summer = "Time (UTC+1);mains\n2024-07-31 12:00;100\n2024-07-31 12:01;200\n";
        assertThat(read(summer, "time-zone", "Europe/Berlin").start()).isEqualTo("2024-07-31T10:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,timestamp,mains\n2024-01-31,1706702400,100\n2024-01-31,1706706000,200\n",
                "date,timestamp,mains\n20240131,1706702400,100\n20240131,1706706000,200\n",
                "date,time,mains\n2024-01-31,1706702400,100\n2024-01-31,1706706000,200\n",
                "date,hour,minute,mains\n2024-01-31,12,0,100\n2024-01-31,13,0,200\n",
                "time,mains\n2024013112,100\n2024013113,200\n"
            })
    void theTimeOfDayIsNotLostBesideADate(String text) {
        Reading reading = read(text);
        assertThat(reading.start()).isEqualTo("2024-01-31T12:00:00Z");
        assertThat(reading.info().period()).hasHours(1);
        assertThat(reading.mains()).containsExactly(100, 200);
    }

    @Test
    void minutesAndSecondsInColumnsAreAddedToADate() {
        assertThat(read("date,hour,minute,second,mains\n2024-01-31,12,34,56,100\n2024-01-31,12,34,57,200\n")
                        .start())
                .isEqualTo("2024-01-31T12:34:56Z");
    }

    @Test
    void theMarkForNoDataDoesNotPassKilowattsOffAsWatts() {
        assertThatThrownBy(() -> read("time,mains\n1706702400,0.25\n1706702460,-9999\n1706702520,1.5\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("may be W, kW or energy");
    }

    @Test
    void theMarkForNoDataIsNotAveragedWithARowOfTheSameTime() {
        assertThat(read("time,mains\n1706702400,250\n1706702400,-9999\n1706702460,300\n")
                        .mains())
                .containsExactly(250, 300);
    }

    @Test
    void channelZeroOfALongTableIsOnlyThatChannel() {
        Reading reading = read(
                "time,channel,power (W)\n1706702400,0,500\n1706702400,1,80\n1706702460,0,600\n1706702460,1,90\n",
                "mains-column",
                "0");
        assertThat(reading.mains()).containsExactly(500, 600);
        assertThat(reading.circuit("1")).containsExactly(80, 90);
    }

    @Test
    void metersThatTakeTurnsAreNotAveragedWhenEachRowHasSeveralQuantities() {
        String table = """
                time,device,power,voltage
                1706702400,mains,500,230
                1706702400,fridge,80,229
                1706702460,mains,600,231
                1706702460,fridge,90,230
                """;
        Reading reading = read(table);
        assertThat(reading.mains()).containsExactly(500, 600);
        assertThat(reading.circuit("fridge")).containsExactly(80, 90);
        assertThat(reading.warnings()).contains("one column of values: voltage");
        assertThatThrownBy(() -> read(table.replace("power,voltage", "power_l1,power_l2")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'device' names several meters");
    }

    @Test
    void aColumnOfLabelsDoesNotMakeATableLong() {
        String rows = Reading.lines(8, i -> (1706702400 + i) + "," + (100 + i) + ",20," + (i < 4 ? "fan" : "lamp"));
        assertThat(read("time,P,Q,device\n" + rows).mains()).hasSize(8).startsWith(100, 101);
    }
}
