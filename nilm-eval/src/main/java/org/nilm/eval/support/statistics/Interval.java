package org.nilm.eval.support.statistics;

/** A 95 % confidence interval. */
public record Interval(double low, double high) {}
