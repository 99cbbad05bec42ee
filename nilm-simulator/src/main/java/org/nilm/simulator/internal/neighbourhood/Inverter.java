package org.nilm.simulator.internal.neighbourhood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.neighbourhood.DeviceLog.Entry;

/** TH1's 6 kW of panels and its 11.5 kWh battery, which takes any surplus and covers any shortfall that it can. */
final class Inverter {
    private static final double PANEL_WATTS = 6000;
    private static final double BATTERY_WATTS = 5000;
    private static final double CAPACITY_WATT_HOURS = 11_500;
    private static final double RESERVE = 0.1;
    private static final double EFFICIENCY = 0.96;

    private final Weather weather;
    private double wattHours = CAPACITY_WATT_HOURS / 2;

    Inverter(Weather weather) {
        this.weather = weather;
    }

    /** Runs through a span, which must follow the last, and gives the readings at the stamps. */
    List<Entry> run(FileSpan span, float[] houseWatts, int[] stamps) {
        int minutes = span.seconds() / FileSpan.MINUTE;
        double[] pv = new double[minutes];
        double[] discharge = new double[minutes];
        double[] charge = new double[minutes];
        for (int minute = 0; minute < minutes; minute++) {
            pv[minute] = PANEL_WATTS * weather.panelOutput(span.start() + (long) minute * FileSpan.MINUTE);
            double wanted = houseWatts[minute * FileSpan.MINUTE] / EFFICIENCY - pv[minute];
            double most = Math.min(BATTERY_WATTS, 60 * (wattHours - RESERVE * CAPACITY_WATT_HOURS));
            double least = -Math.min(BATTERY_WATTS, 60 * (CAPACITY_WATT_HOURS - wattHours));
            discharge[minute] = Math.max(least, Math.min(most, wanted));
            wattHours -= discharge[minute] / 60;
            charge[minute] = 100 * wattHours / CAPACITY_WATT_HOURS;
        }
        IntToDoubleFunction output = minute -> EFFICIENCY * (pv[minute] + discharge[minute]);
        return List.of(
                entry("INVDCP_sys", stamps, 1000, minute -> pv[minute]),
                entry("INVBCDP", stamps, 1000, minute -> discharge[minute]),
                entry("INVAP_sys", stamps, 1000, output),
                entry(
                        "INVPMAP_sys",
                        stamps,
                        1000,
                        minute -> houseWatts[minute * FileSpan.MINUTE] - output.applyAsDouble(minute)),
                entry("INVBSC", stamps, 1, minute -> charge[minute]));
    }

    private static Entry entry(String stem, int[] stamps, int divisor, IntToDoubleFunction byMinute) {
        return Entry.of(
                stem,
                () -> Arrays.stream(stamps)
                        .mapToDouble(stamp -> Math.rint(byMinute.applyAsDouble(stamp / FileSpan.MINUTE)) / divisor)
                        .toArray());
    }
}
