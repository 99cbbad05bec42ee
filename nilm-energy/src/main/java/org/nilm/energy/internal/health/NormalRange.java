package org.nilm.energy.internal.health;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.features.support.table.Medians;

/**
 * The normal range of one indicator. All of it is fitted in logarithms, so that it speaks of ratios.
 *
 * <p>A day is flagged if one indicator differs from its median on the learning days by all of: a factor of 1 + {@code
 * change}, {@code deviations} robust standard deviations of its logarithm, and more than any learning day did (from 40
 * days on, the outer 2.5 % at each end are left out). The longest cycle is flagged above (1 + {@code change})² times
 * that of the learning days. Days are local. One with more than a quarter missing is not judged, and an indicator
 * needs five learning days with a value.
 *
 * <p>With an outside temperature on seven learning days or more, each indicator's logarithm is fitted against the
 * day's mean by the median of pairwise slopes. A slope is kept if it removes 30 % of the scatter; that indicator is
 * then not judged on a day without a temperature.
 *
 * @param usual the indicator's value at the usual temperature
 * @param slope the change of its logarithm with each degree; 0 if temperature explains too little
 * @param below how far its logarithm may fall under the expected one
 * @param above how far it may rise
 */
public record NormalRange(
        Indicator indicator, double usual, double usualTemperature, double slope, double below, double above) {
    static final int LEAST_DAYS = 5;

    private static final int LEAST_DAYS_FOR_SLOPE = 7;

    /** Days closer in temperature than this say nothing about the slope. */
    private static final double LEAST_DEGREES = 1;

    /** A slope is kept if it leaves at most this share of the scatter. */
    private static final double SCATTER_LEFT = 0.7;

    /** Makes the median absolute deviation of a normal distribution its standard deviation. */
    private static final double MAD_TO_DEVIATION = 1.4826;

    /** In a long learning range, this share of days at each end may have been abnormal. */
    private static final double TRIMMED = 0.025;

    /** Learns from the days with a value above 0, if there are enough of them. */
    static Optional<NormalRange> fit(Indicator indicator, double[] values, double[] temperatures, Limits limits) {
        int[] days =
                IntStream.range(0, values.length).filter(day -> values[day] > 0).toArray();
        if (days.length < LEAST_DAYS) {
            return Optional.empty();
        }
        double[] logs =
                Arrays.stream(days).mapToDouble(day -> Math.log(values[day])).toArray();
        double[] degrees =
                Arrays.stream(days).mapToDouble(day -> temperatures[day]).toArray();
        double middle = Medians.of(degrees);
        double slope = slope(logs, degrees);
        double[] levelled = IntStream.range(0, logs.length)
                .mapToDouble(day -> logs[day] - slope * (degrees[day] - middle))
                .filter(Double::isFinite)
                .toArray();
        boolean sloped = levelled.length >= LEAST_DAYS_FOR_SLOPE && scatter(levelled) < SCATTER_LEFT * scatter(logs);
        double[] sorted = Arrays.stream(sloped ? levelled : logs).sorted().toArray();
        double centre = Medians.of(sorted);
        int trimmed = (int) (TRIMMED * sorted.length);
        double lowest = centre - sorted[trimmed];
        double highest = sorted[sorted.length - 1 - trimmed] - centre;
        double change = Math.log1p(limits.change());
        double least = Math.max(change, limits.deviations() * MAD_TO_DEVIATION * scatter(sorted));
        // The longest cycle is an extreme by nature, so it is held against the extreme of normal days, and only
        // upwards.
        boolean extreme = indicator == Indicator.LONGEST;
        return Optional.of(new NormalRange(
                indicator,
                Math.exp(centre),
                middle,
                sloped ? slope : 0,
                extreme ? Double.POSITIVE_INFINITY : Math.max(least, lowest),
                extreme ? highest + 2 * change : Math.max(least, highest)));
    }

    /** The median slope between pairs of days (Theil and Sen), which a few odd days do not bend. */
    private static double slope(double[] logs, double[] degrees) {
        return Medians.of(IntStream.range(0, logs.length)
                .boxed()
                .flatMapToDouble(warm -> IntStream.range(0, logs.length)
                        .filter(cold -> degrees[warm] - degrees[cold] >= LEAST_DEGREES)
                        .mapToDouble(cold -> (logs[warm] - logs[cold]) / (degrees[warm] - degrees[cold])))
                .toArray());
    }

    private static double scatter(double[] values) {
        double median = Medians.of(values);
        return Medians.of(
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
    }

    /** NaN if it depends on a temperature that is unknown. */
    public double expected(double temperature) {
        double value = slope == 0 ? usual : usual * Math.exp(slope * (temperature - usualTemperature));
        return indicator == Indicator.DUTY ? Math.min(100, value) : value;
    }

    public double lowest(double temperature) {
        return expected(temperature) * Math.exp(-below);
    }

    public double highest(double temperature) {
        return expected(temperature) * Math.exp(above);
    }

    /** A day that repeats the extreme of the learning days must not be flagged for a rounding error. */
    boolean excludes(double value, double temperature) {
        return value < lowest(temperature) * (1 - 1e-9) || value > highest(temperature) * (1 + 1e-9);
    }
}
