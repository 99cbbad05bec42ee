package org.nilm.eval.internal.disaggregation.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;

/** A finished pipeline cell, with its options by dotted key and the descriptions of its data. */
record FinishedCell(
        CellResult result,
        Path folder,
        Map<String, String> options,
        Data test,
        List<Data> training,
        List<Data> tuning) {
    /**
     * A finished data cell.
     *
     * @param juror the folder of the built-in model's estimates for its range, if they were made
     */
    record Data(DataResult summary, Path folder, Optional<Path> juror) {}
}
