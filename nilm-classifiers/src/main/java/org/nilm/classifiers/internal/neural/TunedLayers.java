package org.nilm.classifiers.internal.neural;

/** Which layers tuning may change. */
public enum TunedLayers {
    ALL,
    /** Only the dense layers on top; the convolutions are frozen. */
    HEAD
}
