package org.nilm.data.internal;

import java.math.BigDecimal;
import org.nilm.data.Table;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private Numbers() {}

    /** The shortest decimal that reads back as the value, with no exponent and no trailing zero. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** The value rounded to a number of decimals. */
    public static String fixed(double value, int decimals) {
        return Table.Value.of(value, decimals).text();
    }
}
