package org.nilm.features.support.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smile.wavelet.DaubechiesWavelet;
import smile.wavelet.Wavelet;

/** How the current divides among frequencies. */
final class Spectrum {
    private static final int LAST_LISTED = 15;
    private static final int LAST_IN_THD = 40;
    private static final int LEVELS = 6;

    static final List<String> HARMONICS = Stream.concat(
                    Stream.of("fundamental", "displacement_deg", "thd"),
                    IntStream.rangeClosed(2, LAST_LISTED).mapToObj(order -> "harmonic_" + order))
            .toList();
    static final List<String> WAVELETS = Stream.concat(
                    IntStream.rangeClosed(1, LEVELS).mapToObj(level -> "wavelet_d" + level),
                    Stream.of("wavelet_a" + LEVELS))
            .toList();

    private Spectrum() {}

    /** Harmonics are shares of the fundamental. Those that the sample rate cannot show are NaN. */
    static double[] harmonics(Cycles cycles) {
        Cycles.Phasor fundamental = cycles.harmonic(cycles.current(), 1);
        double lag = cycles.harmonic(cycles.voltage(), 1).angle() - fundamental.angle();
        double[] shares = IntStream.rangeClosed(2, LAST_IN_THD)
                .mapToDouble(order -> order + 0.25 < cycles.samplesPerCycle() / 2
                        ? cycles.harmonic(cycles.current(), order).rms() / fundamental.rms()
                        : Double.NaN)
                .toArray();
        double thd = Math.sqrt(Arrays.stream(shares)
                .filter(Double::isFinite)
                .map(share -> share * share)
                .sum());
        return DoubleStream.concat(
                        DoubleStream.of(fundamental.rms(), Math.toDegrees(Math.IEEEremainder(lag, 2 * Math.PI)), thd),
                        Arrays.stream(shares, 0, LAST_LISTED - 1))
                .toArray();
    }

    /** Each level's share of the energy, finest first. A cycle is transformed alone, as it wraps around by nature. */
    static double[] wavelets(Cycles cycles) {
        Wavelet wavelet = new DaubechiesWavelet(4);
        double[] energies = new double[LEVELS + 1];
        for (int cycle = 0; cycle < cycles.count(); cycle++) {
            double[] coefficients = cycles.resampled(cycles.current(), cycle);
            wavelet.transform(coefficients);
            for (int level = 0; level <= LEVELS; level++) {
                int end = Cycles.POINTS >> level;
                for (int i = level == LEVELS ? 0 : end / 2; i < end; i++) {
                    energies[level] += coefficients[i] * coefficients[i];
                }
            }
        }
        double total = Arrays.stream(energies).sum();
        return Arrays.stream(energies).map(energy -> energy / total).toArray();
    }
}
