package org.nilm.classifiers.contract;

/** One named promise of a component. Running it throws {@link AssertionError} if the promise is broken. */
public record Check(String name, Runnable body) {
    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
