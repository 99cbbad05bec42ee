package org.nilm.data.internal.csv;

import java.util.List;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/** Reads the time of each row of one table. */
interface RowClock {
    /** Milliseconds since 1970, or {@link StampParser#UNREADABLE}. */
    long millis(Rows row);

    /** Whether the last time was a wall clock's, whose zone is still to be applied. */
    default boolean isLocal() {
        return false;
    }

    /** A date, or a date and a time, that is written out. */
    record Written(StampParser parser, int column) implements RowClock {
        @Override
        public long millis(Rows row) {
            return parser.dateTime(row.bytes(), row.start(column), row.end(column));
        }

        @Override
        public boolean isLocal() {
            return !parser.hasOffset();
        }
    }

    /** A time of day that is written out. */
    record TimeOfDay(StampParser parser, int column) implements RowClock {
        @Override
        public long millis(Rows row) {
            return parser.timeOfDay(row.bytes(), row.start(column), row.end(column));
        }

        @Override
        public boolean isLocal() {
            return !parser.hasOffset();
        }
    }

    /** A date in one column, and the time of day in another. */
    record Split(RowClock date, RowClock time) implements RowClock {
        @Override
        public long millis(Rows row) {
            long day = date.millis(row);
            long within = time.millis(row);
            return day == StampParser.UNREADABLE || within == StampParser.UNREADABLE
                    ? StampParser.UNREADABLE
                    : day + within;
        }

        @Override
        public boolean isLocal() {
            return time.isLocal();
        }
    }

    /** A number of some unit since an origin, rounded to a resolution. */
    record Counted(NumberParser parser, int column, double unitMillis, long origin, long resolution, boolean isLocal)
            implements RowClock {
        /** A little over 8,000 years, which keeps all later arithmetic within a long. */
        private static final double FURTHEST = 2.6e14;

        @Override
        public long millis(Rows row) {
            double millis = parser.parse(row, column) * unitMillis;
            return Math.abs(millis) < FURTHEST
                    ? origin + Math.round(millis / resolution) * resolution
                    : StampParser.UNREADABLE;
        }
    }

    /** Digits that spell a date, with or without a time, as in 201407011230. */
    record Spelled(NumberParser parser, int column, int digits) implements RowClock {
        @Override
        public long millis(Rows row) {
            return of(parser.parse(row, column), digits);
        }

        @Override
        public boolean isLocal() {
            return true;
        }

        static long of(double number, int digits) {
            long full = (long) (number * Math.pow(10, 14 - digits));
            if (full < 19_700_000_000_000L || full > 21_000_000_000_000L) {
                return StampParser.UNREADABLE;
            }
            int date = (int) (full / 1_000_000);
            int time = (int) (full % 1_000_000);
            return at(
                    StampParser.dateMillis(date / 10_000, date / 100 % 100, date % 100),
                    time / 10_000,
                    time / 100 % 100,
                    time % 100);
        }
    }

    /**
     * A column each for the year, month, day, hour, minute and second; -1 for those that are absent. With no month the
     * day is that of the year, and with no minute the hour of such a table is written as HHMM.
     */
    record Parts(NumberParser parser, List<Integer> columns) implements RowClock {
        @Override
        public long millis(Rows row) {
            int[] parts = new int[columns.size()];
            for (int i = 0; i < parts.length; i++) {
                double part = columns.get(i) < 0 ? 0 : parser.parse(row, columns.get(i));
                if (!(part >= 0 && part < 10_000)) {
                    return StampParser.UNREADABLE;
                }
                parts[i] = (int) part;
            }
            if (columns.get(1) >= 0) {
                return at(StampParser.dateMillis(parts[0], parts[1], parts[2]), parts[3], parts[4], parts[5]);
            }
            long newYear = StampParser.dateMillis(parts[0], 1, 1);
            long date = newYear == StampParser.UNREADABLE ? newYear : newYear + (parts[2] - 1) * StampParser.DAY;
            return columns.get(4) < 0
                    ? at(date, parts[3] / 100, parts[3] % 100, 0)
                    : at(date, parts[3], parts[4], parts[5]);
        }

        @Override
        public boolean isLocal() {
            return true;
        }
    }

    /** No time at all: each line of the file is one period, so that an empty line is a gap. */
    record Lines(long firstLine, long periodMillis, long origin) implements RowClock {
        @Override
        public long millis(Rows row) {
            return origin + (row.line() - firstLine) * periodMillis;
        }
    }

    private static long at(long date, int hour, int minute, int second) {
        return date == StampParser.UNREADABLE || hour > 24 || minute > 59 || second > 60
                ? StampParser.UNREADABLE
                : date + 1000L * (3600 * hour + 60 * minute + second);
    }
}
