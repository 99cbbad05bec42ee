package org.nilm.data.internal.csv;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Sense;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.StampParser;

/** Finds where a table keeps its time, and how it is written. */
final class TimeColumns {
    /** The heading of a column that holds Unix seconds whatever their size. */
    static final String UNIX_SECONDS = "Unix seconds";

    private static final List<String> UNIX_NAMES =
            List.of("unix", "unixtime", "unixtimestamp", "unixts", "epoch", "epochtime");
    private static final Set<String> TIME_WORDS = Words.set(
            "time timestamp ts t date datetime unix epoch utc seconds sec elapsed zeit datum zeitstempel serial");
    private static final List<String> COUNTERS = List.of("sample", "index", "idx", "row", "n", "step", "unnamed0", "");

    /** A table's clock, and the columns that it reads. */
    record Choice(RowClock clock, List<Integer> columns) {
        Choice plus(RowClock finer, int column) {
            return new Choice(
                    new RowClock.Split(clock, finer),
                    Stream.concat(columns.stream(), Stream.of(column)).toList());
        }
    }

    private final Layout layout;
    private final CsvOptions options;
    private final NumberParser numbers;
    private final ReaderNotes notes;
    private final Function<Integer, DateOrder> orderOfColumn;

    TimeColumns(
            Layout layout,
            CsvOptions options,
            NumberParser numbers,
            ReaderNotes notes,
            Function<Integer, DateOrder> orderOfColumn) {
        this.layout = layout;
        this.options = options;
        this.numbers = numbers;
        this.notes = notes;
        this.orderOfColumn = orderOfColumn;
    }

    Choice choose() {
        if (layout.headings().get(0).equals(UNIX_SECONDS)) {
            return new Choice(new RowClock.Counted(numbers, 0, 1000, 0, 1, false), List.of(0));
        }
        Instant start = layout.source().start();
        Duration period = options.rowPeriod();
        if (start != null && period != null) {
            return new Choice(
                    new RowClock.Lines(layout.headerLine() + 1, period.toMillis(), start.toEpochMilli()), List.of());
        }
        String named = options.timeColumn();
        if (named != null) {
            boolean whole = layout.headings().contains(named);
            return named((whole ? List.of(named) : List.of(named.split("\\+", 2)))
                    .stream()
                            .map(name -> layout.named(name, " for " + Words.option("time-column")))
                            .toList());
        }
        List<Integer> numeric = layout.columns(CellType.NUMBER);
        return layout.called(UNIX_NAMES, numeric)
                .flatMap(this::absolute)
                .or(this::parts)
                .or(this::numericStamp)
                .or(this::written)
                .or(() -> numeric.stream()
                        .filter(column -> isTimeName(column) || isUnnamedFirst(column))
                        .flatMap(column -> absolute(column).map(date -> completed(date, column)).stream())
                        .findFirst())
                .or(() -> numeric.stream().filter(this::isTimeName).findFirst().map(this::elapsed))
                .orElseGet(this::untimed);
    }

    private Choice named(List<Integer> columns) {
        int first = columns.get(0);
        Choice date = switch (layout.kinds().get(first)) {
            case NUMBER -> absolute(first).orElseGet(() -> elapsed(first));
            case DATE, DATE_TIME -> written(first);
            default -> throw unknownForm(first);
        };
        return columns.size() == 1 ? date : withTime(date, columns.get(1));
    }

    /** A whole time as a number is better than a column of dates alone, which would merge the rows of a day. */
    private Optional<Choice> numericStamp() {
        return layout.called(List.of("timestamp", "ts", "time"), layout.columns(CellType.NUMBER))
                .filter(column -> !isDateOnly(column)
                        && layout.columns(CellType.TIME_OF_DAY).isEmpty()
                        && layout.columns(CellType.DATE_TIME).stream().allMatch(this::isDateOnly))
                .flatMap(this::absolute);
    }

    private Optional<Choice> written() {
        return layout.columns(CellType.DATE_TIME, CellType.DATE).stream()
                .min(Comparator.comparing(this::isDateOnly)
                        .thenComparing(column -> !isDateOnly(column)
                                && Set.copyOf(layout.cells(column)).size() == 1)
                        .thenComparing(column -> !statesZone(column))
                        .thenComparing(this::isEnd))
                .map(column -> completed(written(column), column));
    }

