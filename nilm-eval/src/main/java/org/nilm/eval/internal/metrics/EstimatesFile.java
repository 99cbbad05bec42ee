package org.nilm.eval.internal.metrics;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;

/** A table of estimates that nilm or any other tool wrote: a time, and a column of power for each target. */
public record EstimatesFile(Path file, TimedTable table) {
    public static EstimatesFile read(Path file, Progress progress) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is not a file. Give a table of estimates, such as nilm apply writes.");
        }
        TimedTable table = TimedTable.read(List.of(file), new ReadOptions(), progress);
        table.notes().forEach(progress::note);
        return new EstimatesFile(file, table);
    }

    public List<String> targets() {
        return table.names().stream()
                .filter(name -> !name.equalsIgnoreCase("mains"))
                .toList();
    }
}
