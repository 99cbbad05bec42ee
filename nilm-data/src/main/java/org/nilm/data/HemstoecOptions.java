package org.nilm.data;

import org.nilm.data.options.Help;

/** Options for the HEMStoEC data set. */
public record HemstoecOptions(
        @Help("The column of the single-phase meters that is house MH1")
        int mh1Column) {
    public HemstoecOptions() {
        this(1);
    }
}
