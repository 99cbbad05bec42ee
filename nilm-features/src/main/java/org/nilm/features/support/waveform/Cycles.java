package org.nilm.features.support.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.features.support.table.Medians;
import org.nilm.features.support.table.Moments;

/**
 * Consecutive whole mains cycles of voltage and current, with the mean of each removed. Cycles start where the voltage
 * rises through zero, so neither the sample rate nor the mains frequency has to be known.
 */
final class Cycles {
    /** How many points a resampled cycle has. */
    static final int POINTS = 128;

    private static final int FEWEST_SAMPLES = 8;
    /** How far a cycle's length may be from the usual one before it is taken for a dropout or a glitch. */
    private static final double IRREGULAR = 0.1;

    private final double[] starts;
    private final double[] voltage;
    private final double[] current;
    /** How much of each sample's interval lies in the cycles, as a share of their length. */
    private final double[] shares;

    private Cycles(double[] allVoltage, double[] allCurrent, double[] crossings) {
        int from = (int) crossings[0];
        int to = Math.min(allVoltage.length, (int) crossings[crossings.length - 1] + 2);
        starts = Arrays.stream(crossings).map(crossing -> crossing - from).toArray();
        double end = starts[starts.length - 1];
        shares = new double[to - from];
        Arrays.setAll(shares, i -> Math.max(0, Math.min(i + 0.5, end) - Math.max(i - 0.5, starts[0])) / length());
        voltage = centred(Arrays.copyOfRange(allVoltage, from, to));
        current = centred(Arrays.copyOfRange(allCurrent, from, to));
    }

    /**
     * Cuts waveforms into windows of so many cycles, leaving out gaps and irregular cycles. If no window is that long,
     * the longest run of regular cycles is the only one.
     */
    static List<Cycles> windows(double[] voltage, double[] current, int cycles) {
        double[] crossings = risingCrossings(voltage);
        double usual = Medians.of(IntStream.range(1, crossings.length)
                .mapToDouble(i -> crossings[i] - crossings[i - 1])
                .toArray());
        List<Cycles> windows = new ArrayList<>();
        double[] longest = {};
        int first = 0;
        for (int last = 1; last < crossings.length && usual >= FEWEST_SAMPLES; last++) {
            boolean regular = Math.abs((crossings[last] - crossings[last - 1]) / usual - 1) <= IRREGULAR
                    && IntStream.rangeClosed((int) crossings[last - 1], (int) crossings[last] + 1)
                            .allMatch(i -> i >= voltage.length || Double.isFinite(voltage[i] + current[i]));
            if (!regular) {
                first = last;
            } else if (last - first == cycles) {
                windows.add(new Cycles(voltage, current, Arrays.copyOfRange(crossings, first, last + 1)));
                first = last;
            } else if (last - first >= longest.length) {
                longest = Arrays.copyOfRange(crossings, first, last + 1);
            }
        }
        return windows.isEmpty() && longest.length > 0 ? List.of(new Cycles(voltage, current, longest)) : windows;
    }

    /** Positions between samples. The voltage must fall well below its middle before it counts again, against noise. */
    private static double[] risingCrossings(double[] voltage) {
        Moments moments = Moments.of(voltage);
        DoubleStream.Builder crossings = DoubleStream.builder();
        boolean armed = false;
        for (int i = 1; i < voltage.length; i++) {
            double before = voltage[i - 1] - moments.mean();
            double now = voltage[i] - moments.mean();
            armed |= before < -moments.deviation() / 2;
            if (armed && before < 0 && now >= 0) {
                crossings.add(i - now / (now - before));
                armed = false;
            }
        }
        return crossings.build().toArray();
    }

    private double[] centred(double[] values) {
        double mean = mean(i -> values[i]);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private double length() {
        return starts[starts.length - 1] - starts[0];
    }

    int count() {
        return starts.length - 1;
    }

    double samplesPerCycle() {
        return length() / count();
    }

    double[] voltage() {
        return voltage;
    }

    double[] current() {
        return current;
    }

    /** The mean over exactly these cycles of a function of the sample's position. */
    double mean(IntToDoubleFunction function) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i] * function.applyAsDouble(i);
        }
        return sum;
    }

    /** A harmonic's root mean square, and its angle in radians. */
    record Phasor(double rms, double angle) {}

    Phasor harmonic(double[] signal, int order) {
        double turn = -2 * Math.PI * order / samplesPerCycle();
        double turnCos = Math.cos(turn);
        double turnSin = Math.sin(turn);
        double cos = 1;
        double sin = 0;
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < shares.length; i++) {
            real += shares[i] * signal[i] * cos;
            imaginary += shares[i] * signal[i] * sin;
            double nextCos = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = nextCos;
        }
        return new Phasor(Math.sqrt(2) * Math.hypot(real, imaginary), Math.atan2(imaginary, real));
    }

    /** One cycle at {@link #POINTS} points. Faster recordings are averaged, so that their noise does not fold down. */
    double[] resampled(double[] signal, int cycle) {
        int parts = Math.max(1, (int) Math.round(samplesPerCycle() / POINTS));
        double stride = (starts[cycle + 1] - starts[cycle]) / (POINTS * parts);
        double[] points = new double[POINTS];
        for (int part = 0; part < POINTS * parts; part++) {
            double position = starts[cycle] + part * stride;
            int left = (int) position;
            points[part / parts] += (signal[left] + (position - left) * (signal[left + 1] - signal[left])) / parts;
        }
        return points;
    }

    /** The mean of the resampled cycles. */
    double[] typical(double[] signal) {
        double[] mean = new double[POINTS];
        for (int cycle = 0; cycle < count(); cycle++) {
            double[] points = resampled(signal, cycle);
            Arrays.setAll(mean, point -> mean[point] + points[point] / count());
        }
        return mean;
    }
}
