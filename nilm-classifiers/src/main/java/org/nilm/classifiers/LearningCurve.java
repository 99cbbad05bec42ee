package org.nilm.classifiers;

/** A loss against the number of training steps. */
public record LearningCurve(String name, double[] steps, double[] losses) {}
