package org.nilm.data.support.reading;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Words;

/**
 * Options for text tables, needed only where a file does not speak for itself. A column is named by its heading or its
 * number; {@code mains-column} and {@code columns} also name the channels of long tables, files and meters.
 */
public record CsvOptions(
        @Help("The column that holds the time, or two as Date+Time") @Nullable
        String timeColumn,

        @Help("The column that holds the mains, or several to sum as L1+L2") @Nullable
        String mainsColumn,

        @Help(
                "What columns mean: a circuit's name, mains, export, mains_reactive, pv, battery or ignore, with any unit in brackets")
        Map<String, String> columns,

        @Help("The unit of power columns that state none: W, kW, Wh or kWh") @Nullable
        String unit,

        @Help("How to read a date such as 01/02/2024 or 24-01-31") @Nullable
        DateOrder dateOrder,

        @Help("How to read a number such as 1,234") @Nullable
        DecimalMark decimalMark,

        @Help("The encoding of text that is not Unicode, such as windows-1250") @Nullable
        String encoding,

        @Help("The time between rows; found from the timestamps if there are any") @Nullable
        Duration rowPeriod,

        @Help("The time that row numbers or elapsed seconds count from; 1970-01-01 if not given") @Nullable
        Instant rowStart,

        @Help("Whether a row's time is the start or the end of its interval; found from the heading if not given")
        @Nullable
        Stamps stamps,

        @Help("Numbers that stand for a missing value, such as -1; found if not given") @Nullable
        List<Double> missing,

        @Help("Columns whose sign is to be flipped, as after a reversed clamp, or none; found if not given") @Nullable
        List<String> reversed,

        @Help("The column that tells apart rows of one time, or none to take their mean; found if not given") @Nullable
        String seriesColumn,

        @Help("Add measured generation, and a battery's discharge, to the mains") @Nullable
        Boolean grossLoad) {
    public CsvOptions {
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        columns.forEach((column, meaning) ->
                Require.that(!meaning.isBlank(), "columns", "must give a meaning for '" + column + "'"));
        Require.that(
                unit == null || Unit.isPowerOrEnergy(unit), "unit", "must be W, kW, Wh or kWh, not '" + unit + "'");
        Require.that(
                encoding == null || (encoding.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(encoding)),
                "encoding",
                "must be an encoding such as windows-1250 or Shift_JIS, not '" + encoding + "'");
        if (rowPeriod != null) {
            Require.positive("row-period", rowPeriod);
            Require.that(rowPeriod.toDays() <= 366, "row-period", "must be a year at most");
        }
        Require.that(
                rowStart == null || Math.abs(rowStart.getEpochSecond()) < 1e10,
                "row-start",
                "must lie between the years 1700 and 2250");
    }

    public CsvOptions() {
        this(null, null, Map.of(), null, null, null, null, null, null, null, null, null, null, null);
    }

    /** Whether the user has said to ignore the column of that heading or number. */
    public boolean ignores(String heading, int number) {
        return columns.entrySet().stream()
                .anyMatch(entry -> entry.getValue().equalsIgnoreCase("ignore")
                        && (entry.getKey().strip().equals(Integer.toString(number))
                                || (!heading.isEmpty()
                                        && Words.key(entry.getKey()).equals(Words.key(heading)))));
    }

    public enum Stamps {
        START,
        END
    }

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST
    }

    public enum DecimalMark {
        POINT,
        COMMA
    }
}
