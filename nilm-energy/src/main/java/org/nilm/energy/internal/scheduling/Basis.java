package org.nilm.energy.internal.scheduling;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.optimiser.Problem;

/** What the modules of a config are added to: a house, or the microgrid file. */
interface Basis {
    /**
     * The whole range, NaN in long gaps.
     *
     * @param jobs holds the runs that were found in traces
     */
    record Readings(Problem problem, double[] air, JobBuilder jobs) {}

    /** Finds runs in a pipeline's estimates if one is given, and else in the best traces there are. */
    Readings read(Optional<Disaggregation.Estimates> estimates, Progress progress);

    /** The zone of the config's hours. */
    ZoneId zone();

    /** All that decides the readings, beside the config's modules. */
    String identity();

    /** Sentences for the report on where the data came from. */
    List<String> sources();

    default List<Table> tables() {
        return List.of();
    }

    /** Whether reading trains nothing, because every detected job has a sub-meter. */
    default boolean isMetered() {
        return true;
    }

    /** The pipelines whose plans are settled against the sub-meters. */
    default List<Disaggregation.Estimates> judged() {
        return List.of();
    }
}
