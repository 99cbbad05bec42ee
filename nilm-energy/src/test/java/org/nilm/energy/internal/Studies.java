package org.nilm.energy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;

/** Runs studies on small made-up houses. */
record Studies(Path folder) {
    static final Instant START = Instant.parse("2022-06-01T00:00:00Z");

    /** A table with a row every five minutes for some days, from a function of the hour since the start. */
    void table(String name, String headings, Instant start, int days, Function<Double, String> cells)
            throws IOException {
        StringBuilder text = new StringBuilder("time," + headings + "\n");
        for (int i = 0; i < days * 288; i++) {
            text.append(start.plusSeconds(300L * i))
                    .append(',')
                    .append(cells.apply(i / 12.0))
                    .append('\n');
        }
        Files.writeString(folder.resolve(name), text);
    }

    static int during(double hour, int from, int to, int watts) {
        return hour % 24 >= from && hour % 24 < to ? watts : 0;
    }

    /** Six days of 200 W, a dishwasher of 1,000 W from 7 to 8 h, and PV of some watts from 11 to 14 h. */
    void house(String name, int pvWatts) throws IOException {
        table(
                name,
                "mains,dishwasher,pv",
                START,
                6,
                hour -> (200 + during(hour, 7, 8, 1000)) + "," + during(hour, 7, 8, 1000) + ","
                        + during(hour, 11, 14, pvWatts));
    }

    Runner plan(String yaml) throws IOException {
        Config config = Config.read(Files.writeString(folder.resolve("study.yaml"), yaml), List.of());
        return Runner.plan(config, folder.resolve("run"), Progress.SILENT);
    }

    Report run(String yaml) throws IOException {
        assertThat(plan(yaml).compute(Shard.ALL, 1)).as("failed cells").isEmpty();
        return Reports.of(List.of(stored())).report();
    }

    StoredRun stored() {
        return StoredRun.open(folder.resolve("run"));
    }

    /** The number in a column of the first row that starts with some texts. */
    static double value(Report report, String export, String column, String... row) {
        Table table = report.exports().get(export);
        return table.rows().stream()
                .filter(cells -> cells.stream()
                        .limit(row.length)
                        .map(Table.Value::text)
                        .toList()
                        .equals(List.of(row)))
                .findFirst()
                .orElseThrow()
                .get(table.columns().indexOf(column))
                .number();
    }
}
