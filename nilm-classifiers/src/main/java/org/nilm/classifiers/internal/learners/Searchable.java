package org.nilm.classifiers.internal.learners;

import java.util.List;
import java.util.Map;

/** A classifier that knows which of its settings are worth a search. */
public interface Searchable {
    /** The values to try for each key, written as for {@link Tuned#search()}. */
    Map<String, List<String>> searchSpace();
}
