package org.nilm.data.internal.cleaning;

/** The values that a sensor can truly report. Any other is a fault. */
public record ValidRange(double least, double most) {
    public static final ValidRange FINITE = new ValidRange(-Float.MAX_VALUE, Float.MAX_VALUE);

    public boolean contains(double value) {
        return value >= least && value <= most;
    }
}
