package org.nilm.classifiers.internal.reference;

import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/** The standard deviation and the largest value of the training mains, each at least 1 W. */
record MainsMoments(double deviation, double largest) {

    static MainsMoments of(TrainingSet data) {
        double sum = 0;
        double squares = 0;
        double largest = 1;
        for (Segment segment : data.segments()) {
            for (float watts : segment.mains().power()) {
                sum += watts;
                squares += (double) watts * watts;
                largest = Math.max(largest, watts);
            }
        }
        double mean = sum / data.samples();
        return new MainsMoments(Math.sqrt(Math.max(1, squares / data.samples() - mean * mean)), largest);
    }
}
