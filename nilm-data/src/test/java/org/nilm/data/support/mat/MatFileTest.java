package org.nilm.data.support.mat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.InputException;
import org.nilm.testing.Fixtures;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

class MatFileTest {
    @TempDir
    Path folder;

    private static Path matlab(String name) {
        return Fixtures.shared("data/matlab/" + name);
    }

    private static Map<String, double[]> times(MatFile file) {
        Map<String, double[]> times = new HashMap<>();
        file.readTimes(
                file.names().stream().filter(file::isDatetime).toList(),
                (name, array) -> times.put(name, array.next(1000)));
        return times;
    }

    @Test
    void readsTheDatetimesThatMatlabWrote() {
        Map<String, double[]> times = times(MatFile.open(matlab("test_time_v7.mat")));
        double[] sixDays = IntStream.range(0, 6)
                .mapToDouble(day -> 1743465600000.0 + day * 86400000.0)
                .toArray();

        assertThat(times.get("dt_basic")).containsExactly(1743508800000.0);
        assertThat(times.get("dt_fmt")).containsExactly(1743508800000.0);
        assertThat(times.get("dt_tz")).containsExactly(1743523200000.0);
        assertThat(times.get("dt_vector")).containsExactly(sixDays);
        assertThat(times.get("dt_array")).containsExactly(sixDays);
        assertThat(times.getOrDefault("dt_empty", new double[0])).isEmpty();
        assertThat(times).doesNotContainKey("dur_s");
    }

    @Test
    void readsOlderObjectTablesAndComplexTimes() {
        assertThat(times(MatFile.open(matlab("datetime.mat"))).get("d"))
                .containsExactly(946684800000.0, 536555045000.0);
        assertThat(times(MatFile.open(matlab("datetime2.mat"))).get("d")).containsExactly(-62104057138765.43);
        assertThat(times(MatFile.open(matlab("datetime-unrepresentable.mat"))).get("d"))
                .containsExactly(-62167305600000.0);
    }

    @Test
    void saysWhichTimesCarryAZone() {
        MatFile file = MatFile.open(matlab("test_time_v7.mat"));
        assertThat(file.readTimes(List.of("dt_basic", "dt_tz", "dt_fmt"), (name, array) -> {}))
                .containsExactly("dt_tz");
    }

