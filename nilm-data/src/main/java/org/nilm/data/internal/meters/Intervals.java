package org.nilm.data.internal.meters;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.ReadingsWriter;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Words;

/**
 * The intervals that a log's rows of energy stand for, which change when its logger is set anew. Only a run of equal
 * steps shows an interval: a long step on its own is a gap.
 *
 * <p>Energy per interval is divided by the interval of its part of the log, so a change from 15 to 5 minutes is
 * followed, with a note. Twelve steps in succession that are equal within 15 % show an interval. Three are enough if
 * they last a minute or more, and are shorter than the usual step or make up a tenth of the rows. Other long steps are
 * gaps, with a note if three in succession are equal. A log whose interval changes is spread over time as a counter
 * is, so {@code aggregate}, {@code fill}, {@code max-fill} and {@code zero-gap} do not apply to it. On an irregular
 * clock every row has the usual period, and {@code row-period} sets one interval for all rows.
 */
final class Intervals {
    /** Rows that are lost at random hardly ever leave this many equal steps in succession. */
    private static final int SURE_RUN = 12;

    private static final int SHORTEST_RUN = 3;
    private static final long MINUTE = 60_000;

    /** The times from which and up to which rows keep to an interval. */
    private record Stretch(long from, long to, long interval) {}

    private final Readings readings;
    private final long usual;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Stretch> doubts = new ArrayList<>();
    private long stepsInStretches;

    Intervals(Readings readings, Duration usual) {
        this.readings = readings;
        this.usual = usual.toMillis();
        Runs runs = new Runs();
        readings.scan(runs);
        runs.end();
        if (2 * stepsInStretches < readings.size() - 1) {
            // On an irregular clock, runs are chance.
            stretches.clear();
            doubts.clear();
        }
    }

    /** Moves times from the ends of intervals to their starts: to the row before, unless a gap lies between. */
    static Readings atStarts(Readings readings, long usual) {
        Intervals intervals = new Intervals(readings, Duration.ofMillis(usual));
        long[] starts = intervals.starts();
        return readings.moved(new LongUnaryOperator() {
            private int part;
            private long previous = Long.MIN_VALUE;

            @Override
            public long applyAsLong(long millis) {
                while (part + 1 < starts.length && millis > starts[part + 1]) {
                    part++;
                }
                long interval =
                        intervals.change() ? intervals.stretches.get(part).interval() : usual;
                long start = previous != Long.MIN_VALUE
                                && (millis - previous < interval || alike(millis - previous, interval))
                        ? previous
                        : millis - interval;
                previous = millis;
                return start;
            }
        });
    }

    boolean change() {
        return stretches.size() > 1;
    }

    /** The longest time for which one of the {@link #powers} holds. */
    Duration longestHold() {
        long longest = stretches.stream().mapToLong(Stretch::interval).max().orElse(usual);
        return Duration.ofMillis(longest * 3 / 2);
    }

    /** Says what was assumed. A stated period is the interval of every row. */
    void report(String title, boolean stated, ReaderNotes notes) {
        String option = Words.option("row-period");
        if (change()) {
            String found = "from " + format(stretches.get(0)) + " to " + format(stretches.get(1)) + " at "
                    + Instant.ofEpochMilli(starts()[1])
                    + (stretches.size() > 2 ? ", and " + Words.count(stretches.size() - 2L, "time") + " more" : "");
            notes.add(
                    "The time between rows changes " + found
                            + (stated
                                    ? ". If the interval changes too, leave out " + option + ". Read at that period"
                                    : ". If rows are only missing, set " + option + ". Read by each part's interval"),
                    title);
        }
        if (!doubts.isEmpty() && !stated) {
            notes.add(
                    "Rows are " + format(doubts.get(0)) + " apart from "
                            + Instant.ofEpochMilli(doubts.get(0).from())
                            + ", too briefly to show a new interval. If it is one, read those rows from a file of"
                            + " their own. Read by the interval around them",
                    title);
        }
    }

