package org.nilm.data.support.text;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.support.reading.CsvOptions.DateOrder;

/**
 * Reads dates and times as people write them. Neighbouring rows share their date, so a date is matched against the
 * patterns once and from then on compared as bytes.
 */
public final class StampParser {
    /** The result for text that is no time. */
    public static final long UNREADABLE = Long.MIN_VALUE;

    public static final long DAY = 86_400_000;
    private static final int HOUR = 3_600_000;
    private static final int LONGEST_CELL = 80;

    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String YEAR = "(?<y>\\d{4}|\\d\\d)";
    private static final Pattern EITHER_ORDER = date("(?<d>\\d\\d?)[-/](?<m>\\d\\d?)[-/]" + YEAR);
    private static final Pattern DOTTED = date("(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?" + YEAR);
    private static final List<Pattern> DATES = List.of(
            date("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)"),
            date("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)"),
            EITHER_ORDER,
            DOTTED,
            date("(?<d>\\d\\d?)\\.?[-/ ](?<m>[a-z]{3,9})\\.?[-/ ]" + YEAR),
            date("(?<m>[a-z]{3,9})\\.? (?<d>\\d\\d?),? (?<y>\\d{4})"));

    private static final List<Pattern> SHORT_YEAR_FIRST = List.of(
            date("(?<y>\\d\\d)[-/](?<m>\\d\\d?|[a-z]{3})[-/](?<d>\\d\\d?)"),
            date("(?<y>\\d\\d)\\.(?<m>\\d\\d)\\.(?<d>\\d\\d)"));
    private static final List<Pattern> YEAR_FIRST_DATES = Stream.concat(
                    SHORT_YEAR_FIRST.stream(), DATES.stream().filter(form -> !form.equals(EITHER_ORDER)))
            .toList();

    /** Hours east of UTC, for the abbreviations that have one meaning in meter data. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("WET", 0),
            Map.entry("WEST", 1),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    private final DateOrder order;
    private byte[] date = new byte[0];
    private long dateMillis;
    private boolean hasOffset;
    private int at;

    public StampParser(DateOrder order) {
        this.order = order;
    }

    /** Whether text starts with a date whose day and month could be either way round. */
    public static boolean needsOrder(String text) {
        return EITHER_ORDER.matcher(text).lookingAt();
    }

    /** Whether text starts with a date whose first two digits could be its year. */
    public static boolean hasShortYear(String text) {
        return SHORT_YEAR_FIRST.stream().anyMatch(form -> form.matcher(text).lookingAt());
    }

    /** The offset that an abbreviation such as {@code MST} stands for. */
    public static Optional<ZoneOffset> zone(String abbreviation) {
        return Optional.ofNullable(ZONES.get(abbreviation.toUpperCase(Locale.ROOT)))
                .map(ZoneOffset::ofHours);
    }

    /** Whether the last time that was read stated its offset, and so is in UTC already. */
    public boolean hasOffset() {
        return hasOffset;
    }

    /** Days since 1970 of the last date that was read, as it is written. */
    public long epochDay() {
        return dateMillis / DAY;
    }

    public long dateTime(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return dateTime(bytes, 0, bytes.length);
    }

    /** Milliseconds since 1970 of a date with or without a time, or {@link #UNREADABLE}. */
    public long dateTime(byte[] bytes, int from, int to) {
        int end = from + date.length;
        boolean same = date.length > 0
                && end <= to
                && Arrays.equals(bytes, from, end, date, 0, date.length)
                && (end == to || !isDigit(bytes[end]));
        if (!same && !readDate(bytes, from, to)) {
            return UNREADABLE;
        }
        int start = from + date.length;
        hasOffset = false;
        if (start == to) {
            return dateMillis;
        }
        while (start < to
                && (bytes[start] == 'T' || bytes[start] == ' ' || bytes[start] == ',' || bytes[start] == '_')) {
            start++;
        }
        long time = clock(bytes, start, to, true);
        return time == UNREADABLE ? UNREADABLE : dateMillis + time;
    }

    public long timeOfDay(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return timeOfDay(bytes, 0, bytes.length);
    }

    /** Milliseconds since midnight, less any offset, or {@link #UNREADABLE}. */
    public long timeOfDay(byte[] bytes, int from, int to) {
        return clock(bytes, from, to, false);
    }

    /** Milliseconds since 1970 of a calendar date, or {@link #UNREADABLE} if there is no such date. */
    public static long dateMillis(int year, int month, int day) {
        boolean valid = year >= 1
                && year <= 9999
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return valid ? LocalDate.of(year, month, day).toEpochDay() * DAY : UNREADABLE;
    }

    private static Pattern date(String form) {
        return Pattern.compile(WEEKDAY + form + "(?!\\d)", Pattern.CASE_INSENSITIVE);
    }

