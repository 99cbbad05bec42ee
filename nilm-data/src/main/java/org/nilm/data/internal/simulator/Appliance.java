package org.nilm.data.internal.simulator;

/** One particular appliance in one household. */
interface Appliance {
    /** Draws the uses that begin on the pen's day. They may last into the next. */
    void drawDay(Pen pen);
}
