package org.nilm.classifiers.internal.neural;

/** What a network minimises. */
public interface Loss {
    /** The mean loss of rows of outputs against rows of labels. Its derivative goes into {@code gradient}, which is zero. */
    double evaluate(float[] outputs, float[] labels, float[] gradient);
}
