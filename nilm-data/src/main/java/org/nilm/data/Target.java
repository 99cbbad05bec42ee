package org.nilm.data;

/**
 * What a model estimates.
 *
 * @param onWatts the power from which the target counts as on, by the threshold policy in force
 */
public record Target(String name, double onWatts) {}
