package org.nilm.energy.internal.optimiser;

import java.util.Arrays;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A demand for heat that solar collectors, a gas boiler and an electric heater meet through one tank. Arrays are by step. */
public record HotWater(double[] demandWatts, double[] solarWatts, double[] gasPrice, Equipment equipment) {
    public static final String NAME = "heat";
    static final String REQUIREMENT = "the demand for heat";

    /** The tank loses nothing, begins each horizon empty, and spills what it cannot hold. */
    public record Equipment(
            @Help("The most gas power that the boiler takes")
            double boilerWatts,

            @Help("The share of the gas that becomes heat") double boilerEfficiency,

            @Help("The most electric power that the heater takes")
            double electricWatts,

            @Help("The heat from each unit of electricity") double electricCop,
            @Help("The heat that the tank holds") double tankWattHours) {
        public Equipment {
            Require.atLeast("boiler-watts", boilerWatts, 0);
            Require.between("boiler-efficiency", boilerEfficiency, 0.1, 1.2);
            Require.atLeast("electric-watts", electricWatts, 0);
            Require.positive("electric-cop", electricCop);
            Require.atLeast("tank-watt-hours", tankWattHours, 0);
        }

        public Equipment() {
            this(25_000, 0.9, 3000, 1, 15_000);
        }
    }

    /** The heat in the tank after a step; negative if the demand was not met. */
    double next(double tank, int step, double gasWatts, double electricWatts, double hours) {
        double net = solarWatts[step]
                + gasWatts * equipment.boilerEfficiency()
                + electricWatts * equipment.electricCop()
                - demandWatts[step];
        return Math.min(equipment.tankWattHours(), tank + net * hours);
    }

    /** Usually the boiler makes up what the sun and the tank leave wanting, and the heater only what the boiler cannot. */
    void usual(double[] gasWatts, double[] electricWatts, double hours) {
        double tank = 0;
        for (int t = 0; t < gasWatts.length; t++) {
            double lack = Math.max(0, -next(tank, t, 0, 0, hours)) / hours;
            gasWatts[t] = Math.min(equipment.boilerWatts(), lack / equipment.boilerEfficiency());
            double rest = Math.max(0, lack - gasWatts[t] * equipment.boilerEfficiency());
            electricWatts[t] = Math.min(equipment.electricWatts(), rest / equipment.electricCop());
            tank = Math.max(0, next(tank, t, gasWatts[t], electricWatts[t], hours));
        }
    }

    HotWater slice(int from, int to) {
        return new HotWater(
                Arrays.copyOfRange(demandWatts, from, to),
                Arrays.copyOfRange(solarWatts, from, to),
                Arrays.copyOfRange(gasPrice, from, to),
                equipment);
    }
}
