package org.nilm.simulator.internal.neighbourhood;

import java.util.SplittableRandom;

/**
 * How a kind of load draws power.
 *
 * @param reactiveShare vars for each watt; negative for a capacitive load
 * @param inrush the excess at the start, as a multiple of the running power
 * @param settleSeconds the time constant in which that excess decays
 * @param ripple the noise while it runs, as a share of its power
 * @param voltageExponent 2 for a resistor, and 0 for a regulated supply
 */
record LoadModel(double reactiveShare, double inrush, double settleSeconds, double ripple, double voltageExponent) {
    static final LoadModel HEATER = new LoadModel(0.01, 0.025, 20, 0.002, 2);
    static final LoadModel LAMP = new LoadModel(-0.35, 0.1, 1, 0.004, 1);
    static final LoadModel ELECTRONICS = new LoadModel(-0.45, 0.5, 1.5, 0.05, 0);
    static final LoadModel STANDBY = new LoadModel(-0.8, 0, 1, 0, 0);
    static final LoadModel PUMP = new LoadModel(0.62, 1.6, 0.8, 0.008, 1);
    static final LoadModel COMPRESSOR = new LoadModel(0.75, 7, 0.7, 0.01, 1);
    static final LoadModel BRUSHED_MOTOR = new LoadModel(0.25, 1.1, 0.8, 0.04, 1);
    static final LoadModel DRUM = new LoadModel(1.1, 0.6, 1.2, 0.14, 0);
    static final LoadModel MAGNETRON = new LoadModel(0.28, -0.75, 1.4, 0.008, 1);
    static final LoadModel INVERTER_DRIVE = new LoadModel(-0.18, 0, 1, 0.012, 0);

    /** Another maker's version of this load. */
    LoadModel varied(SplittableRandom model) {
        return new LoadModel(
                reactiveShare * model.nextDouble(0.7, 1.3),
                inrush * model.nextDouble(0.7, 1.2),
                settleSeconds * model.nextDouble(0.7, 1.4),
                ripple * model.nextDouble(0.7, 1.4),
                voltageExponent);
    }
}
