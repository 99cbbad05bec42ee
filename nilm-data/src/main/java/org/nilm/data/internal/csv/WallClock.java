package org.nilm.data.internal.csv;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Set;
import org.nilm.data.support.text.StampParser;

/**
 * Turns one channel's local times into UTC, in the order of their rows. In the hour that autumn repeats, the rows up to
 * the step back belong to the first pass and the others to the second, whichever way the file is sorted.
 *
 * <p>In the hour that autumn repeats, rows up to the step back are the first pass and the others the second, in
 * ascending and in descending files. Rows in the hour that spring skips are dropped and reported.
 */
final class WallClock {
    private static final long HOUR = 3_600_000;
    private static final Set<Month> AUTUMNS = Set.of(Month.MARCH, Month.APRIL, Month.OCTOBER, Month.NOVEMBER);

    private final ZoneRules rules;
    private long plainFrom;
    private long plainTo;
    private long plainOffset;
    private boolean started;
    private long previous;
    private long forwards;
    private long backwards;
    private boolean repeats;
    private boolean turned;
    private boolean setBack;
    private long openingMidnight = Long.MIN_VALUE;
    private boolean closedADay;

    WallClock(ZoneId zone) {
        this.rules = zone.getRules();
    }

    /** Some exports close each day with a row at 00:00 that still bears its date. This gives such a row the next day's. */
    long withClosingMidnightMoved(long local) {
        if (local % StampParser.DAY != 0) {
            return local;
        }
        boolean closes = started
                && backwards == 0
                && forwards > 0
                && local != openingMidnight
                && previous - local >= StampParser.DAY - 3 * HOUR
                && previous - local < StampParser.DAY;
        openingMidnight = closes ? openingMidnight : local;
        closedADay |= closes;
        return closes ? local + StampParser.DAY : local;
    }

    boolean closedADay() {
        return closedADay;
    }

    /** The instant of a local time, or {@link StampParser#UNREADABLE} if the clocks skipped it. */
    long toUtc(long local) {
        long step = started ? local - previous : 0;
        long utc;
        if (local >= plainFrom && local < plainTo) {
            utc = local - plainOffset;
            repeats |= started && step == 0;
        } else {
            utc = nearTransition(local, step);
        }
        setBack = (step < 0 ? backwards == 0 && forwards > 0 : forwards == 0 && backwards > 0)
                && isAutumnStep(local, step);
        forwards += step > 0 ? 1 : 0;
        backwards += step < 0 ? 1 : 0;
        previous = local;
        started = true;
        return utc;
    }

    /** Whether the last time was the file's first step against its order, and looks like the end of summer time. */
    boolean wasSetBack() {
        return setBack;
    }

    private boolean isAutumnStep(long local, long step) {
        if (Math.abs(step) < HOUR / 2 || Math.floorDiv(local, HOUR) != Math.floorDiv(previous, HOUR)) {
            return false;
        }
        LocalDateTime time = dateTime(local);
        return time.getDayOfWeek() == DayOfWeek.SUNDAY && time.getHour() <= 3 && AUTUMNS.contains(time.getMonth());
    }

    private long nearTransition(long local, long step) {
        LocalDateTime time = dateTime(local);
        ZoneOffsetTransition change = rules.getTransition(time);
        if (change == null) {
            enterPlainTime(time);
            return local - plainOffset;
        }
        plainTo = plainFrom;
        if (change.isGap()) {
            return StampParser.UNREADABLE;
        }
        boolean descending = backwards > forwards;
        long repeated = change.getDuration().abs().toMillis();
        if (Math.abs(step) >= repeated) {
            turned = false;
        } else if ((descending ? step : -step) >= repeated / 4) {
            turned = true;
        }
        // Hourly rows, and rows that were sorted by local time, give each time twice in succession.
        boolean second = turned || (started && step == 0 && !repeats);
        return local
                - 1000L * (second == descending ? change.getOffsetBefore() : change.getOffsetAfter()).getTotalSeconds();
    }

    /** Remembers the local times around this one that have a single offset. */
    private void enterPlainTime(LocalDateTime time) {
        ZoneOffset offset = rules.getOffset(time);
        Instant instant = time.toInstant(offset);
        ZoneOffsetTransition before = rules.previousTransition(instant.plusMillis(1));
        ZoneOffsetTransition after = rules.nextTransition(instant);
        plainOffset = 1000L * offset.getTotalSeconds();
        plainFrom = before == null
                ? Long.MIN_VALUE
                : Math.max(millis(before.getDateTimeBefore()), millis(before.getDateTimeAfter()));
        plainTo = after == null
                ? Long.MAX_VALUE
                : Math.min(millis(after.getDateTimeBefore()), millis(after.getDateTimeAfter()));
        turned = false;
    }

    private static LocalDateTime dateTime(long millis) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    }

    private static long millis(LocalDateTime time) {
        return time.toInstant(ZoneOffset.UTC).toEpochMilli();
    }
}
