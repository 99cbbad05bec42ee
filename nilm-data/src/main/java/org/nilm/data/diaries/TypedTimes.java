package org.nilm.data.diaries;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nilm.data.TimeRange;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.text.StampParser;

/** Reads the times of a diary, which are typed more freely than a meter writes them. */
final class TypedTimes {
    /** A clock at the end of a cell, such as 7pm, 7.30, 19h30, 19 Uhr or 7:30 p.m. */
    private static final Pattern LOOSE_CLOCK = Pattern.compile(
            "(?i)(^|[ T,]+)(\\d\\d?)(?:[:.,hu] ?(\\d\\d)(:\\d\\d)?| ?h| ?uhr|(?= ?[ap]))(?: ?(?:h|uhr)|\\h?([ap])\\.? ?m\\.?)?$");

    private static final Pattern BARE_CLOCK = Pattern.compile("(\\d\\d?)(\\d\\d)");
    private static final Pattern WITHOUT_YEAR = Pattern.compile(
            "(?i)^((?:[a-z]+,? )?(?:\\d\\d?([-/.])\\d\\d?|\\d\\d? [a-z]{3,9}|[a-z]{3,9} \\d\\d?))\\.?(?=,? \\d\\d?:|$)");

    /** Spreadsheets count days from the end of 1899. */
    private static final long SERIAL_EPOCH_DAYS = LocalDate.of(1899, 12, 30).toEpochDay();

    private final StampParser parser;
    private final ZoneId zone;
    private final TimeRange data;

    /** @param data tells the year of a date that has none */
    TypedTimes(CsvOptions.DateOrder order, ZoneId zone, TimeRange data) {
        this.parser = new StampParser(order);
        this.zone = zone;
        this.data = data;
    }

    /** A cell that holds a time of day and no date. */
    Optional<Duration> clock(String cell) {
        if (cell.matches("0[.,]\\d{3,}")) {
            return Optional.of(Duration.ofSeconds(Math.round(86_400 * number(cell))));
        }
        Matcher bare = BARE_CLOCK.matcher(cell);
        long millis = parser.timeOfDay(bare.matches() ? bare.replaceFirst("$1:$2") : tidy(cell));
        return millis == StampParser.UNREADABLE || parser.hasOffset()
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(millis));
    }

    /** A cell that holds a date, with or without a time. */
    Optional<ZonedDateTime> dateTime(String cell) {
        if (cell.matches("\\d{10}(\\d{3})?")) {
            return Optional.of(Instant.ofEpochMilli(Long.parseLong(cell) * (cell.length() == 10 ? 1000 : 1))
                    .atZone(zone));
        }
        if (cell.matches("\\d{5}([.,]\\d+)?")) {
            return Optional.of(local(1000 * Math.round(86_400 * (number(cell) + SERIAL_EPOCH_DAYS))));
        }
        Matcher yearless = WITHOUT_YEAR.matcher(tidy(cell));
        if (!yearless.find()) {
            return parsed(cell).or(() -> parsed(tidy(cell)));
        }
        String joint = Objects.requireNonNullElse(yearless.group(2), " ");
        return IntStream.rangeClosed(
                        data.from().atZone(zone).getYear(),
                        data.to().atZone(zone).getYear())
                .mapToObj(year -> parsed(yearless.replaceFirst("$1" + joint + year)))
                .flatMap(Optional::stream)
                .min(Comparator.comparing(time -> Duration.between(
                                data.from().plus(data.length().dividedBy(2)), time.toInstant())
                        .abs()));
    }

    /** Whether a cell with a date also has a time of day. */
    static boolean hasClock(String cell) {
        return tidy(cell).contains(":")
                || cell.matches("\\d{10,}|\\d{5}[.,]\\d+|.*\\d[T ]\\d{6}.*|.*[T ]\\d\\d[-.]\\d\\d[-.]\\d\\d");
    }

    private Optional<ZonedDateTime> parsed(String text) {
        long millis = parser.dateTime(text);
        if (millis == StampParser.UNREADABLE) {
            return Optional.empty();
        }
        return Optional.of(parser.hasOffset() ? Instant.ofEpochMilli(millis).atZone(zone) : local(millis));
    }

    private ZonedDateTime local(long millis) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC)
                .atZone(zone);
    }

    private static double number(String cell) {
        return Double.parseDouble(cell.replace(',', '.'));
    }

    private static String tidy(String cell) {
        return LOOSE_CLOCK
                .matcher(cell.replaceAll("(?i)(?<=\\d)(st|nd|rd|th)\\b", "").replaceAll("\\h+", " "))
                .replaceFirst(found -> (found.group(1).isEmpty() ? "" : " ") + found.group(2) + ":"
                        + Objects.requireNonNullElse(found.group(3), "00")
                        + Objects.requireNonNullElse(found.group(4), "")
                        + (found.group(5) == null ? "" : " " + found.group(5) + "m"));
    }
}
