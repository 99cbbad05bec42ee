package org.nilm.features.support.waveform;

import java.util.Arrays;
import java.util.List;
import org.nilm.features.FeatureTable;
import smile.math.MathEx;

/**
 * The groups of features of voltage and current waveforms.
 *
 * <p>A waveform is cut into windows of whole mains cycles, found where the voltage rises through its mean. Neither the
 * sample rate nor the mains frequency is needed, but a cycle must have 8 samples or more. A window holds no gap, and
 * no cycle more than 10 % from the usual length. Each window's mean is removed from both signals, so the offset of raw
 * counts does no harm, and direct current is not measured. Values keep the units of the file.
 *
 * <ul>
 *   <li>{@code current_rms}, {@code crest_factor}: Root mean square of the current, and its peak over that.
 *   <li>{@code active}, {@code non_active}, {@code power_factor}: P, the root of S² - P², and P / S.
 *   <li>{@code fundamental}, {@code displacement_deg}: Root mean square of the current's fundamental, and its lag
 *       behind the voltage's.
 *   <li>{@code harmonic_2} to {@code harmonic_15}: Shares of the fundamental; unknown from half the sample rate up.
 *   <li>{@code thd}: Root of the summed squares of those shares, up to the 40th harmonic.
 *   <li>{@code wavelet_d1} to {@code wavelet_d6}, {@code wavelet_a6}: Shares of the current's energy by level, for the
 *       four-tap Daubechies wavelet on each cycle at 128 points. {@code d1} covers about the harmonics 32 to 64,
 *       {@code d2} 16 to 32, and so on.
 *   <li>{@code vi_signed_area}, {@code vi_area}: Area inside the mean cycle's V-I curve, with both peaks scaled to 1.
 *       The signed one is positive where the current lags.
 *   <li>{@code vi_intersections}: How often the curve crosses itself.
 *   <li>{@code vi_middle_slope}: Slope of the line midway between the two branches, over the middle third of the
 *       voltage.
 *   <li>{@code vi_curvature}: Root mean square distance of that line from a straight one.
 *   <li>{@code vi_asymmetry}: Root mean square of the part of the current that does not reverse after half a cycle.
 * </ul>
 */
public enum WaveformFeatures {
    POWER,
    HARMONICS,
    WAVELETS,
    TRAJECTORY;

    public List<String> columns() {
        return switch (this) {
            case POWER -> List.of("current_rms", "active", "non_active", "power_factor", "crest_factor");
            case HARMONICS -> Spectrum.HARMONICS;
            case WAVELETS -> Spectrum.WAVELETS;
            case TRAJECTORY -> Trajectory.COLUMNS;
        };
    }

    public static List<String> allColumns() {
        return Arrays.stream(values())
                .flatMap(group -> group.columns().stream())
                .toList();
    }

    /** All groups, with a row for each window of so many cycles. There is no row if the voltage does not alternate. */
    public static FeatureTable of(double[] voltage, double[] current, int cycles) {
        return new FeatureTable(
                allColumns(),
                Cycles.windows(voltage, current, cycles).stream()
                        .map(window -> Arrays.stream(values())
                                .flatMapToDouble(group -> Arrays.stream(group.measure(window)))
                                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private double[] measure(Cycles cycles) {
        return switch (this) {
            case POWER -> power(cycles);
            case HARMONICS -> Spectrum.harmonics(cycles);
            case WAVELETS -> Spectrum.wavelets(cycles);
            case TRAJECTORY -> Trajectory.of(cycles);
        };
    }

    private static double[] power(Cycles cycles) {
        double[] voltage = cycles.voltage();
        double[] current = cycles.current();
        double rms = Math.sqrt(cycles.mean(i -> current[i] * current[i]));
        double apparent = rms * Math.sqrt(cycles.mean(i -> voltage[i] * voltage[i]));
        double active = cycles.mean(i -> voltage[i] * current[i]);
        double nonActive = Math.sqrt(Math.max(0, apparent * apparent - active * active));
        return new double[] {rms, active, nonActive, active / apparent, MathEx.normInf(current) / rms};
    }
}
