package org.nilm.energy.internal.microgrid;

/** The columns of numbers in Kriett and Salani's file, headed as their specification heads them. */
public enum MicrogridColumn {
    IRRADIANCE("Global Solar Irradiance", "W/m2"),
    AIR("Ambient Air Temperature", "°C"),
    RATE_CH("C^mgd_t (CH)", Units.RATE),
    RATE_SE("C^mgd_t (SE)", Units.RATE),
    RATE_WDK("C^mgd_t (WDK)", Units.RATE),
    GAS_RATE("C^ngs_t", Units.RATE),
    PV("P^{esp,eim}_t", "W"),
    SOLAR_HEAT("P^{tsp,tim}_t", "W"),
    LOAD("P^{ael,eex}_t", "W"),
    DISHWASHER_1("Allowed Operating Time Dishwasher 1", Units.BINARY),
    DISHWASHER_2("Allowed Operating Time Dishwasher 2", Units.BINARY),
    VEHICLE_PULSE("K^evh_t", Units.BINARY),
    VEHICLE_MOST("E^{evh,ub}_t", "Wh"),
    VEHICLE_LEAST("E^{evh,lb}_t", "Wh"),
    HEAT_DEMAND("P^{hhw,tex}_t", "W"),
    FRIDGE("U^fri_t", Units.BINARY);

    final String heading;
    final String unit;

    MicrogridColumn(String heading, String unit) {
        this.heading = heading;
        this.unit = unit;
    }

    static final class Units {
        static final String RATE = "0.01 CHF/Wh";
        static final String BINARY = "0 or 1";

        private Units() {}
    }
}
