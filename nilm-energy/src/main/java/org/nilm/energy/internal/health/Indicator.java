package org.nilm.energy.internal.health;

import java.util.List;

/** What is measured of an appliance on each day. */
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
