package org.nilm.features.support.table;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.State;
import org.nilm.data.support.Durations;

/**
 * The time features of one series (Hu 2016, section 3.2): its lags up to an order, and its rolling mean and deviation.
 * They look back only, and never across a gap.
 *
 * @param window how many samples before the present one the rolling statistics reach
 */
public record History(int order, int window) {
    public static final String CITATION =
            "R. L. Hu. Machine Learning to Scale Fault Detection in Smart Energy Generation "
                    + "and Building Systems. PhD thesis, University of California, Berkeley, 2016.";

    /** More lags than this would be slow to choose among, and of no use to a classifier. */
    public static final int MOST_LAGS = 240;

    public History {
        if (order < 0 || window < order || window > MOST_LAGS) {
            throw new IllegalArgumentException("The order " + order + " does not fit the window " + window);
        }
    }

    /** The window is the order that AIC and BIC choose, or the longest allowed where they choose none. */
    public static History fit(List<double[]> stretches, Duration period, Duration maxLag) {
        int most = mostLags(period, maxLag);
        int order = LagOrder.of(stretches, most).order();
        return new History(order, order == 0 ? most : order);
    }

    public static int mostLags(Duration period, Duration maxLag) {
        return (int) Math.max(1, Math.min(MOST_LAGS, maxLag.dividedBy(period)));
    }

    public static History load(State state) {
        return new History(state.integer("order"), state.integer("window"));
    }

    public void save(State state) {
        state.put("order", order);
        state.put("window", window);
    }

    /** The names of the values of {@link #at}. */
    public List<String> columns(String series, Duration period) {
        return Stream.concat(
                        IntStream.rangeClosed(1, order)
                                .mapToObj(lag -> series + "_lag_" + Durations.format(period.multipliedBy(lag))),
                        Stream.of(series + "_mean", series + "_deviation"))
                .toList();
    }

    /** The features at a sample. Lags beyond a gap are NaN, and the statistics cover what lies after it. */
    public double[] at(IntToDoubleFunction series, int index) {
        double[] past = new double[window + 1];
        Arrays.fill(past, Double.NaN);
        for (int lag = 0; lag <= Math.min(window, index) && Double.isFinite(series.applyAsDouble(index - lag)); lag++) {
            past[lag] = series.applyAsDouble(index - lag);
        }
        Moments moments = Moments.of(past);
        double[] features = Arrays.copyOfRange(past, 1, order + 3);
        features[order] = moments.mean();
        features[order + 1] = moments.count() > 1 ? moments.deviation() : Double.NaN;
        return features;
    }
}
