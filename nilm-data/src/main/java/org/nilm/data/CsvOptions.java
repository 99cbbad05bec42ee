package org.nilm.data;

import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;

/** Options for text tables. */
public record CsvOptions(
        @Help("The column that holds the time") @Nullable String timeColumn) {
    public CsvOptions() {
        this(null);
    }
}
