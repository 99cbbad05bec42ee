package org.nilm.data.internal.simulator;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nilm.data.TimeRange;

/** The whole days that go into one file. Times in the simulator are seconds since 1970, and days count from then too. */
record Span(long start, int seconds) {
    static final int MINUTE = 60;
    static final int HOUR = 3600;
    static final int DAY = 86_400;

    static List<Span> months(TimeRange range) {
        List<Span> months = new ArrayList<>();
        long end = range.to().getEpochSecond();
        for (long start = range.from().getEpochSecond(); start < end; ) {
            long next = Math.min(
                    end,
                    LocalDate.ofEpochDay(start / DAY)
                                    .plusMonths(1)
                                    .withDayOfMonth(1)
                                    .toEpochDay()
                            * DAY);
            months.add(new Span(start, (int) (next - start)));
            start = next;
        }
        return months;
    }

    long firstDay() {
        return start / DAY;
    }

    long endDay() {
        return (start + seconds) / DAY;
    }

    String fileStem() {
        return "simulated_"
                + LocalDate.ofEpochDay(firstDay()).format(DateTimeFormatter.ofPattern("uuuu_MM", Locale.ROOT));
    }
}
