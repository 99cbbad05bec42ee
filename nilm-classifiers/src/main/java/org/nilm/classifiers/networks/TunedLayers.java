package org.nilm.classifiers.networks;

/** Which layers tuning may change. */
public enum TunedLayers {
    ALL,
    /** Only the two dense layers on top. */
    HEAD;

    static final String HELP = "The layers that tuning changes: all, or head, which freezes all but the dense layers";
}
