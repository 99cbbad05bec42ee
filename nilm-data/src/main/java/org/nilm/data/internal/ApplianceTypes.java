package org.nilm.data.internal;

import java.util.Locale;

/** Maps the names that data sets give to appliances onto types. */
public final class ApplianceTypes {
    private ApplianceTypes() {}

    /** The type of a named appliance. A name that is no known synonym is its own type. */
    public static String of(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s-]+", "_");
    }
}
