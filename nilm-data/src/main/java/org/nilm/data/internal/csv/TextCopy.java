package org.nilm.data.internal.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.nilm.data.InputException;

/** Writes a table that is in another form as a plain text table, which disappears with the process. */
final class TextCopy {
    static final char SEPARATOR = ',';

    private static final long ALLOWANCE_BYTES = 128L << 20;

    /** Packed columns of a steady meter shrink more than gzipped text does. */
    private static final int MOST_RATIO = 1000;

    private TextCopy() {}

    /** @param rows hands each row's cells to the consumer that it is given */
    static Path of(Path file, Consumer<Consumer<List<String>>> rows) {
        try {
            Path copy = Files.createTempFile("nilm-table-", ".csv");
            copy.toFile().deleteOnExit();
            long limit = ALLOWANCE_BYTES + MOST_RATIO * Files.size(file);
            long[] written = {0};
            try (CsvWriter csv = CsvWriter.builder()
                    .fieldSeparator(SEPARATOR)
                    .lineDelimiter(LineDelimiter.LF)
                    .build(copy)) {
                rows.accept(cells -> {
                    for (String cell : cells) {
                        written[0] += cell.length() + 1;
                    }
                    if (written[0] > limit) {
                        throw new InputException(file + " unpacks to more than " + MOST_RATIO
                                + " times its size, which is the limit. If it really is meter data, save it as CSV.");
                    }
                    csv.writeRecord(cells);
                });
            }
            return copy;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    file + " cannot be unpacked into the temporary folder: " + e.getMessage()
                            + ". Set JAVA_OPTS=-Djava.io.tmpdir=FOLDER to one with room.",
                    e);
        }
    }
}
