package org.nilm.energy.internal.optimiser;

import org.nilm.data.InputException;

/** A problem's requirements conflict, or time ran out before any schedule was found. */
public final class NoScheduleException extends InputException {
    private static final long serialVersionUID = 1L;

    NoScheduleException(String message) {
        super(message);
    }
}