    private Choice written(int column) {
        DateOrder order = options.dateOrder() == null ? orderOfColumn.apply(column) : options.dateOrder();
        return new Choice(new RowClock.Written(new StampParser(order), column), List.of(column));
    }

    /** Adds the column with the time of day, if the given one has only dates. */
    private Choice completed(Choice date, int column) {
        List<Integer> others = layout.columns(CellType.NUMBER, CellType.TEXT).stream()
                .filter(other -> other != column)
                .toList();
        return layout.columns(CellType.TIME_OF_DAY).stream()
                .min(Comparator.comparing(this::isEnd))
                .or(() -> layout.called(
                        Stream.concat(Stream.of("time"), Sense.HOUR.words().stream())
                                .toList(),
                        others))
                .filter(time -> isDateOnly(column))
                .map(time -> withTime(date, time))
                .orElse(date);
    }

    private Choice withTime(Choice date, int column) {
        double most =
                layout.cells(column).stream().mapToDouble(numbers::parse).max().orElse(Double.NaN);
        if (layout.kinds().get(column) == CellType.TIME_OF_DAY) {
            return date.plus(new RowClock.TimeOfDay(new StampParser(DateOrder.DAY_FIRST), column), column);
        } else if (Sense.HOUR.isIn(words(column)) && most <= 24) {
            Choice hours = plusCount(date, column, 3_600_000);
            return plusColumnCalled(plusColumnCalled(hours, "minute", 60_000), "second", 1000);
        } else if (most < 1) {
            // A spreadsheet's time is a fraction of a day.
            return plusCount(date, column, StampParser.DAY);
        }
        throw unknownForm(column);
    }

    private Choice plusColumnCalled(Choice coarser, String name, long unitMillis) {
        return layout.called(List.of(name), layout.columns(CellType.NUMBER))
                .map(column -> plusCount(coarser, column, unitMillis))
                .orElse(coarser);
    }

    private Choice plusCount(Choice coarser, int column, long unitMillis) {
        return coarser.plus(new RowClock.Counted(numbers, column, unitMillis, 0, 1000, true), column);
    }

    /** Spreadsheets also save dates as serial days, or with a time of midnight. */
    private boolean isDateOnly(int column) {
        return layout.kinds().get(column) == CellType.DATE
                || layout.cells(column).stream().allMatch(cell -> cell.matches("\\d{5}|\\d{8}|.*[ T]0?0:00(:00)?"));
    }

    private boolean statesZone(int column) {
        StampParser parser = new StampParser(DateOrder.DAY_FIRST);
        parser.dateTime(layout.cells(column).get(0));
        return parser.hasOffset() || words(column).contains("utc");
    }

    private boolean isEnd(int column) {
        return Sense.END.isIn(words(column)) && !Sense.START.isIn(words(column));
    }

    /** Why a clock marks the ends of intervals, if it does. */
    Optional<String> marksEnds(Choice time) {
        int last = time.columns().isEmpty()
                ? -1
                : time.columns().get(time.columns().size() - 1);
        if (last < 0) {
            return Optional.empty();
        } else if (isEnd(last)) {
            return Optional.of("by the heading '" + layout.title(last) + "'");
        }
        List<String> cells = layout.cells(last);
        boolean hours = Sense.HOUR.isIn(words(last)) && cells.contains("24") && !cells.contains("0");
        boolean clocks = !cells.isEmpty()
                && cells.get(0).matches("(.*[ T])?0?(0:(05|10|15|30)|1:00)(:00)?")
                && cells.stream().anyMatch(cell -> cell.matches("(.*[ T])?24:00(:00)?"))
                && cells.stream().noneMatch(cell -> cell.matches("(.*[ T])?0?0:00(:00)?"));
        return hours || clocks ? Optional.of("as the days run to 24:00") : Optional.empty();
    }

