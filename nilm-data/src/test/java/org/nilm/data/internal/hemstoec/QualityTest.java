package org.nilm.data.internal.hemstoec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.hemstoec.TestFile.column;
import static org.nilm.data.internal.hemstoec.TestFile.constant;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.row;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Progress;
import org.nilm.data.Table;

class QualityTest {
    @TempDir
    Path folder;

    private static List<String> lines(Table table) {
        return table.rows().stream()
                .map(row -> row.stream().map(Table.Value::text).collect(Collectors.joining("|")))
                .toList();
    }

    @Test
    void countsGapsFaultsAndInterpolatedSamplesOfEachDevice() {
        Path file = new TestFile()
                .clock("dtEMvec", column(0, 1, 2, 3, 3, 6, 7, 8, 1809, 1810, 1811))
                .values("EMAP_sysvec", column(500, Double.NaN, 500, 500, 500, 500, 500, 500, 500, 500, 500))
                .clock("dtWSvec", steps(31, 60))
                .values(
                        "WS_ATvec",
                        Arrays.stream(steps(31, 1)).map(i -> i == 4 ? -40 : 20).toArray())
                .values(
                        "WS_RADvec",
                        Arrays.stream(steps(31, 1)).map(i -> i > 28 ? 1600 : 0).toArray())
                .write(folder.resolve("month.mat"));

        assertThat(lines(open(file).house("TH1").describe(Progress.SILENT).get(0)))
                .containsExactly(
                        "mains (EM340)|10|1|0.50|3|0|1|W, from the size of the values",
                        "weather station|30|0|0.00|0|3|0|");
    }

    @Test
    void findsPhasesAndCalibrationBesideUnmeteredLoad() {
        int size = 3000;
        SplittableRandom random = new SplittableRandom(1);
        double[][] loads = new double[5][size];
        for (double[] load : loads) {
            for (int i = 1; i < size; i++) {
                load[i] = random.nextInt(25) > 0 ? load[i - 1] : load[i - 1] > 0 ? 0 : 1200;
            }
        }
        double[] minutes = steps(size, 60);
        Path file = new TestFile()
                .clock("dtvec", minutes, minutes, minutes, minutes)
                .values(
                        "APvec",
                        constant(size, 8),
                        loads[0],
                        Arrays.stream(loads[1]).map(watts -> 0.8 * watts).toArray(),
                        loads[4])
                .clock("dtEMvec", minutes)
                .values(
                        "EMAP_L1vec",
                        IntStream.range(0, size)
                                .mapToDouble(i -> 100 + random.nextInt(20))
                                .toArray())
                .values(
                        "EMAP_L2vec",
                        IntStream.range(0, size)
                                .mapToDouble(i -> loads[1][i] + loads[2][i] + random.nextInt(20))
                                .toArray())
                .values(
                        "EMAP_L3vec",
                        IntStream.range(0, size)
                                .mapToDouble(i -> loads[0][i] + loads[3][i] + random.nextInt(20))
                                .toArray())
                .write(folder.resolve("month.mat"));

        assertThat(lines(open(file).house("TH1").describe(Progress.SILENT).get(1)))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("alarm|n/a|n/a|switches too little to tell|8|8"),
                        line -> assertThat(line).startsWith("pool_pump|L3|1.00|agrees|1200|"),
                        line -> assertThat(line).startsWith("lights_first_floor|L2|1.25|reads 20 % low|960|"),
                        line -> assertThat(line).startsWith("ground_floor_rooms|n/a|n/a|not seen in the mains|"));
    }
}
