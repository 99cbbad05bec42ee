package org.nilm.energy.internal.microgrid;

import java.util.Locale;

/** Writes files to Kriett and Salani's specification. Every value is made up. */
public final class MicrogridFiles {
    private static final String HEADER =
            "Date and Time,Weekday,Global Solar Irradiance,Ambient Air Temperature,C^mgd_t (CH),C^mgd_t (SE),C^mgd_t (WDK),C^ngs_t,"
                    + "\"P^{esp,eim}_t\",\"P^{tsp,tim}_t\",\"P^{ael,eex}_t\",Allowed Operating Time Dishwasher 1,Allowed Operating Time Dishwasher 2,K^evh_t,"
                    + "\"E^{evh,ub}_t\",\"E^{evh,lb}_t\",\"P^{hhw,tex}_t\",U^fri_t\n";

    private MicrogridFiles() {}

    /** Two days of quarter hours from Monday 1 May 2006. The vehicle stays from 18:00 to 07:00 and needs 6 kWh. */
    public static String text() {
        StringBuilder text = new StringBuilder(HEADER);
        for (int t = 0; t < 192; t++) {
            int hour = t % 96 / 4;
            boolean sunny = hour >= 10 && hour < 14;
            boolean connected = t >= 72 && t <= 124;
            text.append(String.format(
                    Locale.ROOT,
                    "%.5f,%s,%d,12.5,%s,0.015,0.025,0.009,%d,%d,400,%d,%d,%d,%d,%d,1000,%d\n",
                    38838 + t / 96.0,
                    t < 96 ? "Monday" : "Tuesday",
                    sunny ? 600 : 0,
                    hour < 6 ? "0.005" : "0.02",
                    sunny ? 300 : 0,
                    sunny ? 500 : 0,
                    t >= 80 && t < 120 ? 1 : 0,
                    t >= 150 && t < 170 ? 1 : 0,
                    t == 72 || t == 124 ? 1 : 0,
                    connected ? 16_000 : 0,
                    t == 124 ? 10_000 : connected ? 4000 : 0,
                    t % 3 == 0 ? 1 : 0));
        }
        return text.toString();
    }
}
