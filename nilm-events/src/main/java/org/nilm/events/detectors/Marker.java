package org.nilm.events.detectors;

import java.util.BitSet;

/** The part in which the built-in detectors differ: a test that marks the samples where one channel may change. */
interface Marker {
    /** How many samples it reads to either side of the one it tests, and how far behind that one it may set a mark. */
    int reach();

    /** Tests samples {@code from} up to {@code to}, which follow those of the last call wherever they now lie. */
    void mark(float[] values, int from, int to, BitSet marks);
}
