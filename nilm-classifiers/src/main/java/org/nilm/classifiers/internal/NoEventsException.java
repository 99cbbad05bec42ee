package org.nilm.classifiers.internal;

import org.nilm.data.InputException;

/** The mains hold too few events for a method that learns from nothing else. An ensemble can do without it. */
public final class NoEventsException extends InputException {
    private static final long serialVersionUID = 1L;

    public NoEventsException(String message) {
        super(message);
    }
}
