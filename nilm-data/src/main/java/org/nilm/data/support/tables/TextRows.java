package org.nilm.data.support.tables;

import java.nio.file.Path;
import java.util.List;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;

/** A text table of a layout that only its caller knows: its headings, its rows, and how it writes numbers. */
public final class TextRows {
    private final Layout layout;

    public TextRows(Path file, CsvOptions options) {
        layout = Layout.of(file, options);
    }

    public List<String> headings() {
        return layout.headings();
    }

    public NumberParser numbers() {
        return new NumberParser(layout.mark());
    }

    /** The rows below the headings. The caller closes them. */
    public Rows open() {
        return layout.rows();
    }
}
