package org.nilm.eval.support.run;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nilm.data.Progress;
import org.nilm.data.support.storage.Json;

/** A kind of cell whose whole result is one record, stored as JSON in a file named after the kind. */
public record CellKind<R extends Record>(String name, Class<R> type) {
    /**
     * A cell of this kind.
     *
     * @param scores what {@code nilm verify} expects to get again
     */
    public Cell cell(
            String label, List<String> identity, Function<Progress, R> work, Function<R, Map<String, Double>> scores) {
        return new Cell(name, label, identity, (folder, progress) -> {
            R result = work.apply(progress);
            Json.write(folder.resolve(file()), result);
            return scores.apply(result);
        });
    }

    /** The results of a run's finished cells, in the order of its plan. */
    public List<R> results(StoredRun run) {
        return run.cells(name).stream().map(cell -> cell.read(file(), type)).toList();
    }

    private String file() {
        return name + ".json";
    }
}
