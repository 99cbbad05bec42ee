package org.nilm.classifiers.general;

import java.util.Arrays;
import java.util.function.Function;
import org.nilm.classifiers.internal.ReadsWholeRecord;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

/** A model whose network is the built-in one, or comes from it. Tuning goes on from there. */
sealed interface PretrainedModel extends ReadsWholeRecord permits GeneralModel, FineTunedModel {
    GeneralNetwork network();

    /** For each target, its output of the network. */
    int[] outputs();

    /** By target. */
    Gate[] byMinute(Regridded minutes);

    @Override
    default Function<Grid, Gate[]> gatesWithin(Mains mains) {
        Regridded minutes = Regridded.toMinutes(mains.grid(), mains.power());
        Gate[] gates = byMinute(minutes);
        return part -> Arrays.stream(gates)
                .map(gate -> Regridded.spread(gate, minutes.grid(), part))
                .toArray(Gate[]::new);
    }

    @Override
    default boolean readsGaps() {
        return true;
    }

    @Override
    default boolean isPretrained() {
        return true;
    }
}
