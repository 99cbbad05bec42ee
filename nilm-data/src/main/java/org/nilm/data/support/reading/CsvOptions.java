package org.nilm.data.support.reading;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * Options for text tables, needed only where a file does not speak for itself. A column is named by its heading or its
 * number; {@code mains-column} and {@code columns} also name the channels of long tables, files and meters.
 */
public record CsvOptions(
        @Help("The column that holds the time, or two as Date+Time") @Nullable
        String timeColumn,

        @Help("The column that holds the mains, or several to sum as L1+L2") @Nullable
        String mainsColumn,

        @Help("What columns mean: a circuit's name, mains, mains_reactive, pv or ignore, with any unit in brackets")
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
        Instant rowStart) {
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
        this(null, null, Map.of(), null, null, null, null, null, null);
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