    private Optional<Choice> parts() {
        List<Integer> numeric = layout.columns(CellType.NUMBER);
        List<Integer> columns = Stream.of("year", "month", "day doy", "hour hhmm utc est mst pst", "minute", "second")
                .map(names -> layout.called(List.of(names.split(" ")), numeric).orElse(-1))
                .toList();
        return columns.get(0) < 0
                        || columns.get(2) < 0
                        || columns.get(3) < 0
                        || !layout.columns(CellType.DATE_TIME, CellType.TIME_OF_DAY)
                                .isEmpty()
                ? Optional.empty()
                : Optional.of(new Choice(
                        new RowClock.Parts(numbers, columns),
                        columns.stream().filter(column -> column >= 0).toList()));
    }

    private Optional<Choice> absolute(int column) {
        return NumericDates.of(layout, column, numbers, notes).map(clock -> new Choice(clock, List.of(column)));
    }

    private Choice elapsed(int column) {
        List<String> words = words(column);
        Duration period = options.rowPeriod();
        if (period != null && countsRows(column)) {
            return counter(column, period.toMillis(), "counts rows");
        } else if (!Collections.disjoint(words, List.of("ms", "milliseconds"))) {
            return counter(column, 1, "is read as milliseconds");
        } else if (!Collections.disjoint(words, List.of("min", "minutes"))) {
            return counter(column, 60_000, "is read as minutes");
        } else if (!Collections.disjoint(words, List.of("h", "hours"))) {
            return counter(column, 3_600_000, "is read as hours");
        }
        return counter(column, 1000, "is read as seconds");
    }

    private Choice counter(int column, long unitMillis, String reading) {
        notes.add("'" + layout.title(column) + "' " + reading + ", from " + origin() + ". The dates are nominal.");
        return new Choice(
                new RowClock.Counted(numbers, column, unitMillis, origin().toEpochMilli(), 1, false), List.of(column));
    }

    private Choice untimed() {
        Duration period = options.rowPeriod();
        Optional<Integer> named = layout.columns(CellType.TEXT, CellType.TIME_OF_DAY).stream()
                .filter(column -> isTimeName(column) || layout.kinds().get(column) == CellType.TIME_OF_DAY)
                .findFirst();
        if (period == null) {
            throw named.map(this::unknownForm)
                    .orElseGet(() -> new InputException(
                            layout.file() + " has no column of times. Name one with " + Words.option("time-column")
                                    + ", or give the time between rows with " + Words.option("row-period") + "."));
        }
        List<Integer> numeric = layout.columns(CellType.NUMBER);
        Optional<Integer> counter =
                layout.called(COUNTERS, numeric).filter(column -> numeric.size() > 1 && countsRows(column));
        if (counter.isPresent()) {
            return counter(counter.get(), period.toMillis(), "counts rows");
        }
        notes.add("The rows have no times, and are counted from " + origin() + ". The dates are nominal.");
        return new Choice(
                new RowClock.Lines(layout.headerLine() + 1, period.toMillis(), origin().toEpochMilli()), List.of());
    }

    private boolean countsRows(int column) {
        double[] values =
                layout.cells(column).stream().mapToDouble(numbers::parse).toArray();
        return 2
                        * IntStream.range(1, values.length)
                                .filter(i -> Math.abs(values[i] - values[i - 1]) == 1)
                                .count()
                >= values.length - 1;
    }

    private InputException unknownForm(int column) {
        return new InputException(layout.file() + ": '"
                + layout.cells(column).stream().findFirst().orElse("") + "' in '"
                + layout.title(column)
                + "' is not a date and time in a known form. Write it as 2024-01-31 18:30:00, name"
                + " other columns with " + Words.option("time-column") + ", or count rows with "
                + Words.option("row-period") + ".");
    }

    private Instant origin() {
        return Objects.requireNonNullElse(options.rowStart(), Instant.EPOCH);
    }

    private boolean isTimeName(int column) {
        return !Collections.disjoint(words(column), TIME_WORDS)
                && words(column).size() <= 3
                && (words(column).size() == 1
                        || !words(column).contains("t")
                        || words(column).get(1).matches("m?s"));
    }

    /** Whether a heading is that of a time or of a row's number. */
    static boolean namesTime(String heading) {
        return !Collections.disjoint(Words.of(heading), TIME_WORDS)
                || (!heading.isEmpty() && COUNTERS.contains(Words.key(heading)));
    }

    private boolean isUnnamedFirst(int column) {
        return column == 0 && layout.width() > 1;
    }

    private List<String> words(int column) {
        return Words.of(layout.headings().get(column));
    }
}
