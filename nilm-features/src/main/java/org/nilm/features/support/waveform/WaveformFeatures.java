package org.nilm.features.support.waveform;

import java.util.Arrays;
import java.util.List;
import org.nilm.features.FeatureTable;
import smile.math.MathEx;

/** The groups of features of voltage and current waveforms. */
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
