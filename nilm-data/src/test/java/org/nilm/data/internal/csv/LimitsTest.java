package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Selection;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.reading.CsvOptions.DecimalMark;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.StampParser;

/** Limits and seeded damage: only the project's own errors come out. */
@Timeout(120)
class LimitsTest {
    @TempDir
    Path folder;

    private void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> Reading.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private Path gzip(byte[] block, int copies) throws IOException {
        Path file = folder.resolve("packed.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < copies; i++) {
                out.write(block);
            }
        }
        return file;
    }

    @Test
    void columnsAndLinesAreLimited() {
        assertThat(Reading.of(Reading.write(
                                folder.resolve("ok.csv"),
                                "time,mains" + ",c".repeat(1022) + "\n1700000000,5000" + ",1".repeat(1022)))
                        .info()
                        .circuits())
                .hasSize(1022);
        assertRefused(Reading.write(folder.resolve("wide.csv"), "1,".repeat(2000)), "more than 1024 columns");
        assertRefused(Reading.write(folder.resolve("long.csv"), "x".repeat(2 << 20)), "longer than the limit");
    }

    @Test
    void aSpanFarTooLongForItsPeriodIsRefused() {
        assertRefused(
                Reading.write(
                        folder.resolve("sparse.csv"),
                        "unix,mains\n" + Reading.lines(100, i -> (1_000_000_000 + i + i / 50 * 700_000_000) + ",100")),
                "past the limit");
    }

    @Test
    void unpackedSizeIsLimited() throws IOException {
        assertRefused(gzip((" ".repeat(1 << 19) + "\n").getBytes(StandardCharsets.US_ASCII), 400), "times its size");
    }

    @Test
    void aTruncatedDownloadAndAWorkbookAreNamed() throws IOException {
        Path file = gzip(
                ("unix,mains\n" + Reading.lines(5000, i -> (1_700_000_000 + i) + ",100"))
                        .getBytes(StandardCharsets.US_ASCII),
                1);
        byte[] whole = Files.readAllBytes(file);
        assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length - 20)), "cut short");
        assertRefused(Reading.write(folder.resolve("book.xlsx"), "PK\u0003\u0004"), "damaged or cut short");
    }

    @Test
    void damagedTablesAreReadOrRefused() throws IOException {
        List<String> seeds = Stream.concat(
                        CsvVariantsTest.layouts(),
                        Stream.of(
                                "Date;Time;Energy (kWh)\n13/01/2024;00:00;1,5\n13/01/2024;00:10;2,5\n13/01/2024;00:20;3,5\n",
                                "entity_id,state,last_changed\nsensor.power,100,2024-01-01T00:00:00Z\nsensor.power,90,2024-01-01T00:00:07Z\n",
                                "1700000000 100\n1700000003 200\n1700000007 300\n",
                                "time,WL1,WL2\n45322.99931,100,200\n45323.00001,100,200\n"))
                .toList();
        Random random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 2000; round++) {
            byte[] damaged = mutate(seeds.get(round % seeds.size()).getBytes(StandardCharsets.UTF_8), random);
            Path file = Files.write(folder.resolve("fuzz.csv"), damaged);
            try {
                Reading reading = round % 5 == 0
                        ? Reading.of(file, "row-period", "1min", "time-zone", "Europe/Lisbon")
                        : Reading.of(file);
                reading.source()
                        .read(
                                new Grid(
                                        reading.info().span().from(),
                                        reading.info().period(),
                                        10),
                                Selection.of(
                                        reading.info().channels(),
                                        reading.info().circuitNames()));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("fuzz.csv");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(new String(damaged, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isBetween(50, 1500);
    }

    @Test
    void damagedTimesDoNotDependOnTheRowBefore() {
        List<String> seeds = List.of(
                "2024-02-29T23:59:59.123456+05:30",
                "Mon, 1 Jan 2024 10:00:00 GMT",
                "12/31/99 1:02:03 PM",
                "20240131T235900Z",
                "1.2.2024 00.01");
        Random random = new Random(11);
        StampParser used = new StampParser(DateOrder.MONTH_FIRST);
        for (int round = 0; round < 50_000; round++) {
            byte[] bytes = mutate(seeds.get(round / 100 % seeds.size()).getBytes(StandardCharsets.US_ASCII), random);
            assertThat(used.dateTime(bytes, 0, bytes.length))
                    .as(new String(bytes, StandardCharsets.ISO_8859_1))
                    .isEqualTo(new StampParser(DateOrder.MONTH_FIRST).dateTime(bytes, 0, bytes.length));
        }
    }

    @Test
    void timesAndNumbersAgreeWithTheJdk() {
        Random random = new Random(3);
        StampParser parser = new StampParser(DateOrder.DAY_FIRST);
        for (int round = 0; round < 5000; round++) {
            Instant time = Instant.ofEpochMilli(random.nextLong(4_000_000_000_000L));
            ZoneOffset offset = ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 56));
            assertThat(parser.dateTime(time.atOffset(offset).toString())).isEqualTo(time.toEpochMilli());
            double number = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 12));
            assertThat(NumberParser.parse(Double.toString(number), DecimalMark.POINT))
                    .isCloseTo(number, within(1e-15 * Math.abs(number)));
        }
    }

    private static byte[] mutate(byte[] seed, Random random) {
        StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
        String likely = "0123456789,;.:-+/ \t\n\r\"eTZ";
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            char next = random.nextInt(4) == 0
                    ? (char) random.nextInt(256)
                    : likely.charAt(random.nextInt(likely.length()));
            switch (random.nextInt(4)) {
                case 0 -> text.setCharAt(at, next);
                case 1 -> text.insert(at, next);
                case 2 -> text.deleteCharAt(at);
                default -> text.delete(at, at + random.nextInt(30));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
