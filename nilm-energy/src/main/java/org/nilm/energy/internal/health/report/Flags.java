package org.nilm.energy.internal.health.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.energy.internal.health.Checkup;
import org.nilm.energy.internal.health.Injection;
import org.nilm.energy.internal.health.Verdict;

/** How many of some days were flagged. */
record Flags(long flagged, long days) {
    static Flags of(Stream<Verdict> verdicts) {
        List<Verdict> all = verdicts.toList();
        return new Flags(all.stream().filter(Verdict::flagged).count(), all.size());
    }

    static Flags untouched(List<Checkup> checkups) {
        return of(checkups.stream().flatMap(checkup -> checkup.judged().stream()));
    }

    static Flags injected(List<Checkup> checkups, Predicate<Injection> chosen) {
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
