package org.nilm.data.internal.meters;

import org.nilm.data.support.reading.ReadOptions;

/** Gives options the values that a data set documents, where the user set none. */
public final class DataSetDefaults {
    private DataSetDefaults() {}

    public static ReadOptions of(ReadOptions options, String timeZone, String maxFill) {
        ReadOptions zoned = options.timeZone() == null ? options.with("time-zone", timeZone) : options;
        return options.maxFill() == null ? zoned.with("max-fill", maxFill) : zoned;
    }
}
