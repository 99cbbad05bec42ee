package org.nilm.classifiers;

import java.util.List;
import java.util.Map;
import org.nilm.data.State;
import org.nilm.data.options.Component;

/**
 * The plug point for event classifiers: options that learn classes from rows of features. The same options, examples
 * and seed give the same result.
 */
public interface Classifier extends Component {
    /** Learns from at least one row. Rows may hold NaN, and may all be of one class. */
    Fitted fit(Examples examples, long seed);

    /** Rebuilds what these same options fitted, from what it saved. */
    Fitted load(State state);

    /**
     * The options that are worth a search, by their keys in a config. Each has values to try, or ranges such as
     * {@code 0.1..100}.
     */
    default Map<String, List<String>> searchSpace() {
        return Map.of();
    }

    /** A trained classifier. It is immutable and thread-safe. */
    interface Fitted {
        /** The probability of each class, summing to 1. */
        double[] probabilities(double[] row);

        void save(State state);
    }
}
