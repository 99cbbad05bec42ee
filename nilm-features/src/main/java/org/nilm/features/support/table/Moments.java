package org.nilm.features.support.table;

/** The mean and population standard deviation of the known values among some; NaN where there are none. */
public record Moments(int count, double mean, double deviation) {
    public static Moments of(double[] values) {
        int count = 0;
        double mean = 0;
        double squares = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                double before = value - mean;
                mean += before / ++count;
                squares += before * (value - mean);
            }
        }
        return count == 0
                ? new Moments(0, Double.NaN, Double.NaN)
                : new Moments(count, mean, Math.sqrt(squares / count));
    }
}
