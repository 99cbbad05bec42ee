package org.nilm.data.internal.hemstoec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.data.internal.cleaning.Cleaning;

/** Turns one column of stamps into a {@link Clock}. */
final class ClockBuilder {
    /** The years 2000 and 2100. Outside them lie the fillers NaT and serial date 0, and clocks that were reset. */
    private static final double EARLIEST = 946_684_800_000.0;

    private static final double LATEST = 4_102_444_800_000.0;
    private static final long HOUR = 3_600_000;
    private static final long JUMP = 1000L * (Cleaning.LONGEST_HOLE + 2);
    private static final long FAR = 40 * 24 * HOUR;
    private static final int SHORTEST_EVEN_RUN = 8;
    private static final int LONGEST_UNEVEN_SPAN = 1 << 30;
    private static final int STEPS_SAMPLED = 1001;

    private final double[] times;
    private final int size;
    private final int[] header = new int[Clock.Field.values().length];
    private ByteBuffer runs = allocate(1 << 12);
    private ByteBuffer offsets = allocate(1 << 12);

    /** The first {@code size} stamps, in milliseconds. They are overwritten, with NaN where they cannot be used. */
    ClockBuilder(double[] times, int size) {
        this.times = times;
        this.size = size;
    }

    ByteBuffer build(int name, int column, ZoneId zone, Duration nominalPeriod) {
        boolean isUtc = zone.normalized().equals(ZoneOffset.UTC);
        if (!isUtc) {
            toUtc(zone.getRules());
        }
        keepAdvancing(isUtc);
        for (int row = 0; row < size; ) {
            row = Double.isNaN(times[row]) ? row + 1 : addRun(row);
        }
        header[Clock.Field.NAME.ordinal()] = name;
        header[Clock.Field.COLUMN.ordinal()] = column;
        header[Clock.Field.PERIOD.ordinal()] = (int) period(nominalPeriod.toMillis());
        ByteBuffer clock = allocate(Clock.HEADER_BYTES + runs.position() + offsets.position());
        Arrays.stream(header).forEach(clock::putInt);
        return clock.put(runs.flip()).put(offsets.flip()).flip();
    }

    /** A reading in the repeated hour belongs to its first pass until the clock has stepped back. */
    private void toUtc(ZoneRules rules) {
        double from = 0;
        double to = 0;
        double offset = 0;
        double last = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < size; row++) {
            double local = times[row];
            if (!isDate(local)) {
                continue;
            }
            if (local < from || local >= to) {
                LocalDateTime reading = LocalDateTime.ofEpochSecond((long) (local / 1000), 0, ZoneOffset.UTC);
                ZoneOffsetTransition change = rules.getTransition(reading);
                offset = 1000.0 * rules.getOffset(reading).getTotalSeconds();
                // Offsets change on the minute. Readings within a change are looked at one by one.
                from = Math.floor(local / 60_000) * 60_000;
                to = change == null ? from + 60_000 : from;
                if (change != null && change.isGap()) {
                    offset = Double.NaN;
                } else if (change != null && local - offset < last - 60_000) {
                    offset = 1000.0 * change.getOffsetAfter().getTotalSeconds();
                }
            }
            times[row] = local - offset;
            last = Double.isNaN(offset) ? last : times[row];
        }
    }

    private void keepAdvancing(boolean isUtc) {
        double last = Double.NEGATIVE_INFINITY;
        double previous = Double.NaN;
        for (int row = 0; row < size; row++) {
            double step = times[row] - last;
            if (step > 0 && step < JUMP && step == (int) step) {
                last = times[row];
                previous = last;
                continue;
            }
            double time = Math.rint(times[row]);
            double next = row + 1 < size ? times[row + 1] : Double.NaN;
            times[row] = Double.NaN;
            if (!isDate(time) || (time - last > 60_000 && isStray(last, time, next))) {
                count(Clock.Field.INVALID);
                continue;
            }
            if (time > last) {
                if (Double.isFinite(last) && time - last >= JUMP) {
                    count(Clock.Field.JUMPS);
                }
                if (isUtc && Math.abs(time - last - HOUR) < 120_000 && skipsIntoSummer(last, time)) {
                    count(Clock.Field.HOURS_SKIPPED);
                }
                times[row] = time;
                last = time;
            } else {
                count(Clock.Field.REPEATED);
                if (Math.abs(previous - time - HOUR) < HOUR / 6.0) {
                    count(Clock.Field.HOURS_BACK);
                }
            }
            previous = time;
        }
    }

    private static boolean skipsIntoSummer(double last, double time) {
        ZoneRules lisbon = ZoneId.of("Europe/Lisbon").getRules();
        ZoneOffsetTransition change = lisbon.nextTransition(Instant.ofEpochMilli((long) last));
        return change != null && change.isGap() && (double) change.getInstant().toEpochMilli() + HOUR <= time;
    }

    /** One stamp far ahead would make all later ones look stale, and one far from the rest would stretch the span. */
    private static boolean isStray(double last, double time, double next) {
        if (!isDate(next)) {
            return Double.isFinite(last) && time - last > FAR;
        }
        return Double.isFinite(last) ? next > last && next < time - 60_000 : Math.abs(next - time) > FAR;
    }

    private int addRun(int row) {
        int end = evenUntil(row, size);
        int step = end - row >= SHORTEST_EVEN_RUN ? (int) (times[row + 1] - times[row]) : 0;
        int firstOffset = offsets.position() / 4;
        if (step == 0) {
            end = row;
            do {
                offsets = withRoom(offsets).putInt((int) (times[end++] - times[row]));
            } while (end < size
                    && times[end] - times[row] < LONGEST_UNEVEN_SPAN
                    && evenUntil(end, Math.min(size, end + SHORTEST_EVEN_RUN)) - end < SHORTEST_EVEN_RUN);
        }
        runs = withRoom(runs)
                .putLong((long) times[row])
                .putInt(row)
                .putInt(end - row)
                .putInt(step)
                .putInt(firstOffset);
        count(Clock.Field.RUNS);
        header[Clock.Field.READINGS.ordinal()] += end - row;
        return end;
    }

    private int evenUntil(int row, int limit) {
        int end = row + 1;
        double step = end < limit ? times[end] - times[row] : Double.NaN;
        while (end < limit && step < LONGEST_UNEVEN_SPAN && times[end] - times[end - 1] == step) {
            end++;
        }
        return end;
    }

    /** The documented period, unless the median step is clearly another. */
    private long period(long nominal) {
        int stride = Math.max(1, size / STEPS_SAMPLED);
        double[] steps = IntStream.iterate(1, row -> row < size, row -> row + stride)
                .mapToDouble(row -> times[row] - times[row - 1])
                .filter(step -> step < 2 * HOUR)
                .sorted()
                .toArray();
        double median = steps.length < 3 ? (double) nominal : steps[steps.length / 2];
        if (Math.abs(median / (double) nominal - 1) < 0.3) {
            return nominal;
        }
        return median < 1000 ? (long) median : Math.round(median / 1000) * 1000;
    }

    private void count(Clock.Field field) {
        header[field.ordinal()]++;
    }

    private static boolean isDate(double time) {
        return time >= EARLIEST && time < LATEST;
    }

    private static ByteBuffer withRoom(ByteBuffer buffer) {
        return buffer.remaining() >= Clock.RUN_BYTES
                ? buffer
                : allocate(2 * buffer.capacity()).put(buffer.flip());
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
