package org.nilm.energy.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.energy.internal.faults.FaultDetector;
import org.nilm.energy.internal.faults.SensorTable;

/** A fault detector in a file, as far as the command line needs it. */
public record StoredDetector(Path file) {
    /** The detector at a path, which may also be the run that made it. */
    public static Optional<StoredDetector> find(Path path) {
        return FaultDetector.find(path).map(StoredDetector::new);
    }

    /** The tables of sensors in a file, a folder or a glob. */
    public static List<Path> tables(String input) {
        return SensorTable.files(input);
    }

    public List<Table> describe() {
        return FaultDetector.load(file).describe();
    }

    public void apply(List<Path> tables, ReadOptions reading, String output, Progress progress) {
        FaultDetector.load(file).apply(tables, reading, output, progress);
    }
}
