package org.nilm.energy.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.reading.ReadOptions;

class LabelledTableTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    static FaultsConfig config(String yaml) {
        return Options.bind(FaultsConfig.class, Yaml.flag(yaml, Origin.of("test")), "config");
    }

    /** Rows every ten minutes from 11:00, with a cell of status each. */
    private LabelledTable read(String labels, @Nullable String log, String... statuses) throws IOException {
        StringBuilder text = new StringBuilder("time,speed,status\n");
        for (int row = 0; row < statuses.length; row++) {
            text.append(Instant.parse("2015-03-01T11:00:00Z").plusSeconds(600L * row))
                    .append(',')
                    .append(row)
                    .append(',')
                    .append(statuses[row])
                    .append('\n');
        }
        Progress progress = new Progress() {
            @Override
            public void update(String work, long done, long total) {}

            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        return LabelledTable.read(
                List.of(Files.writeString(folder.resolve("table.csv"), text)),
                log == null ? null : Files.writeString(folder.resolve("log.csv"), log.replace("@", "2015-03-01 ")),
                config("{labels: " + labels + "}"),
                new ReadOptions(),
                progress);
    }

    private LabelledTable logged(String labels, String log) throws IOException {
        return read(labels, log, Collections.nCopies(24, "7").toArray(String[]::new));
    }

    private static List<String> faultyTimes(LabelledTable table) {
        return Arrays.stream(table.labelled())
                .filter(row -> table.labels()[row] > 0)
                .mapToObj(row -> table.sensors().grid().timeAt(row).toString().substring(11, 16))
                .toList();
    }

    @Test
    void theBandLabelsTheRowsOfTheThesisExample() throws IOException {
        LabelledTable table =
                logged("{faults: {62: feeding, 80: excitation}}", "time,status\n@10:00,0\n@11:49,62\n@13:52,2\n");
        assertThat(faultyTimes(table))
                .startsWith("11:40")
                .endsWith("13:50", "14:00")
                .hasSize(15);
        assertThat(table.classes()).containsExactly("normal", "feeding");
        assertThat(notes).anyMatch(note -> note.contains("No row has the fault 'excitation'"));
        assertThat(table.sensors().values().columns())
                .as("the status is no sensor")
                .containsExactly("speed");
    }

    @Test
    void aFaultBetweenTwoRowsLabelsItsIntervalEvenWithoutABand() throws IOException {
        assertThat(faultyTimes(logged("{band: 0s}", "time,status\n@11:42,trip\n@11:45,OK\n@12:00,trip\n@12:10,ok\n")))
                .containsExactly("11:40", "12:00");
    }

    @Test
    void aFaultOutranksTheBandOfAnother() throws IOException {
        LabelledTable table = logged("{}", "time,status\n@11:20,a\n@11:40,b\n@12:00,0\n");
        assertThat(Arrays.copyOf(table.labels(), 9)).containsExactly(0, 1, 1, 1, 2, 2, 2, 0, 0);
    }

    @Test
    void aLogMayGiveEndsInAnyOrderAndLeaveTheLastOpen() throws IOException {
        LabelledTable table = logged(
                "{start-column: raised, end-column: cleared, band: 0s}",
                "raised,cleared,status\n@12:00,@12:20,a\n@11:10,@11:20,a\n@14:40,,b\n");
        assertThat(faultyTimes(table)).containsExactly("11:10", "12:00", "12:10", "14:40", "14:50");
        assertThat(notes).anyMatch(note -> note.contains("'b'") && note.contains("has no end"));
        assertThatThrownBy(() -> logged(
                        "{start-column: raised, end-column: cleared}",
                        "raised,cleared,status\n@11:10,,a\n@12:00,@12:20,a\n@13:00,@13:20,b\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not pair up");
    }

    @Test
    void anEmptyCellIsNormalOnlyWhereNothingElseIs() throws IOException {
        assertThat(read("status", null, "", "Leak", "leak.", "").labels()).containsExactly(0, 1, 1, 0);
        assertThat(notes).anyMatch(note -> note.contains("'leak' has under 5 rows"));
        assertThat(read("status", null, "0.0", "3.0", "3", "", "0").labels())
                .containsExactly(0, 1, 1, LabelledTable.UNKNOWN, 0);
    }

    @Test
    void labelsWithNothingToLearnAreRefused() {
        assertThatThrownBy(() -> read("status", null, "running", "leak", "running"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("every row a fault", "running", "'normal'");
        assertThatThrownBy(() -> logged("{}", "time,status\n@01:00,5\n@02:00,0\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("records no fault");
        assertThatThrownBy(() -> read("statos", null, "0", "1", "0"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("status");
    }

    @Test
    void recencyGoesByTimeAndNotByPosition() throws IOException {
        LabelledTable table = read("status", null, "0", "1", "", "", "0");
        assertThat(TrainingRows.byRecency(table, table.labelled(), FaultTask.DETECTION, 16)
                        .weights())
                .containsExactly(new double[] {1 / 16.0, 1 / 8.0, 1}, within(1e-12));
    }

    @Test
    void codesAreReadAsSpreadsheetsWriteThem() {
        assertThat(Stream.of("62.0", "6.2E+01", "\uff16\uff12", " 062 ", "62,00")
                        .map(Labels::canonical))
                .containsOnly("62");
        assertThat(Stream.of("1.10", "1E5", "#DIV/0!").map(Labels::canonical)).containsExactly("1.10", "1e5", "");
    }
}
