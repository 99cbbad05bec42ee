package org.nilm.energy.internal.faults;

/** How the rows are divided into those that are learnt from and those that are tested. */
public enum FoldScheme {
    /** Chained where that can work, and else days or episodes. */
    AUTO,
    /** Each block of consecutive rows is tested on what was learnt from those before it. */
    CHAINED,
    /** Whole days are held out in turn. */
    DAYS,
    /** Whole faults are held out in turn, and the normal time by days. */
    EPISODES,
    /** The detector is trained, and nothing is tested. */
    NONE
}
