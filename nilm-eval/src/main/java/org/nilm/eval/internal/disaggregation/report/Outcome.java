package org.nilm.eval.internal.disaggregation.report;

import java.nio.file.Path;
import java.util.List;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;

/** A finished pipeline cell, with the descriptions of its data. */
record Outcome(CellResult result, Path folder, Data test, List<Data> training) {
    /** A finished data cell. */
    record Data(DataResult summary, Path folder) {}
}