    private boolean readDate(byte[] bytes, int from, int to) {
        if (to - from < 6 || to - from > LONGEST_CELL) {
            return false;
        }
        String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        for (Pattern pattern : order == DateOrder.YEAR_FIRST ? YEAR_FIRST_DATES : DATES) {
            Matcher found = pattern.matcher(text);
            if (found.lookingAt()) {
                int year = Integer.parseInt(found.group("y"));
                year += found.group("y").length() == 4 ? 0 : year < 70 ? 2000 : 1900;
                int month = month(found.group("m"));
                int day = Integer.parseInt(found.group("d"));
                boolean swapped = order == DateOrder.MONTH_FIRST
                        && List.of(EITHER_ORDER, DOTTED).contains(pattern);
                long millis = dateMillis(year, swapped ? day : month, swapped ? month : day);
                if (millis != UNREADABLE) {
                    dateMillis = millis;
                    date = Arrays.copyOfRange(bytes, from, from + found.end());
                }
                return millis != UNREADABLE;
            }
        }
        return false;
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** After a date, the parts of a time may also be joined by points, by hyphens or by nothing. */
    private long clock(byte[] bytes, int from, int to, boolean afterDate) {
        at = from;
        hasOffset = false;
        int hour = twoDigits(bytes, to);
        if (hour < 0 || at == to) {
            return UNREADABLE;
        }
        byte joint = bytes[at];
        boolean joined = joint == ':' || (afterDate && (joint == '.' || joint == '-'));
        if (!joined && !(afterDate && isDigit(joint))) {
            return UNREADABLE;
        }
        at += joined ? 1 : 0;
        int minute = twoDigits(bytes, to);
        int second = 0;
        int millis = 0;
        if (at < to && (joined ? bytes[at] == joint : isDigit(bytes[at]))) {
            at += joined ? 1 : 0;
            second = twoDigits(bytes, to);
            if (at < to && (bytes[at] == '.' || bytes[at] == ',')) {
                millis = fraction(bytes, to);
            }
        }
        long time = hour * (long) HOUR + minute * 60_000L + second * 1000L + millis;
        if (minute < 0 || minute > 59 || second < 0 || second > 60 || time > DAY) {
            return UNREADABLE;
        }
        return at == to ? time : withSuffix(bytes, to, time);
    }

    private long withSuffix(byte[] bytes, int to, long time) {
        skipSpaces(bytes, to);
        if (at + 1 < to && (bytes[at + 1] | 0x20) == 'm' && ((bytes[at] | 0x20) == 'a' || (bytes[at] | 0x20) == 'p')) {
            if (time >= 13L * HOUR) {
                return UNREADABLE;
            }
            time = time % (12L * HOUR) + ((bytes[at] | 0x20) == 'p' ? 12L * HOUR : 0);
            at += 2;
            skipSpaces(bytes, to);
        }
        hasOffset = at < to;
        if (at == to || (at + 1 == to && (bytes[at] | 0x20) == 'z')) {
            return time;
        }
        int name = at;
        while (at < to && bytes[at] >= 'A' && bytes[at] <= 'Z') {
            at++;
        }
        if (at > name) {
            Integer hours = ZONES.get(new String(bytes, name, at - name, StandardCharsets.US_ASCII));
            if (hours == null || (at < to && hours != 0)) {
                return UNREADABLE;
            } else if (at == to) {
                return time - hours * (long) HOUR;
            }
        }
        int sign = bytes[at] == '+' ? 1 : bytes[at] == '-' ? -1 : 0;
        at++;
        int hours = twoDigits(bytes, to);
        at += at < to && bytes[at] == ':' ? 1 : 0;
        int minutes = at < to && isDigit(bytes[at]) ? twoDigits(bytes, to) : 0;
        // Java and Go add the zone's name, which says no more than the offset.
        boolean ended = at >= to || bytes[at] == '[' || bytes[at] == ' ';
        return sign == 0 || hours < 0 || hours > 18 || minutes > 59 || !ended
                ? UNREADABLE
                : time - sign * (hours * (long) HOUR + minutes * 60_000L);
    }

    /** Skips spaces, among them the narrow no-break one that newer systems put before AM and PM. */
    private void skipSpaces(byte[] bytes, int to) {
        while (at < to && (bytes[at] == ' ' || bytes[at] < 0)) {
            at++;
        }
    }

    /** The digits after a decimal mark, rounded to milliseconds. */
    private int fraction(byte[] bytes, int to) {
        int tenths = 0;
        int weight = 1000;
        for (at++; at < to && isDigit(bytes[at]); at++) {
            tenths += weight * (bytes[at] - '0');
            weight /= 10;
        }
        return (tenths + 5) / 10;
    }

    /** A number of one or two digits, or -1. */
    private int twoDigits(byte[] bytes, int to) {
        if (at >= to || !isDigit(bytes[at])) {
            return -1;
        }
        int value = bytes[at++] - '0';
        return at < to && isDigit(bytes[at]) ? 10 * value + bytes[at++] - '0' : value;
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }
}
