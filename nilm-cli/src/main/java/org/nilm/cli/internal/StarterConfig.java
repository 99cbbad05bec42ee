package org.nilm.cli.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Selection;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.Understanding;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;

/** Writes a commented first config for some data, with that data's own houses, dates and circuits. */
final class StarterConfig {
    private static final double TRAINING_SHARE = 0.7;
    private static final int FEWEST_SAMPLES = 10;
    private static final int MAX_TARGETS = 6;
    private static final int MAX_OTHER_HOUSES = 3;
    private static final Duration FINEST = Duration.ofSeconds(10);

    private StarterConfig() {}

    /**
     * The text of the config.
     *
     * @param path the data's path as the config should spell it
     * @param reading the reading options that the user gave
     */
    static String of(DataSet data, String path, Setting.Entries reading, String schemaFile) {
        HouseSource labelled = data.houses().stream()
                .filter(house -> !house.info().circuits().isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException(data.input()
                        + " has mains but no circuits, so there is nothing to score against. Start from a house with circuit meters;"
                        + " for mains alone, use nilm train --pipeline event-clusters."));
        HouseInfo info = labelled.info();
        if (info.span().length().dividedBy(period(info)) < FEWEST_SAMPLES) {
            throw new InputException(data.input() + " has data only from " + info.span()
                    + ", which is too little to both train and test on.");
        }
        String cut = cut(info.span()).toString().replace("T00:00:00Z", "");
        List<String> targets = targets(labelled);
        if (targets.isEmpty()) {
            throw new InputException("No circuit of " + info.name() + " has data both before and after " + cut
                    + ", where training would end. See nilm inspect, and write the config as docs/configs.md shows.");
        }
        String training = "[{house: " + quoted(info.name()) + ", to: " + cut + "}]";
        StringBuilder text = new StringBuilder("# yaml-language-server: $schema=" + schemaFile + "\n");
        text.append("# Run this with: nilm run FILE. Paths are relative to this file.\ndata:\n  path: ")
                .append(quoted(path))
                .append('\n');
        reading.without(
                        data.houses().size() == 1 && Understanding.of(labelled).restatable()
                                ? List.of("columns", "mains-column")
                                : List.of())
                .entries()
                .forEach((key, value) -> text.append("  ")
                        .append(key)
                        .append(": ")
                        .append(Json.node(value))
                        .append('\n'));
        text.append(data.houses().size() == 1 ? columns(Understanding.of(labelled)) : "");
        text.append("""

                # The data has a reading every %s. A list, such as [10s, 1min], compares periods.
                period: %s

                # The circuits that use most energy. Appliance types and sums, such as cooking=oven+hob, work too.
                targets: [%s]

                # Use three or more seeds for a paper.
                seeds: [1]

                tasks:
                  # The data runs from %s. 'to' is not included.
                  same-house:
                    train: %s
                    test: [{house: %s, from: %s}]
                """.formatted(
                        Durations.format(info.period()),
                        Durations.format(period(info)),
                        targets.stream().map(StarterConfig::quoted).collect(Collectors.joining(", ")),
                        info.span(),
                        training,
                        quoted(info.name()),
                        cut));
        List<String> others = data.names().stream()
                .filter(name -> !name.equals(info.name()))
                .limit(MAX_OTHER_HOUSES)
                .map(StarterConfig::quoted)
                .toList();
        if (!others.isEmpty()) {
            text.append("""
                      # Houses without circuits are judged by proxies; those with circuits need the same targets.
                      # other-houses:
                      #   train: %s
                      #   test: [{house: [%s]}]
                    """.formatted(training, String.join(", ", others)));
        }
        return text.append("""

                # 'nilm list' shows every pipeline and option. The baselines always-off and mean are always added.
                pipelines:
                  fhmm: {}
                  event-forest: {}
                  boosted-trees: {}
                  # ensemble: {}   # the most accurate, and the slowest
                """).toString();
    }

    /** How each column was understood, for the user to correct. */
    private static String columns(Understanding understanding) {
        if (!understanding.restatable()) {
            return "";
        }
        StringBuilder text =
                new StringBuilder("  # How each column was understood. Correct any line that is wrong.\n  columns:\n");
        understanding
                .columns()
                .forEach(use -> text.append("    ")
                        .append(quoted(use.key()))
                        .append(": ")
                        .append(quoted(use.meaning()))
                        .append('\n'));
        return text.toString();
    }

    private static Duration period(HouseInfo house) {
        return house.period().compareTo(FINEST.dividedBy(2)) < 0 ? FINEST : house.period();
    }

    private static Instant cut(TimeRange span) {
        Instant cut =
                span.from().plusMillis(Math.round(TRAINING_SHARE * span.length().toMillis()));
        return cut.truncatedTo(span.length().toDays() >= 5 ? ChronoUnit.DAYS : ChronoUnit.SECONDS);
    }

    /** The circuits that have data on both sides of the cut, the largest first. */
    private static List<String> targets(HouseSource house) {
        HouseInfo info = house.info();
        Instant cut = cut(info.span());
        Grid all = info.grid(info.span(), info.period());
        House start = house.read(
                all.slice(0, Math.min(all.size(), HouseSource.CHUNK_SAMPLES)),
                Selection.of(List.of(), info.circuitNames()));
        return info.circuitNames().stream()
                .sorted(Comparator.comparingDouble(
                        name -> -requireNonNull(start.circuits().get(name)).wattHours()))
                .filter(name -> Stream.of(
                                new TimeRange(info.span().from(), cut),
                                new TimeRange(cut, info.span().to()))
                        .allMatch(
                                range -> HouseSpan.whole(house).during(range).hasValues(List.of(new TargetSpec(name)))))
                .limit(MAX_TARGETS)
                .toList();
    }

    private static String quoted(String text) {
        return text.matches("(?!(?i)null$)[A-Za-z./][\\w./-]*") ? text : "'" + text.replace("'", "''") + "'";
    }
}
