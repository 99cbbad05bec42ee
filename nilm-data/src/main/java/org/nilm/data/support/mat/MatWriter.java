package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.files.AtomicFiles;

/**
 * Writes a MAT v7 file with datetime variables, which JMatIO cannot. Variables are compressed into a scratch folder as
 * their columns arrive, so they can be filled side by side, each by one thread at a time, in the memory of a column.
 */
public final class MatWriter implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** A datetime variable. Its columns are milliseconds since 1970, and NaT where they are too short. */
    public record Times(String name, int rows, int columns, IntFunction<double[]> column) {}

    private final Path file;
    private final Path scratch;
    private final Map<String, Spool> variables = new TreeMap<>();
    private @Nullable Spool subsystem;

    public MatWriter(Path file) {
        AtomicFiles.requireWritable(file);
        this.file = file;
        this.scratch = file.resolveSibling("." + UUID.randomUUID() + ".partial");
        attempt(() -> Files.createDirectory(scratch));
        scratch.toFile().deleteOnExit();
    }

    /** Starts a matrix of doubles. Give the result each column in turn; short ones are padded with zeros. */
    public Consumer<double[]> matrix(String name, int rows, int columns) {
        Spool spool = add(name);
        spool.write(doublesStart(name, rows, columns));
        return column -> spool.write(column, rows, 0);
    }

    /** Writes a whole matrix of doubles, given column by column. */
    public void write(String name, int rows, double... values) {
        Spool spool = add(name);
        spool.write(doublesStart(name, rows, rows == 0 ? 0 : values.length / rows));
        spool.write(values, values.length, 0);
    }

    /** Writes a column of doubles rounded to whole numbers from 0 to 65,535, in the narrow form MATLAB gives those. */
    public void writeWhole(String name, float[] values) {
        ByteBuffer data = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float value : values) {
            data.putChar((char) Math.max(0, Math.min(Character.MAX_VALUE, Math.round(value))));
        }
        byte[] body = MatBytes.element(MatTypes.UINT16, data.array());
        Spool spool = add(name);
        spool.write(MatBytes.arrayStart(MatTypes.DOUBLE_CLASS, name, values.length, 1, body.length));
        spool.write(body);
    }

    /** Writes all of the file's datetime variables, which share one compressed stream. */
    public void writeTimes(List<Times> all) {
        long bytes = 0;
        for (int i = 0; i < all.size(); i++) {
            Times times = all.get(i);
            add(times.name()).write(DatetimeLayout.reference(times.name(), i + 1));
            bytes += doublesStart("", times.rows(), times.columns()).length + 8L * times.rows() * times.columns();
        }
        Spool spool = new Spool(scratch.resolve("subsystem"));
        subsystem = spool;
        spool.write(DatetimeLayout.before(all.size(), bytes));
        for (Times times : all) {
            spool.write(doublesStart("", times.rows(), times.columns()));
            for (int column = 0; column < times.columns(); column++) {
                spool.write(times.column().apply(column), times.rows(), Double.NaN);
            }
        }
        spool.write(DatetimeLayout.after());
    }

    /** Puts the file in place, whole. */
    public void finish() {
        AtomicFiles.write(file, out -> {
            long offset = MatTypes.HEADER_BYTES;
            for (Spool spool : variables.values()) {
                offset += 8 + spool.end();
            }
            out.write(String.format("%-116s", "MATLAB 5.0 MAT-file, written by nilm")
                    .getBytes(UTF_8));
            out.write(subsystem == null ? new byte[8] : MatBytes.words((int) offset, (int) (offset >> 32)));
            out.write(DatetimeLayout.VERSION_AND_ORDER);
            for (Spool spool : spools()) {
                out.write(MatBytes.tag(MatTypes.COMPRESSED, spool.end()));
                Files.copy(spool.path, out);
            }
        });
    }

    @Override
    public void close() {
        spools().forEach(Spool::discard);
        attempt(() -> Files.deleteIfExists(scratch));
    }

    private List<Spool> spools() {
        return Stream.concat(variables.values().stream(), Stream.ofNullable(subsystem))
                .toList();
    }

    private synchronized Spool add(String name) {
        if (variables.containsKey(name)) {
            throw new IllegalArgumentException(name + " is written twice");
        }
        Spool spool = new Spool(scratch.resolve(Integer.toString(variables.size())));
        variables.put(name, spool);
        return spool;
    }

    private static byte[] doublesStart(String name, int rows, int columns) {
        long bytes = 8L * rows * columns;
        return MatBytes.join(
                MatBytes.arrayStart(MatTypes.DOUBLE_CLASS, name, rows, columns, 8 + bytes),
                MatBytes.tag(MatTypes.DOUBLE, bytes));
    }

    private interface Action {
        void run() throws IOException;
    }

    private void attempt(Action action) {
        try {
            action.run();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException e) {
        return new UncheckedIOException("Cannot write " + file + ": " + AtomicFiles.reason(e) + ".", e);
    }

    /** One compressed element on its way to the file. */
    private final class Spool {
        private final Path path;
        private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        private final OutputStream disk;
        private final DeflaterOutputStream out;

        Spool(Path path) {
            this.path = path;
            try {
                this.disk = Files.newOutputStream(path);
            } catch (IOException e) {
                throw failure(e);
            }
            path.toFile().deleteOnExit();
            this.out = new DeflaterOutputStream(disk, deflater, BUFFER_BYTES);
        }

        void write(byte[] bytes) {
            attempt(() -> out.write(bytes));
        }

        void write(double[] values, int count, double padding) {
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < count; i++) {
                buffer.putDouble(i < values.length ? values[i] : padding);
                if (!buffer.hasRemaining() || i == count - 1) {
                    attempt(() -> out.write(buffer.array(), 0, buffer.position()));
                    buffer.clear();
                }
            }
        }

        /** Ends the stream and gives its size. */
        long end() throws IOException {
            out.close();
            return Files.size(path);
        }

        void discard() {
            deflater.end();
            attempt(() -> {
                disk.close();
                Files.deleteIfExists(path);
            });
        }
    }
}
