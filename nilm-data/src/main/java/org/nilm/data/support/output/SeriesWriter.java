package org.nilm.data.support.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.nilm.data.Grid;

/** Takes the columns of a result, a chunk at a time, in time order. */
public interface SeriesWriter {
    void append(Grid grid, List<float[]> columns);

    /** Writes a result to a file, whole or not at all, in the format that its name asks for; {@code -} is standard output. */
    static void write(String out, List<String> names, Consumer<SeriesWriter> content) {
        if (out.toLowerCase(Locale.ROOT).endsWith(".mat")) {
            MatSeriesWriter.write(Path.of(out), names, content);
        } else {
            Destination.write(out, stream -> content.accept(new CsvSeriesWriter(stream, names)));
        }
    }
}
