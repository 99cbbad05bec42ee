package org.nilm.energy.internal.microgrid;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Table;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.tables.TextRows;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;
import org.nilm.eval.support.report.TableBuilder;

/**
 * The residential microgrid data set of Kriett and Salani, in the file's own units. Its clock has no zone, and is taken as UTC.
 *
 * <p>Headings match whatever their case and punctuation, in any order.
 *
 * <ul>
 *   <li>{@code Date and Time}: Excel serial days, rounded to the minute and taken as UTC. Rows must be evenly spaced.
 *   <li>{@code Weekday}: Checked against the date if it is English. It also reveals Excel's 1904 date system.
 *   <li>{@code Global Solar Irradiance}: Reported only, as the file gives the solar supply itself.
 *   <li>{@code Ambient Air Temperature}: The air outside any space under {@code thermal}.
 *   <li>{@code C^mgd_t (CH)}, {@code (SE)}, {@code (WDK)}: The tariff that {@code rate} chooses ({@code ch}), turned
 *       from 0.01 CHF/Wh into CHF/kWh.
 *   <li>{@code C^ngs_t}: The price of the boiler's gas.
 *   <li>{@code P^{esp,eim}_t}, {@code P^{ael,eex}_t}: PV and fixed load. The load is taken not to include the
 *       appliances below.
 *   <li>{@code P^{tsp,tim}_t}, {@code P^{hhw,tex}_t}: Solar heat and the demand for heat, which meet the boiler and an
 *       electric heater in one lossless tank.
 *   <li>{@code Allowed Operating Time Dishwasher 1}, {@code 2}: Each stretch of ones is one job.
 *   <li>{@code K^evh_t}: Pulses that connect and disconnect the vehicle in turn.
 *   <li>{@code E^{evh,lb}_t}, {@code E^{evh,ub}_t}: Bounds on its charge. It is taken to arrive with the lower bound,
 *       and to leave with the most that this asks for. It never discharges.
 *   <li>{@code U^fri_t}: The fridge's schedule, which its running time may lead or lag.
 * </ul>
 */
public record MicrogridFile(Grid grid, Map<MicrogridColumn, double[]> columns) {
    private static final String TIME = "Date and Time";
    private static final String WEEKDAY = "Weekday";
    private static final Instant EXCEL_EPOCH = Instant.parse("1899-12-30T00:00:00Z");
    private static final Duration MACINTOSH_OFFSET = Duration.ofDays(1462);
    private static final double LAST_EXCEL_DAY = 2_958_466;

    public double[] column(MicrogridColumn column) {
        return requireNonNull(columns.get(column));
    }

    /** Reads every column, in any order, and checks the dates against the weekdays. */
    public static MicrogridFile read(Path file, CsvOptions options) {
        TextRows table = new TextRows(file, options);
        List<String> headings = rejoined(table.headings());
        int timeCell = find(file, headings, TIME);
        int weekdayCell = find(file, headings, WEEKDAY);
        Map<MicrogridColumn, Integer> cells = new EnumMap<>(MicrogridColumn.class);
        Map<MicrogridColumn, DoubleStream.Builder> values = new EnumMap<>(MicrogridColumn.class);
        for (MicrogridColumn column : MicrogridColumn.values()) {
            cells.put(column, find(file, headings, column.heading));
            values.put(column, DoubleStream.builder());
        }
        NumberParser numbers = table.numbers();
        Clock clock = new Clock(file);
        try (Rows rows = table.open()) {
            while (rows.next()) {
                clock.add(time(file, rows, timeCell, numbers, options), rows.text(weekdayCell), rows.line());
                cells.forEach((column, cell) ->
                        requireNonNull(values.get(column)).add(number(file, rows, cell, column, numbers)));
            }
        }
        Map<MicrogridColumn, double[]> columns = new EnumMap<>(MicrogridColumn.class);
        values.forEach(
                (column, numbersRead) -> columns.put(column, numbersRead.build().toArray()));
        return new MicrogridFile(clock.grid(), columns);
    }

    /** Several headings have a comma between braces, at which they fall apart unless they were quoted. */
    private static List<String> rejoined(List<String> cells) {
        List<String> headings = new ArrayList<>();
        boolean open = false;
        for (String cell : cells) {
            String heading = open ? headings.remove(headings.size() - 1) + "," + cell : cell;
            headings.add(heading);
            open = heading.lastIndexOf('{') > heading.lastIndexOf('}');
        }
        return headings;
    }

    private static int find(Path file, List<String> headings, String wanted) {
        return IntStream.range(0, headings.size())
                .filter(cell -> Words.key(headings.get(cell)).equals(Words.key(wanted)))
                .findFirst()
                .orElseThrow(() -> new InputException(file + " has no column '" + wanted
                        + "', which Kriett and Salani's format has; docs/scheduling.md lists them all. "
                        + Spelling.suggest(wanted, headings)));
    }

