package org.nilm.data.options;

import org.nilm.data.InputException;

/** An option has a value that cannot be used. Whoever read the option adds where it was written. */
public final class OptionException extends InputException {
    private static final long serialVersionUID = 1L;

    private final String key;

    /** The problem continues the key as a sentence: {@code "must be above 0, not -5"}. */
    public OptionException(String key, String problem) {
        super("'" + key + "' " + problem + ".");
        this.key = key;
    }

    public String key() {
        return key;
    }
}
