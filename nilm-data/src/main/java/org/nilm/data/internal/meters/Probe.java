package org.nilm.data.internal.meters;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;

/** A few windows spread over a meter's time, in which series are compared to test how they were understood. */
final class Probe {
    private static final int WINDOWS = 6;
    private static final int WINDOW_SAMPLES = 4096;

    /** Meters disagree on the moment of a switching, so steps are measured over this time. */
    private static final Duration STEP = Duration.ofSeconds(30);

    private final List<Grid> windows;
    private final int lag;
    private final Duration length;

    Probe(Meter lead) {
        Duration period = lead.cadence().period();
        TimeRange span = lead.span();
        length = span.length();
        long samples = length.dividedBy(period);
        int count = (int) Math.min(WINDOWS, (samples + WINDOW_SAMPLES - 1) / WINDOW_SAMPLES);
        int size = (int) Math.min(WINDOW_SAMPLES, (samples + count - 1) / count);
        windows = IntStream.range(0, count)
                .mapToObj(i -> new Grid(span.from().plus(period.multipliedBy(i * samples / count)), period, size))
                .toList();
        lag = (int) Math.max(1, Math.min(size / 4, STEP.dividedBy(period)));
    }

    /** Of the whole meter. */
    Duration length() {
        return length;
    }

    /** The sum of some meters. */
    float[] of(List<Meter> meters) {
        int size = windows.get(0).size();
        float[] sum = new float[windows.size() * size];
        for (Meter meter : meters) {
            for (int window = 0; window < windows.size(); window++) {
                float[] values = meter.read(windows.get(window));
                for (int i = 0; i < size; i++) {
                    sum[window * size + i] += values[i];
                }
            }
        }
        return sum;
    }

    float[] of(Meter meter) {
        return of(List.of(meter));
    }

    /** How far one series moves for each unit that another does, by least squares; NaN if that never moves. */
    double slope(float[] cause, float[] effect) {
        double product = 0;
        double square = 0;
        for (int i = lag; i < cause.length; i++) {
            double step = cause[i] - cause[i - lag];
            double answer = effect[i] - effect[i - lag];
            if (!Double.isNaN(step + answer)) {
                product += step * answer;
                square += step * step;
            }
        }
        return product / square;
    }

    /** Whether a slope is that of a load within the mains. */
    static boolean isWhole(double slope) {
        return slope > 0.6 && slope < 1.6;
    }

    /** The mean size of one series, where another has a value too. */
    static double meanSize(float[] values, float[] beside) {
        return IntStream.range(0, values.length)
                .filter(i -> !Float.isNaN(values[i] + beside[i]))
                .mapToDouble(i -> Math.abs(values[i]))
                .average()
                .orElse(Double.NaN);
    }

    /** The share of some samples that pass a test; NaN if they are too few to tell. */
    static double share(float[] values, IntPredicate among, DoublePredicate test) {
        int[] samples = IntStream.range(0, values.length)
                .filter(i -> !Float.isNaN(values[i]) && among.test(i))
                .toArray();
        return samples.length < 3
                ? Double.NaN
                : (double) Arrays.stream(samples)
                                .filter(i -> test.test(values[i]))
                                .count()
                        / samples.length;
    }
}