    private static Instant time(Path file, Rows rows, int cell, NumberParser numbers, CsvOptions options) {
        String text = rows.text(cell);
        CsvOptions.DateOrder order = options.dateOrder();
        if (order == null && StampParser.needsOrder(text)) {
            throw new InputException(file + ", line " + rows.line() + ": '" + text
                    + "' could have the day or the month first. Set data.date-order.");
        }
        if (text.contains(":")) {
            long millis =
                    new StampParser(Objects.requireNonNullElse(order, CsvOptions.DateOrder.DAY_FIRST)).dateTime(text);
            if (millis != StampParser.UNREADABLE) {
                return Instant.ofEpochMilli(millis);
            }
        }
        double days = numbers.parse(rows, cell);
        if (!(days > 60 && days < LAST_EXCEL_DAY)) {
            throw new InputException(file + ", line " + rows.line() + ": '" + text + "' under '" + TIME
                    + "' is no Excel date such as 38838.01042. Mend it.");
        }
        // Five decimals of a day are nearly a second.
        return EXCEL_EPOCH.plusSeconds(60 * Math.round(days * 1440));
    }

    private static double number(Path file, Rows rows, int cell, MicrogridColumn column, NumberParser numbers) {
        double value = numbers.parse(rows, cell);
        boolean binary = column.unit.equals(MicrogridColumn.Units.BINARY);
        if (!Double.isFinite(value) || (binary && value != 0 && value != 1)) {
            throw new InputException(file + ", line " + rows.line() + ": '" + rows.text(cell) + "' under '"
                    + column.heading + "' must be " + (binary ? "0 or 1" : "a number") + ". Mend it.");
        }
        return value;
    }

    /** What each column holds within some steps, to check against the totals that the authors published. */
    public Table describe(int from, int to) {
        double hours = grid.periodSeconds() / 3600;
        Function<MicrogridColumn, DoubleStream> within = column -> Arrays.stream(column(column), from, to);
        return new TableBuilder<>(List.of(MicrogridColumn.values()))
                .text("column", column -> column.heading)
                .text("unit", column -> column.unit)
                .number("least", 4, column -> within.apply(column).min().orElseThrow())
                .number("mean", 4, column -> within.apply(column).average().orElseThrow())
                .number("most", 4, column -> within.apply(column).max().orElseThrow())
                .column(
                        "total (kWh)",
                        column -> column.unit.equals("W")
                                ? Table.Value.of(within.apply(column).sum() * hours / 1000, 2)
                                : Table.Value.of(""))
                .build(
                        "The microgrid file",
                        "nilm's authors have no copy of Kriett and Salani's file: its reader was tested only on files written to their specification.");
    }

    /** Checks that rows follow each other evenly, on the weekdays that they name. */
    private static final class Clock {
        private final Path file;
        private Instant start = Instant.EPOCH;
        private Duration period = Duration.ZERO;
        private Duration offset = Duration.ZERO;
        private int size;

        Clock(Path file) {
            this.file = file;
        }

        void add(Instant written, String weekday, long line) {
            if (size == 0) {
                offset = !fallsOn(written, weekday) && fallsOn(written.plus(MACINTOSH_OFFSET), weekday)
                        ? MACINTOSH_OFFSET
                        : Duration.ZERO;
                start = written.plus(offset);
            }
            Instant time = written.plus(offset);
            period = size == 1 ? Duration.between(start, time) : period;
            if (size > 0 && (period.toMillis() <= 0 || !time.equals(start.plus(period.multipliedBy(size))))) {
                throw new InputException(
                        file + ", line " + line + ": " + time + " does not follow the row before by one step."
                                + " Sort the rows oldest first, and restore or remove what is missing or repeated.");
            }
            if (!fallsOn(time, weekday)) {
                throw new InputException(file + ", line " + line + ": " + time + " is not a '" + weekday
                        + "'. Mend the date or the weekday.");
            }
            size++;
        }

        /** The specification names no language, so a name that is not English contradicts nothing. */
        private static boolean fallsOn(Instant time, String weekday) {
            Predicate<DayOfWeek> named = day -> day.name().startsWith(weekday.toUpperCase(Locale.ROOT));
            return weekday.length() < 2
                    || named.test(time.atZone(ZoneOffset.UTC).getDayOfWeek())
                    || Arrays.stream(DayOfWeek.values()).noneMatch(named);
        }

        Grid grid() {
            if (size < 2) {
                throw new InputException(
                        file + " has fewer than two rows, so its step is unknown. Give the whole file.");
            }
            return new Grid(start, period, size);
        }
    }
}
