package org.nilm.data.diaries;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.DiaryColumns.Part;
import org.nilm.data.internal.containers.Workbook;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.Rows;

/** Reads a diary's rows one by one, so that a bad one does not lose the others. */
final class DiaryReader {
    private static final int HEADER_REACH = 20;
    private static final int MOST_ROWS = 200_000;
    private static final int MOST_NOTES = 20;

    /** An end before its start is taken for the next day's only if the run is then no longer than this. */
    private static final Duration LONGEST_NIGHT = Duration.ofHours(12);

    private static final Set<String> NO = Words.set("no n false 0 rejected reject off nao non nein nee");
    private static final Set<String> YES = Words.set("yes y x true 1 ok confirmed on ran done sim si oui ja");

    private record Line(long number, List<String> cells) {}

    private record Sheet(DiaryColumns columns, List<Line> lines) {}

    private record Reading(List<Diary.Entry> entries, List<String> problems) {}

    private final Path file;
    private final TimeRange data;
    private final ZoneId zone;
    private final CsvOptions options;
    private boolean saidIncomplete;

    DiaryReader(Path file, TimeRange data, ZoneId zone, CsvOptions options) {
        this.file = file;
        this.data = data;
        this.zone = zone;
        this.options = options;
    }

    List<Diary.Entry> entries(Progress progress) {
        Sheet sheet = sheet();
        saidIncomplete = sheet.lines().stream()
                .anyMatch(line -> NO.contains(Words.key(sheet.columns().text(Part.COMPLETE, line.cells()))));
        Reading reading = options.dateOrder() != null ? read(sheet, options.dateOrder()) : likelier(sheet);
        if (reading.entries().isEmpty()) {
            throw new InputException(
                    reading.problems().isEmpty()
                            ? file
                                    + " has no entry. Add a row for each run, such as: dishwasher,2024-03-01 19:30,2024-03-01 21:10"
                            : reading.problems().get(0) + " No row of the diary can be used.");
        }
        reading.problems().stream()
                .limit(MOST_NOTES)
                .forEach(problem -> progress.note(problem + " The row is left out."));
        if (reading.problems().size() > MOST_NOTES) {
            progress.note(
                    file + ": " + Words.count(reading.problems().size() - MOST_NOTES, "more row") + " cannot be used.");
        }
        return reading.entries();
    }

    boolean saidIncomplete() {
        return saidIncomplete;
    }

    /** The order of day and month under which more rows fall within the data. */
    private Reading likelier(Sheet sheet) {
        Reading dayFirst = read(sheet, DateOrder.DAY_FIRST);
        Reading monthFirst = read(sheet, DateOrder.MONTH_FIRST);
        int lead = dayFirst.entries().size() - monthFirst.entries().size();
        if (lead != 0 || dayFirst.entries().equals(monthFirst.entries())) {
            return lead >= 0 ? dayFirst : monthFirst;
        }
        Diary.Entry doubtful = dayFirst.entries().stream()
                .filter(entry -> !monthFirst.entries().contains(entry))
                .findFirst()
                .orElseThrow();
        throw new InputException(file + ", line " + doubtful.line()
                + ": the date may have the day or the month first, and the data has both days. Set "
                + Words.option("date-order") + " to day-first or month-first, or write dates as 2024-03-01.");
    }

