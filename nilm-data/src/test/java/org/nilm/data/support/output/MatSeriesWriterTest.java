package org.nilm.data.support.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import us.hebi.matlab.mat.format.Mat5;

class MatSeriesWriterTest {
    private static final Grid GRID = new Grid(Instant.ofEpochSecond(1_600_000_000), Duration.ofMillis(500), 3);

    @TempDir
    Path folder;

    @Test
    void mflReadsTheChunksAsColumns() throws IOException {
        Path file = folder.resolve("result.MAT");
        SeriesWriter.write(file.toString(), List.of("mains", "Máquina de lavar"), writer -> {
            writer.append(GRID.slice(0, 2), List.of(new float[] {1, 2}, new float[] {10, Float.NaN}));
            writer.append(GRID.slice(2, 3), List.of(new float[] {3.5f}, new float[] {30}));
        });

        try (var read = Mat5.readFromFile(file.toFile())) {
            Function<String, double[]> column =
                    name -> IntStream.range(0, read.getMatrix(name).getNumRows())
                            .mapToDouble(read.getMatrix(name)::getDouble)
                            .toArray();
            assertThat(column.apply("time")).containsExactly(1_600_000_000, 1_600_000_000.5, 1_600_000_001);
            assertThat(column.apply("mains")).containsExactly(1, 2, 3.5);
            assertThat(column.apply("Maquina_de_lavar")).isEqualTo(new double[] {10, Double.NaN, 30});
            assertThat(read.getCell("names").getChar(1, 1).getString()).isEqualTo("Máquina de lavar");
        }
        assertThat(folder.toFile().list()).containsExactly("result.MAT");
    }

    @Test
    void namesBecomeDistinctVariables() {
        assertThat(MatSeriesWriter.variableNames(List.of("time", "a b", "a-b", "2nd", "end", "", "x".repeat(70))))
                .containsExactly("time_2", "a_b", "a_b_2", "x2nd", "end_2", "x", "x".repeat(63));
    }

    @Test
    void aFailureLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("result.mat"), "old");

        assertThatThrownBy(() -> SeriesWriter.write(
                        file.toString(), List.of(), writer -> writer.append(GRID.slice(0, 1 << 27), List.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("longer period");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(1);
    }
}
