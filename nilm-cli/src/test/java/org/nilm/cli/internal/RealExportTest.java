package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.testing.Fixtures;

/** Exports of real meter data, against the count and the sum of the mains that pandas gave for the same files. */
class RealExportTest {
    @TempDir
    Path folder;

    private String export(String input, String flags) throws IOException {
        Path out = folder.resolve("export.csv");
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] args = Stream.concat(
                        Stream.of("export", input, "--out", out.toString()), Arrays.stream(flags.split(" ")))
                .toArray(String[]::new);
        PrintStream console = new PrintStream(err, true, StandardCharsets.UTF_8);
        int status = Cli.run(args, console, console, false);
        assertThat(status).as(err.toString(StandardCharsets.UTF_8)).isZero();
        return Files.readString(out);
    }

    @ParameterizedTest
    @CsvSource({
        "refit-30s/*House2_2014-05*, --period 1h, 2014-05-01T00:00:00Z, 741, 282384.78",
        "ukdale-30s, --period 1h, 2013-05-20T21:00:00Z, 1731, 513344.13",
        "refit-8s, --period 1h --zero-gap 16s, 2014-04-19T00:00:00Z, 334, 118859.87",
        "refit-native, --house 20 --period 5min, 2014-03-20T12:00:00Z, 203, 71238.47",
        "redd-circuits, --house 5 --row-period 3s --period 1h, 1970-01-01T00:00:00Z, 87, 55647.24",
        "uci/*.csv, --period 1h, 2006-12-16T17:00:00Z, 800, 1359802.89",
        "nilmtk/dsual.h5, --period 1min, 2022-02-02T09:16:00Z, 163, 202038.50",
        "shelly/*[BC].csv, --period 1h, 2024-06-29T00:00:00Z, 240, 79970.10",
        "three-phase, --house Blender1 --period 1s, 1970-01-01T02:25:44Z, 10, 14528.73"
    })
    void mainsAgreeWithPandas(String input, String flags, String start, int known, double sum) throws IOException {
        List<String> lines =
                export(Fixtures.shared("data") + "/" + input, flags).lines().toList();
        double[] mains = lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1)[1])
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(lines.get(1)).startsWith(start + ",");
        assertThat(mains.length).isEqualTo(known);
        assertThat(Arrays.stream(mains).sum()).isCloseTo(sum, within(0.1));
    }

    @Test
    void anExportReadsBackAsItself() throws IOException {
        Path file = Files.writeString(
                folder.resolve("house.csv"), "unix;mains;Q;=1+1;a,b\n1700000000;100,5;-20;1;2\n1700000001;;30;3;\n");
        String first = export(file.toString(), "--channels reactive");
        assertThat(first).startsWith("time,mains,").contains("mains_reactive", "'=1+1");
        assertThat(export(Files.writeString(file, first).toString(), "--channels reactive"))
                .isEqualTo(first);
    }
}
