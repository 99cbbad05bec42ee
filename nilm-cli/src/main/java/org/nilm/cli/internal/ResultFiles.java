package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.nilm.data.InputException;
import org.nilm.data.support.output.Destination;
import org.nilm.data.support.output.SeriesWriter;

/** Tells an earlier result, which a command may write over, from readings that may exist nowhere else. */
final class ResultFiles {
    private static final int HEAD_BYTES = 1 << 16;

    /** A file with no number below its first line is a placeholder, not a meter's log. */
    private static final Pattern READING = Pattern.compile("[\\r\\n].*\\d");

    /** A header and then a time as nilm writes it. */
    private static final Pattern RESULT = Pattern.compile("time,[^\\n]*\\n[\\d-]+T[\\d:.]+Z,");

    private static final Pattern EXPORT = Pattern.compile("time,mains[,\\n]");

    private ResultFiles() {}

    /** Refuses a CSV that nilm did not write, and an exported house unless another export is to take its place. */
    static void requireReplaceable(String out, boolean byExport) {
        String name = out.toLowerCase(Locale.ROOT);
        Path file = Path.of(out);
        if (out.equals(Destination.STANDARD_OUTPUT)
                || name.endsWith(".mat")
                || !Files.isRegularFile(file)
                || file.toFile().length() == 0) {
            return;
        }
        if (name.endsWith(".parquet")
                ? !SeriesWriter.isOwnParquet(file, byExport)
                : !isReplaceable(file, name.endsWith(".gz"), byExport)) {
            throw new InputException(
                    "--out " + out
                            + " would replace a file that is not an earlier result of this command. Choose another name, or delete the file first.");
        }
    }

    private static boolean isReplaceable(Path file, boolean compressed, boolean byExport) {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = compressed ? new GZIPInputStream(raw) : raw) {
            String head = new String(in.readNBytes(HEAD_BYTES), UTF_8);
            boolean earlierResult = RESULT.matcher(head).lookingAt()
                    && (byExport || !EXPORT.matcher(head).lookingAt());
            return earlierResult || !READING.matcher(head).find();
        } catch (IOException e) {
            // What cannot be read may be readings.
            return false;
        }
    }
}
