package org.nilm.eval.metrics;

import org.nilm.data.options.Component;

/**
 * The plug point for metrics of an estimated power trace. A benchmark scores each target in each test range by it,
 * stores the scores, and gives their means in its results and its report. {@link #name} is the key in {@code
 * results.csv}, and must differ from those of the standard metrics.
 *
 * <p>A metric is shown a whole test range at once, so a benchmark that uses one keeps eight bytes for each sample of
 * each target.
 */
public interface Metric extends Component {
    /** The score of one target, or the reason why it has none. At least one sample has values. */
    Score score(Comparison comparison);

    /** The heading of its column in a report, with any unit. */
    default String heading() {
        return name();
    }

    /** The decimals that a report shows. */
    default int decimals() {
        return 3;
    }
}
