package org.nilm.data.support.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;

/** Writes CSV in which a user's text stays text. */
public final class CsvText {
    private static final Pattern FORMULA = Pattern.compile("[=+\\-@\\t\\r].*", Pattern.DOTALL);

    private CsvText() {}

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String guarded(String text) {
        return FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    /** One line of guarded text, with its line end. */
    public static String header(List<String> names) {
        return lines(List.of(names.stream().map(CsvText::guarded).toList()));
    }

    /** A table with unrounded numbers. A value that is undefined is an empty cell. */
    public static String of(Table table) {
        return header(table.columns())
                + lines(table.rows().stream()
                        .map(row -> row.stream().map(CsvText::field).toList())
                        .toList());
    }

    private static String field(Table.Value value) {
        if (value.number() != null) {
            return Numbers.plain(value.number());
        }
        return value.reason() == null ? guarded(value.text()) : "";
    }

    private static String lines(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
