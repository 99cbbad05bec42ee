package org.nilm.energy.internal.health;

import java.util.List;

/**
 * What is measured of an appliance on each day.
 *
 * <p>An appliance that is on for a tenth of a usual day in six cycles or more, or nearly always, runs by itself. Any
 * other is started by hand, and how often says nothing of its health.
 *
 * <ul>
 *   <li>Running power (W). In {@code days.csv}: {@code power}. Runs by itself: The median while on. Started by hand: A
 *       cycle's mean while on.
 *   <li>Cycle length (min). In {@code days.csv}: {@code duration}. Runs by itself: The length below which a quarter of
 *       the running time is spent, which open doors and defrosting hardly move. Started by hand: The day's median.
 *   <li>Longest cycle (min). In {@code days.csv}: {@code longest}. Runs by itself: Within the day.
 *   <li>On-time (%). In {@code days.csv}: {@code duty}. Runs by itself: The share of the day.
 *   <li>Energy (Wh). In {@code days.csv}: {@code daily_energy}, {@code cycle_energy}. Runs by itself: Of the day.
 *       Started by hand: Of a cycle.
 * </ul>
 */
public enum Indicator {
    POWER("running power", "W"),
    DURATION("cycle length", "min"),
    LONGEST("longest cycle", "min"),
    DUTY("on-time", "%"),
    DAILY_ENERGY("daily energy", "Wh"),
    CYCLE_ENERGY("energy per cycle", "Wh");

    private final String words;
    private final String unit;

    Indicator(String words, String unit) {
        this.words = words;
        this.unit = unit;
    }

    /** How often an appliance is started by hand says nothing of its health, so only its cycles count then. */
    static List<Indicator> of(boolean automatic) {
        return automatic
                ? List.of(POWER, DURATION, LONGEST, DUTY, DAILY_ENERGY)
                : List.of(POWER, DURATION, CYCLE_ENERGY);
    }

    public String words() {
        return words;
    }

    public String unit() {
        return unit;
    }
}
