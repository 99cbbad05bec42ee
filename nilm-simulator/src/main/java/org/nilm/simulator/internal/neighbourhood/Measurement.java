package org.nilm.simulator.internal.neighbourhood;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;

/** What a meter reports of one phase or circuit, in the paper's units: kW, kvar, kVA, kWh, volts and amperes. */
final class Measurement {
    private static final double NOMINAL_VOLTS = 230;
    private static final double VOLTS_LOST_PER_WATT = 0.0009;

    private final int[] stamps;
    private final double[] watts;
    private final double[] vars;
    private final Supplier<double[]> supply;

    private Measurement(int[] stamps, double[] watts, double[] vars, Supplier<double[]> supply) {
        this.stamps = stamps;
        this.watts = watts;
        this.vars = vars;
        this.supply = supply;
    }

    /** Measures a trace to the watt, with a calibration error and noise that is a share of the load. */
    static Measurement of(
            TruePower trace, Device device, int[] stamps, double gain, double noise, SplittableRandom random) {
        double[] watts = device.observe(trace.span(), stamps, trace.active());
        double[] vars = device.observe(trace.span(), stamps, trace.reactive());
        for (int i = 0; i < watts.length; i++) {
            if (watts[i] != 0) {
                double spread = 0.15 + noise * Math.abs(watts[i]);
                watts[i] = Math.rint(gain * watts[i] + spread * RandomStreams.noise(random));
                vars[i] = Math.rint(gain * vars[i] + spread * RandomStreams.noise(random));
            }
        }
        return new Measurement(stamps, watts, vars, () -> device.observe(trace.span(), stamps, trace.supply()));
    }

    Measurement plus(Measurement other) {
        return new Measurement(
                stamps, each(i -> watts[i] + other.watts[i]), each(i -> vars[i] + other.vars[i]), supply);
    }

    double[] active() {
        return each(i -> watts[i] / 1000);
    }

    double[] reactive() {
        return each(i -> vars[i] / 1000);
    }

    double[] apparent() {
        return each(i -> Math.rint(voltAmperes(i)) / 1000);
    }

    double[] voltage() {
        double[] share = supply.get();
        return each(i -> Math.rint(10 * (NOMINAL_VOLTS * share[i] - VOLTS_LOST_PER_WATT * watts[i])) / 10);
    }

    double[] current() {
        double[] volts = voltage();
        return each(i -> Math.rint(1000 * voltAmperes(i) / volts[i]) / 1000);
    }

    /** The grid runs slightly fast when its voltage is high. */
    double[] frequency() {
        double[] share = supply.get();
        return each(i -> Math.rint(5000 + 150 * (share[i] - 1)) / 100);
    }

    /** The power factor, with {@code full} for a resistor. */
    double[] powerFactor(int full) {
        return each(i -> voltAmperes(i) == 0 ? full : Math.rint(100 * watts[i] / voltAmperes(i)) * full / 100);
    }

    double[] activeEnergy() {
        return counter(watts, 1);
    }

    double[] inductiveEnergy() {
        return counter(vars, 1);
    }

    double[] capacitiveEnergy() {
        return counter(vars, -1);
    }

    /** A register that counts one direction of flow from the start of the file. */
    private double[] counter(double[] power, int direction) {
        double[] counter = new double[power.length];
        double wattSeconds = 0;
        for (int i = 1; i < counter.length; i++) {
            wattSeconds += Math.max(0, direction * power[i]) * (stamps[i] - stamps[i - 1]);
            counter[i] = Math.floor(wattSeconds / FileSpan.HOUR) / 1000;
        }
        return counter;
    }

    private double voltAmperes(int i) {
        return Math.sqrt(watts[i] * watts[i] + vars[i] * vars[i]);
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[watts.length];
        Arrays.setAll(values, value);
        return values;
    }
}
