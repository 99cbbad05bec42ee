package org.nilm.energy.internal.plant;

import java.util.List;
import java.util.SplittableRandom;

/** One chiller, cooling tower and pump, in steps of ten minutes. Degrees Celsius, kW and litres a second. */
final class PlantState {
    static final List<String> SENSORS = List.of(
            "outside_temp",
            "wet_bulb_temp",
            "supply_temp",
            "return_temp",
            "flow",
            "chiller_power",
            "tower_in_temp",
            "tower_out_temp",
            "fan_speed",
            "fan_power",
            "pump_speed",
            "pump_power");

    /** Heat that a litre of water takes for each degree, in kJ. */
    private static final double WATER = 4.19;

    private static final double CAPACITY = 700;
    private static final double SETPOINT = 6.5;
    private static final double CONDENSER_FLOW = 40;

    enum Status {
        RUNNING(0),
        TOWER_FAN_FAILURE(21),
        CHILLER_CYCLING(35),
        PUMP_DEGRADATION(48);

        private final int code;

        Status(int code) {
            this.code = code;
        }

        int code() {
            return code;
        }
    }

    private final SplittableRandom random;
    private double weather;
    private double dryness;
    private double occupancy;
    private double towerOut = 22;
    private double swing = 1;

    PlantState(SplittableRandom random) {
        this.random = random;
    }

    /** The sensors' readings, in the order of {@link #SENSORS}. A fault's strength is from 0 to 1. */
    double[] advance(double hours, Status status, double strength) {
        weather = 0.997 * weather + 0.2 * random.nextGaussian();
        dryness = 0.99 * dryness + 0.15 * random.nextGaussian();
        occupancy = 0.95 * occupancy + 0.02 * random.nextGaussian();
        double daily = Math.sin(2 * Math.PI * (hours - 9) / 24);
        double outside = 22 - 4 * Math.cos(2 * Math.PI * (hours / 24 + 100) / 365) + 5 * daily + weather;
        double wetBulb = outside - Math.max(0.5, 5 + 2 * daily + dryness);
        boolean working = hours / 24 % 7 < 5 && hours % 24 >= 7 && hours % 24 < 19;
        double load = Math.max(0.2, Math.min(1, 0.4 + 0.025 * (outside - 22) + (working ? 0.2 : 0) + occupancy));

        // A cycling chiller overshoots and undershoots its load in turn.
        swing = random.nextDouble() < 0.8 ? -swing : swing;
        double cycling = status == Status.CHILLER_CYCLING ? strength * swing : 0;
        double supply = SETPOINT - 0.7 * cycling;

        // A worn pump turns faster for the same flow.
        double flow = 10 + 20 * load;
        double pumpSpeed = flow / 36 * (status == Status.PUMP_DEGRADATION ? 1 + 0.15 * strength : 1);

        // A failing fan moves less air than it is asked to, and the tower's water warms over half an hour.
        double fanSpeed = Math.min(1, 0.4 + 0.5 * load + 0.01 * Math.max(0, towerOut - 22));
        double air = fanSpeed * (status == Status.TOWER_FAN_FAILURE ? 1 - 0.25 * strength : 1);
        towerOut += (wetBulb + 1.5 + 3.5 * load / air - towerOut) / 3;

        double chillerPower =
                CAPACITY * load * (0.07 + 0.005 * (towerOut - supply) + 0.02 / load) * (1 + 0.25 * cycling);
        return new double[] {
            degrees(outside),
            degrees(wetBulb),
            degrees(supply),
            degrees(SETPOINT + CAPACITY * load / (WATER * flow)),
            metered(flow),
            metered(chillerPower),
            degrees(towerOut + (CAPACITY * load + chillerPower) / (WATER * CONDENSER_FLOW)),
            degrees(towerOut),
            metered(100 * fanSpeed),
            metered(15 * air * air * air),
            metered(100 * pumpSpeed),
            metered(18 * pumpSpeed * pumpSpeed * flow / 36)
        };
    }

    private double degrees(double value) {
        return value + 0.2 * random.nextGaussian();
    }

    private double metered(double value) {
        return value * (1 + 0.03 * random.nextGaussian());
    }
}
