package org.nilm.eval.support.run;

import java.util.List;

/**
 * A kind of benchmark, chosen by the {@code study} key of a config and found by {@link java.util.ServiceLoader}. It
 * splits a config into cells; the runner computes them, and its {@link Reporter} turns them into a report.
 */
public interface Study {
    String name();

    /** The options record that the config's keys, other than {@code name}, {@code study} and {@code data}, fill. */
    Class<? extends Record> configType();

    /** Refuses whatever cannot work, and lists the cells. It trains nothing. */
    Plan plan(Workspace workspace);

    /** The cells of a run, and its config as a record of {@link #configType} with nothing left implicit. */
    record Plan(Record config, List<Cell> cells) {}
}