    @Test
    void readsNarrowAndBigEndianNumbers() {
        assertThat(MatFile.open(matlab("testmatrix_7.4_GLNX86.mat")).head("testmatrix", 99))
                .containsExactly(1, 2, 3, 2, 0, 0, 3, 0, 0, 4, 0, 0, 5, 0, 0);
        assertThat(MatFile.open(matlab("testdouble_6.1_SOL2.mat")).head("testdouble", 99))
                .containsExactly(
                        IntStream.range(0, 9).mapToDouble(k -> k * Math.PI / 4).toArray(), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "string.mat, doubleQuoteString",
        "test_string_v7.mat, string_array",
        "struct_table_datetime_v7.mat, s",
        "duration.mat, d"
    })
    void listsOtherKindsOfVariableWithoutTakingThemForReadings(String name, String variable) {
        MatFile file = MatFile.open(matlab(name));
        assertThat(file.names()).contains(variable);
        assertThat(file.hasNumbers(variable) || file.isDatetime(variable)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"test_time_v7.mat", "datetime.mat", "datetime2.mat", "dt_base.mat"})
    void agreesWithMflOnDatetimes(String name) throws IOException {
        Map<String, double[]> times = times(MatFile.open(matlab(name)));
        times.remove("dt_empty");
        try (var other = Mat5.readFromFile(matlab(name).toFile())) {
            assertThat(times)
                    .isNotEmpty()
                    .allSatisfy((variable, values) -> assertThat(values)
                            .containsExactly(doubles(other.getObject(variable).getMatrix("data"))));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void readsWhatMflWroteInEveryWidthAndSkipsColumns(int compression) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        var written = Mat5.newMatFile();
        Map<String, double[]> expected = new HashMap<>();
        for (var type : MatlabType.values()) {
            if (type.name().matches("Double|Single|U?Int\\d+")) {
                Matrix matrix = Mat5.newMatrix(20_001, 3, type);
                int least = type.name().startsWith("U") ? 0 : -127;
                IntStream.range(0, 60_003).forEach(i -> matrix.setDouble(i, least + random.nextInt(250)));
                written.addArray(type.name(), matrix);
                expected.put(type.name(), Arrays.copyOfRange(doubles(matrix), 40_002, 60_003));
            }
        }
        Path path = folder.resolve("mfl.mat");
        try (var sink = Sinks.newStreamingFile(path.toFile())) {
            Mat5.newWriter(sink).setDeflateLevel(compression).writeMat(written);
        }

        MatFile file = MatFile.open(path);
        assertThat(expected)
                .hasSize(10)
                .allSatisfy((name, lastColumn) -> file.read(name, array -> {
                    array.skip(2L * array.rows());
                    assertThat(array.next(99_999)).isEqualTo(lastColumn);
                }));
    }

    @Test
    void writesADatetimeByteForByteAsMatlabDoes() throws IOException {
        Path path = folder.resolve("written.mat");
        try (MatWriter writer = new MatWriter(path)) {
            writer.writeTimes(List.of(new MatWriter.Times("dt1", 1, 1, column -> new double[] {1743508800000.0})));
            writer.finish();
        }
        assertThat(Elements.of(path).inflated().toArray(byte[][]::new))
                .isDeepEqualTo(Elements.of(matlab("dt_base.mat")).inflated().toArray(byte[][]::new));
    }

    @Test
    void mflReadsWhatIsWritten() throws IOException {
        Path path = folder.resolve("written.mat");
        try (MatWriter writer = new MatWriter(path)) {
            Consumer<double[]> columns = writer.matrix("power", 2, 2);
            columns.accept(new double[] {1.5, 2.5});
            columns.accept(new double[] {3.5});
            writer.writeWhole("whole", new float[] {0.4f, 2046.6f, 65_000});
            writer.writeTimes(List.of(
                    new MatWriter.Times(
                            "first", 2, 2, column -> column == 0 ? new double[] {1000, 2000} : new double[] {3000}),
                    new MatWriter.Times("second", 1, 1, column -> new double[] {7000})));
            writer.finish();
        }
        try (var read = Mat5.readFromFile(path.toFile())) {
            assertThat(doubles(read.getMatrix("power"))).containsExactly(1.5, 2.5, 3.5, 0);
            assertThat(doubles(read.getMatrix("whole"))).containsExactly(0, 2047, 65_000);
            assertThat(doubles(read.getObject("first").getMatrix("data")))
                    .isEqualTo(new double[] {1000, 2000, 3000, Double.NaN});
            assertThat(doubles(read.getObject("second").getMatrix("data"))).containsExactly(7000);
        }
        assertThat(folder.toFile().list()).containsExactly("written.mat");
    }

    @Test
    void refusesVersion73WithTheWayToConvertIt() {
        Path file = matlab("test_time_v73.mat");
        assertThatThrownBy(() -> MatFile.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test_time_v73.mat", "v7.3", "'-v7'");
    }

    @Test
    void refusesAFileCutAnywhere() throws IOException {
        byte[] whole = Files.readAllBytes(matlab("dt_base.mat"));
        for (int length = 0; length < whole.length; length++) {
            Path cut = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(whole, length));
            if (length != MatTypes.HEADER_BYTES) {
                assertThatThrownBy(() -> MatFile.open(cut))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("cut.mat is damaged");
            }
        }
    }

    @Test
    void refusesSizesLargerThanTheFile() throws IOException {
        byte[] bytes = Files.readAllBytes(matlab("testmatrix_7.4_GLNX86.mat"));
        Arrays.fill(bytes, 132, 136, (byte) 0xFF);
        Path outer = Files.write(folder.resolve("outer.mat"), bytes);
        assertThatThrownBy(() -> MatFile.open(outer)).hasMessageContaining("reaches past its end");

        Elements elements = Elements.of(matlab("testmatrix_7.4_GLNX86.mat"));
        Arrays.fill(elements.inflated().get(0), 4, 8, (byte) 0x7F);
        Path inner = Files.write(folder.resolve("inner.mat"), elements.packed());
        assertThatThrownBy(() -> MatFile.open(inner)).hasMessageContaining("more than it can hold");
    }

    @Test
    void refusesValuesThatFailTheirChecksum() throws IOException {
        Path path = folder.resolve("flipped.mat");
        try (MatWriter writer = new MatWriter(path)) {
            writer.write(
                    "values", 50_000, new SplittableRandom(1).doubles(50_000).toArray());
            writer.finish();
        }
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length - 1] ^= 1;
        MatFile file = MatFile.open(Files.write(path, bytes));

        assertThatThrownBy(() -> file.read("values", array -> array.next(1)))
                .hasMessageContaining("cannot be unpacked");
    }

    private static double[] doubles(Matrix matrix) {
        return IntStream.range(0, matrix.getNumElements())
                .mapToDouble(matrix::getDouble)
                .toArray();
    }
}
