package org.nilm.data.support.output;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.nilm.data.support.files.AtomicFiles;

/** Where a text result goes: standard output for {@code -}, else a file, compressed if its name ends in {@code .gz}. */
public final class Destination {
    public static final String STANDARD_OUTPUT = "-";

    private Destination() {}

    /** The reader of standard output has gone, as {@code head} does. It is no failure. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Closed(Throwable cause) {
            super(cause);
        }
    }

    public static void write(String out, AtomicFiles.Content content) {
        if (out.equals(STANDARD_OUTPUT)) {
            writeStandardOutput(content);
            return;
        }
        AtomicFiles.write(Path.of(out), file -> {
            try (OutputStream stream = out.toLowerCase(Locale.ROOT).endsWith(".gz") ? new QuickGzip(file) : file) {
                content.writeTo(stream);
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            }
        });
    }

    private static void writeStandardOutput(AtomicFiles.Content content) {
        try {
            // System.out would swallow a closed pipe or a full disk.
            OutputStream stream = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
            content.writeTo(stream);
            stream.flush();
        } catch (IOException | UncheckedIOException e) {
            IOException cause = e instanceof IOException io ? io : (IOException) requireNonNull(e.getCause());
            throw String.valueOf(cause.getMessage()).contains("pipe")
                    ? new Closed(e)
                    : new UncheckedIOException("Cannot write the output: " + AtomicFiles.reason(cause) + ".", cause);
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
