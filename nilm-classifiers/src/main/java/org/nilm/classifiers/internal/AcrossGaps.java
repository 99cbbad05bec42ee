package org.nilm.classifiers.internal;

import org.nilm.classifiers.Model;

/**
 * A model that is handed the mains with their gaps, as NaN, and not one unbroken stretch at a time. It needs to have
 * been trained with gaps. What it estimates within one is dropped.
 */
public interface AcrossGaps extends Model {}
