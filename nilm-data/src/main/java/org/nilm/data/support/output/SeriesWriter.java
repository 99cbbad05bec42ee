package org.nilm.data.support.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.nilm.data.Grid;
import org.nilm.data.internal.containers.ParquetSeries;
import org.nilm.data.internal.containers.ParquetTable;

/** Takes the columns of a result, a chunk at a time, in time order. */
public interface SeriesWriter {
    void append(Grid grid, List<float[]> columns);

    /** Writes a result to a file, whole or not at all, in the format that its name asks for; {@code -} is standard output. */
    static void write(String out, List<String> names, Consumer<SeriesWriter> content) {
        if (out.toLowerCase(Locale.ROOT).endsWith(".mat")) {
            MatSeriesWriter.write(Path.of(out), names, content);
        } else if (out.toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            Destination.write(
                    out, stream -> ParquetSeries.write(stream, names, chunks -> content.accept(chunks::accept)));
        } else {
            Destination.write(out, stream -> content.accept(new CsvSeriesWriter(stream, names)));
        }
    }

    /** Whether a Parquet file is one that {@link #write} made and, unless that is allowed, no export of a house. */
    static boolean isOwnParquet(Path file, boolean mayHoldMains) {
        return ParquetTable.ownColumns(file)
                .filter(names -> mayHoldMains || !names.contains("mains"))
                .isPresent();
    }
}
