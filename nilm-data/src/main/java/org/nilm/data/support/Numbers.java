package org.nilm.data.support;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private Numbers() {}

    /** The shortest decimal that reads back as the value, with no exponent and no trailing zero. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** The value rounded to a number of decimals, or {@code n/a}. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "n/a";
    }
}
