package org.nilm.classifiers.boosting;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * Keeps a fixed number of rows from a stream, the important ones more likely, with weights under which any sum over them
 * estimates the sum over the stream without bias (priority sampling).
 */
final class Reservoir {
    record Row(float[] features, float label, double importance, double priority) {}

    private final int capacity;
    private final PriorityQueue<Row> kept = new PriorityQueue<>(Comparator.comparingDouble(Row::priority));
    /** The highest priority that was turned away. */
    private double bar;

    Reservoir(int capacity) {
        this.capacity = capacity;
    }

    /** Copies the features if it keeps them. The importance is above 0. */
    void offer(float[] features, float label, double importance, SplittableRandom random) {
        double priority = importance / (1 - random.nextDouble());
        float[] copy;
        if (kept.size() < capacity) {
            copy = features.clone();
        } else if (priority > kept.element().priority()) {
            Row dropped = kept.remove();
            bar = Math.max(bar, dropped.priority());
            copy = dropped.features();
            System.arraycopy(features, 0, copy, 0, copy.length);
        } else {
            bar = Math.max(bar, priority);
            return;
        }
        kept.add(new Row(copy, label, importance, priority));
    }

    boolean isEmpty() {
        return kept.isEmpty();
    }

    List<Row> rows() {
        return List.copyOf(kept);
    }

    double weightOf(Row row) {
        return Math.max(1, bar / row.importance());
    }
}