    private Sheet sheet() {
        List<List<Line>> tables = new ArrayList<>();
        if (Workbook.is(file)) {
            Workbook.forEachSheet(
                    file,
                    (name, rows) -> tables.add(rows.limit(MOST_ROWS + 1)
                            .map(row -> new Line(row.number(), row.cells()))
                            .toList()));
        } else {
            "\t;|,".chars().forEach(separator -> tables.add(lines((char) separator)));
        }
        return tables.stream()
                .flatMap(lines -> headed(lines).stream())
                .findFirst()
                .or(() -> tables.stream()
                        .filter(lines -> !lines.isEmpty())
                        .flatMap(lines ->
                                DiaryColumns.unnamed(lines.get(0).cells())
                                        .map(columns -> new Sheet(columns, lines))
                                        .stream())
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        file + " is not a diary: it has no row with the headings appliance, from and to."
                                + " Put them in its first row; see docs/diaries.md."));
    }

    private List<Line> lines(char separator) {
        List<Line> lines = new ArrayList<>();
        try (Rows rows = new Rows(file, options.encoding(), separator)) {
            while (lines.size() <= MOST_ROWS && rows.next()) {
                lines.add(new Line(rows.line(), rows.texts()));
            }
        }
        return lines;
    }

    private static Optional<Sheet> headed(List<Line> lines) {
        return IntStream.range(0, Math.min(HEADER_REACH, lines.size()))
                .boxed()
                .flatMap(row -> DiaryColumns.named(lines.get(row).cells())
                        .map(columns -> new Sheet(columns, lines.subList(row + 1, lines.size())))
                        .stream())
                .findFirst();
    }

    private Reading read(Sheet sheet, DateOrder order) {
        if (sheet.lines().size() >= MOST_ROWS) {
            throw new InputException(file + " has more than " + MOST_ROWS
                    + " rows, which is the limit of a diary. Keep a row for each run, not for each reading.");
        }
        DiaryColumns columns = sheet.columns();
        TypedTimes times = new TypedTimes(order, columns.inUtc() ? ZoneOffset.UTC : zone, data);
        Reading reading = new Reading(new ArrayList<>(), new ArrayList<>());
        Set<List<?>> seen = new HashSet<>();
        String date = "";
        for (Line line : sheet.lines()) {
            // People write a day's date once, on its first row.
            String own = columns.text(Part.DATE, line.cells());
            date = own.isEmpty() ? date : own;
            boolean bare = Stream.of(Part.APPLIANCE, Part.FROM, Part.TO)
                    .allMatch(part -> columns.text(part, line.cells()).isEmpty());
            if (bare
                    || line.cells().get(0).startsWith("#")
                    || DiaryColumns.named(line.cells()).isPresent()) {
                continue;
            }
            try {
                Diary.Entry entry = entry(line, columns, date, times);
                if (seen.add(List.of(Words.key(entry.appliance()), entry.range(), entry.ran()))) {
                    reading.entries().add(entry);
                }
            } catch (InputException e) {
                reading.problems().add(file + ", line " + line.number() + ": " + e.getMessage());
            }
        }
        return reading;
    }

    private Diary.Entry entry(Line line, DiaryColumns columns, String date, TypedTimes times) {
        String appliance = columns.text(Part.APPLIANCE, line.cells()).replaceFirst("^'(?=[-=+@])", "");
        if (appliance.isEmpty()) {
            throw new InputException("no appliance is named. Write its name in every row.");
        }
        ZonedDateTime from = start(columns.text(Part.FROM, line.cells()), date, times);
        ZonedDateTime to =
                end(from, columns.text(Part.TO, line.cells()), columns.text(Part.DURATION, line.cells()), times);
        if (to.isBefore(from)) {
            throw new InputException("the run ends (" + shown(to) + ") before it starts (" + shown(from)
                    + "). Correct the times, on a clock of 24 hours.");
        }
        // A kettle may start and stop within the minute that was written.
        TimeRange range = new TimeRange(from.toInstant(), (to.isEqual(from) ? to.plusMinutes(1) : to).toInstant());
        if (range.intersection(data).isEmpty()) {
            throw new InputException(shown(from) + " is outside the data, which runs from "
                    + shown(data.from().atZone(zone)) + " to " + shown(data.to().atZone(zone)) + ". Check the date.");
        }
        String ran = Words.key(columns.text(Part.RAN, line.cells()));
        if (!ran.isEmpty() && !YES.contains(ran) && !NO.contains(ran)) {
            throw new InputException(
                    "'" + columns.text(Part.RAN, line.cells()) + "' does not say whether it ran. Write yes or no.");
        }
        return new Diary.Entry(appliance, range, !NO.contains(ran), line.number());
    }

    private static ZonedDateTime start(String cell, String date, TypedTimes times) {
        Optional<Duration> clock = times.clock(cell);
        if (clock.isEmpty()) {
            return dated(cell, "start", times);
        }
        return on(
                times.dateTime(date)
                        .orElseThrow(() -> new InputException(
                                date.isEmpty()
                                        ? "the start '" + cell
                                                + "' has no date. Put one before it, or in a column named date."
                                        : "'" + date + "' is no date. Write it as 2024-03-01.")),
                clock.get());
    }

    private static ZonedDateTime end(ZonedDateTime from, String cell, String minutes, TypedTimes times) {
        if (cell.isEmpty() && !minutes.isEmpty()) {
            return from.plus(
                    minutes.matches("\\d{1,4} ?(m|mins?|minutes)?")
                            ? Duration.ofMinutes(Long.parseLong(minutes.replaceAll("\\D", "")))
                            : times.clock(minutes)
                                    .filter(unused -> minutes.matches(".*[:h].*"))
                                    .orElseThrow(() -> new InputException(
                                            "'" + minutes + "' is no duration. Write whole minutes, or 1:30.")));
        }
        Optional<Duration> clock = times.clock(cell);
        ZonedDateTime to = clock.map(time -> on(from, time)).orElseGet(() -> dated(cell, "end", times));
        // A sheet with one date for both times puts the end of a run past midnight on the day of its start.
        boolean pastMidnight = to.isBefore(from)
                && to.toLocalDate().equals(from.toLocalDate())
                && Duration.between(from, to.plusDays(1)).compareTo(LONGEST_NIGHT) <= 0;
        return pastMidnight ? to.plusDays(1) : to;
    }

    private static ZonedDateTime dated(String cell, String what, TypedTimes times) {
        return times.dateTime(cell)
                .filter(unused -> TypedTimes.hasClock(cell))
                .orElseThrow(() -> new InputException((cell.isEmpty()
                                ? "the " + what + " is missing"
                                : "the " + what + " '" + cell + "' is no date and time")
                        + ". Write it as 2024-03-01 19:30."));
    }

    private static ZonedDateTime on(ZonedDateTime day, Duration clock) {
        return day.toLocalDate().atStartOfDay().plus(clock).atZone(day.getZone());
    }

    private static String shown(ZonedDateTime time) {
        return time.toLocalDate() + " " + time.toLocalTime().truncatedTo(ChronoUnit.MINUTES);
    }
}
