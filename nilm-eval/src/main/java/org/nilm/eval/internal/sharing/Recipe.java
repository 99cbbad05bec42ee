package org.nilm.eval.internal.sharing;

import org.nilm.data.options.Component;

/** A component as part of a key. Its text is compared too, since equal maps may hold their entries in another order. */
record Recipe(Component options, String text) {
    static Recipe of(Component options) {
        return new Recipe(options, options.toString());
    }
}
