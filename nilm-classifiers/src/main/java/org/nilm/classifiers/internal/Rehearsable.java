package org.nilm.classifiers.internal;

import org.nilm.classifiers.Trainer;

/** A trainer with a cheap form, by which an ensemble judges it without paying for it twice. */
public interface Rehearsable {
    /** The same method at a fraction of the effort. It can also tune this trainer's models. */
    Trainer rehearsal();
}
