package org.nilm.simulator.internal;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nilm.data.TimeRange;

/** The whole days that go into one file. Times in the simulator are seconds since 1970, and days count from then too. */
public record FileSpan(long start, int seconds) {
    public static final int MINUTE = 60;
    public static final int HOUR = 3600;
    public static final int DAY = 86_400;

    public static List<FileSpan> months(TimeRange range) {
        List<FileSpan> months = new ArrayList<>();
        long end = range.to().getEpochSecond();
        for (long start = range.from().getEpochSecond(); start < end; ) {
            long next = Math.min(
                    end,
                    LocalDate.ofEpochDay(start / DAY)
                                    .plusMonths(1)
                                    .withDayOfMonth(1)
                                    .toEpochDay()
                            * DAY);
            months.add(new FileSpan(start, (int) (next - start)));
            start = next;
        }
        return months;
    }

    public long firstDay() {
        return start / DAY;
    }

    public long endDay() {
        return (start + seconds) / DAY;
    }

    public String fileStem() {
        return "simulated_"
                + LocalDate.ofEpochDay(firstDay()).format(DateTimeFormatter.ofPattern("uuuu_MM", Locale.ROOT));
    }
}
