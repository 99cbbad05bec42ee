package org.nilm.energy.internal.health.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.energy.internal.health.DayResult;
import org.nilm.energy.internal.health.HealthResult;
import org.nilm.energy.internal.health.Indicator;
import org.nilm.energy.internal.health.NormalRange;
import org.nilm.eval.support.report.TableBuilder;

/** The tidy tables of a run: the flags of each checkup under each fault, and every day. */
final class Exports {
    private static final String NO_FAULT = "none";

    private Exports() {}

    /** Some days of a checkup, as recorded or under one fault. */
    private record Group(HealthResult checkup, String fault, List<DayResult> days) {}

    private record Row(Group group, DayResult day) {}

    static Map<String, Table> of(List<HealthResult> checkups) {
        List<Group> groups = groups(checkups);
        return Map.of("results", results(groups), "days", days(groups));
    }

    private static List<Group> groups(List<HealthResult> checkups) {
        return checkups.stream()
                .flatMap(checkup -> Stream.concat(
                        Stream.of(new Group(checkup, NO_FAULT, checkup.days())),
                        checkup.trials().stream()
                                .map(trial ->
                                        new Group(checkup, trial.injection().words(), trial.days()))))
                .toList();
    }

    private static <R> TableBuilder<R> keyed(List<R> rows, Function<R, Group> group) {
        return new TableBuilder<>(rows)
                .text("house", row -> group.apply(row).checkup().house())
                .text("target", row -> group.apply(row).checkup().target())
                .text("source", row -> group.apply(row).checkup().source())
                .text("injected", row -> group.apply(row).fault());
    }

    private static Table results(List<Group> groups) {
        return keyed(groups, group -> group)
                .number(
                        "days",
                        0,
                        group -> (group.fault().equals(NO_FAULT)
                                        ? group.checkup().judged()
                                        : group.days())
                                .size())
                .number(
                        "flagged",
                        0,
                        group -> FlagCounts.of(group.days().stream()).flagged())
                .build("Results", "");
    }

    private static Table days(List<Group> groups) {
        List<Row> rows = groups.stream()
                .flatMap(group -> group.days().stream().map(day -> new Row(group, day)))
                .toList();
        return keyed(rows, Row::group)
                .text("date", row -> row.day().date())
                .text("status", row -> status(row.day()))
                .number("temperature", 1, row -> row.day().temperature())
                .forEach(
                        List.of(Indicator.values()),
                        (table, indicator) -> table.number(indicator.name().toLowerCase(Locale.ROOT), 1, row -> {
                            int index = row.group().checkup().norms().stream()
                                    .map(NormalRange::indicator)
                                    .toList()
                                    .indexOf(indicator);
                            return index < 0 ? Double.NaN : row.day().values()[index];
                        }))
                .text("reason", row -> String.join("; ", row.day().reasons()))
                .build("Days", "");
    }

    private static String status(DayResult day) {
        if (day.judged()) {
            return day.flagged() ? "flagged" : "normal";
        }
        return day.learning() ? "learning" : "not judged";
    }
}
