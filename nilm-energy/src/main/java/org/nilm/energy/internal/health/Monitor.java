package org.nilm.energy.internal.health;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.nilm.data.Series;
import org.nilm.data.targets.Thresholds;

/** What is normal for one appliance, learnt from its first days, and the judging of any day against that. */
final class Monitor {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);

    private final List<CalendarDay> days;
    private final int learningDays;
    private final double[] temperatures;
    private final Thresholds.Rule rule;
    private final boolean automatic;
    private final List<NormalRange> norms;

    /** The temperatures are the mean of each day, NaN where unknown. */
    Monitor(
            Series trace,
            List<CalendarDay> days,
            int learningDays,
            double[] temperatures,
            Thresholds.Rule rule,
            Limits limits) {
        CycleTrace cycles = new CycleTrace(trace, rule);
        List<CalendarDay> learning = days.subList(0, learningDays);
        this.days = days;
        this.learningDays = learningDays;
        this.temperatures = temperatures;
        this.rule = rule;
        this.automatic = cycles.isAutomatic(learning);
        this.norms = Indicator.of(automatic).stream()
                .flatMap(indicator -> NormalRange.fit(
                        indicator,
                        learning.stream()
                                .mapToDouble(day -> cycles.measure(indicator, day, automatic))
                                .toArray(),
                        temperatures,
                        limits)
                        .stream())
                .toList();
    }

    boolean automatic() {
        return automatic;
    }

    /** None if too few of the learning days have a cycle. */
    List<NormalRange> norms() {
        return norms;
    }

    /** Each day is flagged on its own; earlier days only tell since when a departure has lasted. */
    List<DayResult> judge(Series trace) {
        CycleTrace cycles = new CycleTrace(trace, rule);
        Streak[] streaks = Stream.generate(Streak::new).limit(norms.size()).toArray(Streak[]::new);
        List<DayResult> verdicts = new ArrayList<>();
        for (int index = 0; index < days.size(); index++) {
            CalendarDay day = days.get(index);
            double temperature = temperatures[index];
            double[] values = norms.stream()
                    .mapToDouble(norm -> cycles.measure(norm.indicator(), day, automatic))
                    .toArray();
            boolean judged = false;
            List<String> reasons = new ArrayList<>();
            for (int i = 0; i < values.length && index >= learningDays; i++) {
                NormalRange norm = norms.get(i);
                double change = values[i] / norm.expected(temperature) - 1;
                if (!Double.isNaN(change)) {
                    judged = true;
                    boolean departs = norm.excludes(values[i], temperature);
                    streaks[i].add(day.date(), departs ? (int) Math.signum(change) : 0);
                    if (departs) {
                        reasons.add(reason(norm, change, streaks[i].since, day.date()));
                    }
                }
            }
            verdicts.add(
                    new DayResult(day.date().toString(), index < learningDays, temperature, values, judged, reasons));
        }
        return verdicts;
    }

    private static String reason(NormalRange norm, double change, LocalDate since, LocalDate date) {
        String size = change >= 2
                ? Math.round(1 + change) + " times"
                : Math.round(100 * Math.abs(change)) + (change > 0 ? " % above" : " % below");
        return norm.indicator().words() + " " + size + " normal" + (norm.slope() == 0 ? "" : " for the temperature")
                + (since.equals(date) ? " on " : " since ") + DAY.format(since)
                + (since.getYear() == date.getYear() ? "" : " " + since.getYear());
    }

    /** Since when an indicator has departed in one direction. Days that were not judged do not break it. */
    private static final class Streak {
        private LocalDate since = LocalDate.EPOCH;
        private int direction;

        void add(LocalDate date, int today) {
            since = today == direction ? since : date;
            direction = today;
        }
    }
}