    /** Each row's energy per hour, followed by a gap where the next row is late. */
    Readings powers() {
        long[] starts = starts();
        ReadingsWriter powers = readings.writer();
        var sink = new Readings.Sink() {
            private int part;
            private long time = Long.MIN_VALUE;
            private double energy;

            @Override
            public void add(long millis, double value) {
                if (time != Long.MIN_VALUE) {
                    write(millis - time);
                }
                time = millis;
                energy = value;
            }

            void write(long step) {
                while (part + 1 < starts.length && time >= starts[part + 1]) {
                    part++;
                }
                long interval = stretches.get(part).interval();
                boolean onTime = alike(step, interval);
                powers.add(time, energy * 3.6e6 / (onTime ? interval : Math.min(step, interval)));
                if (!onTime && step > interval) {
                    powers.add(time + interval, Double.NaN);
                }
            }
        };
        readings.scan(sink);
        sink.write(Long.MAX_VALUE);
        return powers.finish().get(0);
    }

    /** When each interval takes over. Gaps can break up its first rows, which then lie before its stretch. */
    private long[] starts() {
        long[] starts = stretches.stream().mapToLong(Stretch::from).toArray();
        for (int i = 1; i < starts.length; i++) {
            int part = i;
            Stretch before = stretches.get(i - 1);
            Stretch own = stretches.get(i);
            long[] previous = {before.to()};
            readings.scan(before.to(), own.from(), (millis, value) -> {
                long step = millis - previous[0];
                if (step > 0) {
                    if (alike(step, own.interval())) {
                        starts[part] = Math.min(starts[part], previous[0]);
                    } else if (step < own.interval() && before.interval() < own.interval()) {
                        starts[part] = own.from();
                    }
                    previous[0] = millis;
                }
            });
        }
        return starts;
    }

    /** Clocks jitter, and a day has 23 to 25 hours. */
    private static boolean alike(long one, long other) {
        return Math.abs(one - other) <= 0.15 * Math.max(one, other);
    }

    private static String format(Stretch stretch) {
        return Durations.format(Duration.ofMillis(stretch.interval()));
    }

    /** Finds the runs of equal steps. */
    private final class Runs implements Readings.Sink {
        private long from = readings.first();
        private long to = from;
        private long firstStep;
        private long steps;

        @Override
        public void add(long millis, double value) {
            if (millis == to) {
                return;
            } else if (steps > 0 && !alike(millis - to, firstStep)) {
                end();
            }
            if (steps++ == 0) {
                firstStep = millis - to;
            }
            to = millis;
        }

        void end() {
            if (steps > 1) {
                judge(new Stretch(from, to, rounded((to - from) / steps)));
            }
            from = to;
            steps = 0;
        }

        private void judge(Stretch run) {
            // Missing rows make no step shorter, but jitter does where steps are seconds.
            boolean plain = run.interval() == usual
                    || (run.interval() >= MINUTE && (run.interval() < usual || 10 * steps >= readings.size()));
            if (steps >= (plain ? SHORTEST_RUN : SURE_RUN)) {
                stepsInStretches += steps;
                int last = stretches.size() - 1;
                if (last >= 0 && alike(stretches.get(last).interval(), run.interval())) {
                    Stretch same = stretches.get(last);
                    stretches.set(last, new Stretch(same.from(), to, same.interval()));
                } else {
                    stretches.add(run);
                }
            } else if (doubts.isEmpty()
                    && run.interval() != usual
                    && (steps >= SHORTEST_RUN || run.interval() < usual)) {
                doubts.add(run);
            }
        }

        private long rounded(long step) {
            if (alike(step, usual)) {
                return usual;
            }
            long unit = step >= 0.95 * MINUTE && Math.abs(Math.IEEEremainder((double) step, MINUTE)) < 5000
                    ? MINUTE
                    : step >= 950 ? 1000 : 1;
            return (step + unit / 2) / unit * unit;
        }
    }
}
