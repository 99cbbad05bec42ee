package org.nilm.data.internal.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Reading;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.testing.Fixtures;

/** The Parquet files were written by PyArrow, and the workbook by openpyxl. Each holds 300, 400, a gap and 600 W. */
class ContainersTest {
    @TempDir
    Path folder;

    private static Path fixture(String name) {
        return Fixtures.project("nilm-data/src/test/resources/containers").resolve(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"snappy.parquet", "zstd.parquet", "gzip.parquet", "lz4.parquet", "int96.parquet", "months.xlsx"})
    void anotherProgramsFileIsRead(String name) {
        Reading house = Reading.of(fixture(name));
        assertThat(house.start()).isEqualTo("2024-03-01T00:00:00Z");
        assertThat(house.mains()).containsExactly(300, 400, Float.NaN, 600);
        assertThat(house.circuit("fridge")).containsExactly(0, 100, 100, 0);
    }

    @Test
    void writtenParquetReadsBack() {
        Grid grid = new Grid(Instant.parse("2024-03-01T00:00:00Z"), Duration.ofSeconds(10), 3);
        Path file = folder.resolve("out.parquet");
        SeriesWriter.write(
                file.toString(),
                List.of("mains", "a, b"),
                writer -> writer.append(grid, List.of(new float[] {100.5f, Float.NaN, 300}, new float[] {1, 2, 3})));
        assertThat(Reading.of(file).mains()).containsExactly(100.5f, Float.NaN, 300);
        assertThat(Reading.of(file).circuit("a, b")).containsExactly(1, 2, 3);
        assertThat(SeriesWriter.isOwnParquet(file, true)).isTrue();
        assertThat(SeriesWriter.isOwnParquet(file, false)).isFalse();
        assertThat(SeriesWriter.isOwnParquet(fixture("zstd.parquet"), true)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"snappy.parquet, damaged Parquet", "months.xlsx, damaged"})
    void aFileThatWasCutShortIsRefused(String name, String message) throws IOException {
        Path cut = Files.write(folder.resolve(name), Arrays.copyOf(Files.readAllBytes(fixture(name)), 400));
        assertThatThrownBy(() -> Reading.of(cut))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void anUnknownCompressionIsNamed() {
        assertThatThrownBy(() -> Reading.of(fixture("brotli.parquet")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("compression is BROTLI");
    }

    private static String register(int number, String type, int seconds, int... values) {
        String reading = "UsagePoint/1/MeterReading/" + number;
        return "<entry><link rel='self' href='ReadingType/" + number + "'/><content><e:ReadingType>" + type
                + "</e:ReadingType></content></entry>"
                + "<entry><link rel='self' href='" + reading + "'/><link rel='related' href='ReadingType/" + number
                + "'/><content><e:MeterReading/></content></entry>"
                + "<entry><link rel='self' href='" + reading + "/IntervalBlock/1'/><content><e:IntervalBlock>"
                + IntStream.range(0, values.length)
                        .mapToObj(i -> "<e:IntervalReading><e:timePeriod><e:duration>" + seconds
                                + "</e:duration><e:start>" + (1709251200 + i * seconds)
                                + "</e:start></e:timePeriod><e:value>" + values[i] + "</e:value></e:IntervalReading>")
                        .collect(Collectors.joining())
                + "</e:IntervalBlock></content></entry>";
    }

    private Path feed(String prologue, String entries) {
        return Reading.write(
                folder.resolve("usage.xml"),
                "<?xml version='1.0'?>" + prologue
                        + "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:e='http://naesb.org/espi'>" + entries
                        + "</feed>");
    }

    @Test
    void greenButtonGivesImportLessExportAndNeitherGasNorDailySums() {
        Reading house = Reading.of(feed(
                "",
                register(
                                1,
                                "<e:uom>72</e:uom><e:powerOfTenMultiplier>-3</e:powerOfTenMultiplier>",
                                900,
                                100_000,
                                50_000,
                                0,
                                25_000)
                        + register(2, "<e:flowDirection>19</e:flowDirection><e:uom>72</e:uom>", 900, 0, 0, 200, 0)
                        + register(3, "<e:commodity>7</e:commodity><e:uom>72</e:uom>", 900, 9, 9, 9, 9)
                        + register(4, "<e:uom>72</e:uom>", 86_400, 175)));
        assertThat(house.start()).isEqualTo("2024-03-01T00:00:00Z");
        assertThat(house.mains()).containsExactly(400, 200, -800, 100);
        assertThat(house.info().circuits()).isEmpty();
    }

    @Test
    void greenButtonFollowsNoEntity() {
        Path other = Reading.write(folder.resolve("other.txt"), "72");
        Path file = feed(
                "<!DOCTYPE feed [<!ENTITY unit SYSTEM '" + other.toUri() + "'>]>",
                register(1, "<e:uom>&unit;</e:uom>", 900, 1, 2));
        assertThatThrownBy(() -> Reading.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("DOCTYPE");
    }
}
