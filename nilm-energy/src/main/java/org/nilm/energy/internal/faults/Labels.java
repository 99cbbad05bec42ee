package org.nilm.energy.internal.faults;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Shorthand;

/** Where the faults of a sensor table are recorded, and which values mean what. */
public record Labels(
        @Shorthand @Help("The column of labels, or the log's column of status codes")
        String column,

        @Help("A status log with a row for each change; without it the column is the sensor table's") @Nullable
        Path log,

        @Help("The log's column of times; found if not given") @Nullable
        String startColumn,

        @Help("The log's column of end times; without it a status lasts until the next row") @Nullable
        String endColumn,

        @Help("How far before and after a fault rows count as faulty; 10min for a log, else 0s, if not given") @Nullable
        Duration band,

        @Help("The values that are faults, each with its name; if empty, all but the normal ones")
        Map<String, String> faults,

        @Help("The values that mean no fault") List<String> normal,
        Origin origin) {
    private static final Duration LOG_BAND = Duration.ofMinutes(10);
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,18}([.,]\\d{1,18})?(e[-+]\\d\\d?)?");

    public Labels {
        Require.that(band == null || !band.isNegative(), "band", "must not be negative");
        faults.forEach((value, name) -> Require.that(
                !name.isBlank() && !name.equals(LabelledTable.NORMAL),
                "faults",
                "must give '" + value + "' the name of a fault"));
    }

    public Labels() {
        this(
                "status",
                null,
                null,
                null,
                null,
                Map.of(),
                List.of("0", "ok", "normal", "healthy", "none", "no", "false", "no fault"),
                Origin.of("the config"));
    }

    public Duration bandFor(boolean logged) {
        return Objects.requireNonNullElse(band, logged ? LOG_BAND : Duration.ZERO);
    }

    /** The name of the fault that a cell stands for, if any. */
    Optional<String> faultOf(String cell) {
        String value = canonical(cell);
        if (!faults.isEmpty()) {
            return faults.entrySet().stream()
                    .filter(fault -> canonical(fault.getKey()).equals(value))
                    .map(Map.Entry::getValue)
                    .findFirst();
        }
        return value.isEmpty() || normal.stream().map(Labels::canonical).anyMatch(value::equals)
                ? Optional.empty()
                : Optional.of(value);
    }

    /** Spreadsheets and data frames change the case of labels, write 62 as 62.0, and spell out empty cells. */
    static String canonical(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<=\\p{L})\\.$", "");
        if (NUMBER.matcher(text).matches()) {
            // Only whole numbers are respelled, since the codes 1.1 and 1.10 may be two statuses.
            BigDecimal number = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
            return number.scale() <= 0 ? number.toPlainString() : text.replace(',', '.');
        }
        return text.matches("nan|na|#?n/a|#.+[!?]|null|-|\\?") ? "" : text;
    }
}
