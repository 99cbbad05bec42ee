package org.nilm.energy.internal.health.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.energy.internal.health.DayResult;
import org.nilm.energy.internal.health.HealthResult;
import org.nilm.energy.internal.health.Injection;

/** How many of some days were flagged. */
record FlagCounts(long flagged, long days) {
    static FlagCounts of(Stream<DayResult> verdicts) {
        List<DayResult> all = verdicts.toList();
        return new FlagCounts(all.stream().filter(DayResult::flagged).count(), all.size());
    }

    static FlagCounts untouched(List<HealthResult> checkups) {
        return of(checkups.stream().flatMap(checkup -> checkup.judged().stream()));
    }

    static FlagCounts injected(List<HealthResult> checkups, Predicate<Injection> chosen) {
        return of(checkups.stream()
                .flatMap(checkup -> checkup.trials().stream())
                .filter(trial -> chosen.test(trial.injection()))
                .flatMap(trial -> trial.days().stream()));
    }

    Table.Value percent() {
        return days == 0 ? Table.Value.undefined("no such day") : Table.Value.of(100.0 * flagged / days, 1);
    }

    String words() {
        return flagged + " of " + days + (days == 0 ? "" : " (" + percent().text() + " %)");
    }
}
