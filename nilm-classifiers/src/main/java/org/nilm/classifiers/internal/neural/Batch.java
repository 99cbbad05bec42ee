package org.nilm.classifiers.internal.neural;

/** Windows of equal length. Inputs and labels run by window, then by time, then by channel. */
public record Batch(int windows, float[] inputs, float[] labels) {}
