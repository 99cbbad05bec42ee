package org.nilm.eval.internal.disaggregation.report;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** The quality and difficulty of the data that the main boards trained and tested on. */
final class DataSection {
    private DataSection() {}

    private record Row(DataResult data, Set<String> roles, Optional<Score> distance) {}

    static Section of(List<Ranking> boards) {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (FinishedCell outcome : boards.stream()
                .flatMap(board -> board.best().outcomes().stream())
                .toList()) {
            List<DataResult> training =
                    outcome.training().stream().map(FinishedCell.Data::summary).toList();
            training.forEach(data -> rows.computeIfAbsent(
                            key(data), unused -> new Row(data, new LinkedHashSet<>(), Optional.empty()))
                    .roles
                    .add("train"));
            DataResult test = outcome.test().summary();
            Set<String> roles =
                    Optional.ofNullable(rows.get(key(test))).map(Row::roles).orElseGet(LinkedHashSet::new);
            roles.add("test");
            rows.put(key(test), new Row(test, roles, Optional.of(Proxies.eventDistance(test, training))));
        }
        Table table = new TableBuilder<>(List.copyOf(rows.values()))
                .text("house", row -> row.data.house())
                .text("role", row -> String.join(", ", row.roles))
                .text("from", row -> Prose.time(row.data.from()))
                .text("period", row -> Durations.format(Duration.ofMillis(row.data.periodMillis())))
                .number("days of data", 1, row -> row.data.days())
                .number("gaps (%)", 1, row -> 100.0 * row.data.gapSamples() / row.data.samples())
                .number("negative (%)", 1, row -> 100.0 * row.data.negativeSamples() / row.data.samples())
                .number("kWh per day", 1, row -> row.data.mainsWattHours() / 1000 / row.data.days())
                .score("NAR", 2, row -> row.data.noiseToAggregate())
                .number("events per day", 0, row -> row.data.events() / row.data.days())
                .column(
                        "event distance",
                        row -> row.distance.map(distance -> distance.shown(2)).orElse(Table.Value.of("")))
                .build(
                        "The data",
                        "Gaps count in no score. Negative mains mean that generation is netted off. NAR, the noise-to-aggregate ratio, is the share of the mains that the targets leave unexplained."
                                + " Event distance, a proxy for difficulty, is the typical factor between step sizes here and in training.");
        return new Section("Data quality", List.of(new Block.Tabular(table).orAttachment()));
    }

    private static String key(DataResult data) {
        return String.join(
                " ",
                data.house(),
                data.from(),
                data.to(),
                data.periodMillis() + " " + data.usage().keySet());
    }
}
