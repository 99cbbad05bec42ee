package org.nilm.energy.internal.faults;

import java.util.Locale;

/** The columns that selection chooses from. */
public enum FeatureSet {
    /** The sensors, the declared formulas, and the lags and rolling statistics of both. */
    DERIVED,
    /** The sensors alone. */
    ORIGINAL;

    public String words() {
        return name().toLowerCase(Locale.ROOT);
    }
}
