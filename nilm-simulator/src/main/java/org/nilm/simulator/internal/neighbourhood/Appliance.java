package org.nilm.simulator.internal.neighbourhood;

/** One particular appliance in one household. */
interface Appliance {
    /** Draws the uses that begin on the pen's day. They may last into the next. */
    void drawDay(DayWriter pen);
}
