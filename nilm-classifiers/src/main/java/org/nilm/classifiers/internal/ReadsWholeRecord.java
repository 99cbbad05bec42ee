package org.nilm.classifiers.internal;

import java.util.function.Function;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

/** A gated model that reads weeks at once, at a period of its own. Its gates for a long stretch are small until they are put on a finer grid. */
public interface ReadsWholeRecord extends Gated {
    /** Reads all the mains once, and gives the gates for any part of their grid. */
    Function<Grid, Gate[]> gatesWithin(Mains mains);

    @Override
    default Gate[] gates(Mains mains) {
        return gatesWithin(mains).apply(mains.grid());
    }
}
