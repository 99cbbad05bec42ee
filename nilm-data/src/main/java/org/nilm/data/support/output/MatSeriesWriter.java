package org.nilm.data.support.output;

import static java.util.Objects.requireNonNull;

import com.jmatio.io.MatFileWriter;
import com.jmatio.types.MLArray;
import com.jmatio.types.MLCell;
import com.jmatio.types.MLChar;
import com.jmatio.types.MLDouble;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.support.files.AtomicFiles;

/**
 * Writes a result as a MAT file: {@code time} in seconds since 1970 UTC, a column vector for each series, and the cell
 * {@code names}, which pairs each variable with the series' own name. The rows wait in a scratch file, because JMatIO
 * takes a whole variable at once.
 */
final class MatSeriesWriter implements SeriesWriter {
    /** JMatIO holds a variable several times over while it compresses it. */
    private static final int HEAP_BYTES_A_ROW = 64;

    private static final int MAX_ROWS = 1 << 26;
    private static final int LONGEST_NAME = 63;
    private static final Set<String> RESERVED =
            Set.of(("time names break case catch classdef continue else elseif end for"
                            + " function global if otherwise parfor persistent return spmd switch try while")
                    .split(" "));

    private final Path file;
    private final List<String> names;
    private final FileChannel scratch;
    private final List<Grid> chunks = new ArrayList<>();
    private int rows;

    private MatSeriesWriter(Path file, List<String> names, FileChannel scratch) {
        this.file = file;
        this.names = names;
        this.scratch = scratch;
    }

    static void write(Path file, List<String> names, Consumer<SeriesWriter> content) {
        AtomicFiles.create(file, path -> {
            try (FileChannel scratch = FileChannel.open(
                            file.resolveSibling("." + UUID.randomUUID() + ".partial"),
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
                    FileChannel out = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                MatSeriesWriter writer = new MatSeriesWriter(file, names, scratch);
                content.accept(writer);
                new MatFileWriter(out, writer.variables());
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            }
        });
    }

    @Override
    public void append(Grid grid, List<float[]> columns) {
        long most = Math.min(MAX_ROWS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_ROW);
        if ((long) rows + grid.size() > most) {
            throw new InputException(file + " would have more than " + most + " rows, too many to write as MAT"
                    + (most < MAX_ROWS ? " with this heap (JAVA_OPTS=-Xmx sets it)" : "")
                    + ". Choose a longer period, or write .csv.gz.");
        }
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * grid.size());
        try {
            for (float[] column : columns) {
                bytes.clear().asFloatBuffer().put(column);
                while (bytes.hasRemaining()) {
                    scratch.write(bytes);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        chunks.add(grid);
        rows += grid.size();
    }

    /** Each is made only as JMatIO comes to it. Its incremental writer would do the same, but garbles accents. */
    private List<MLArray> variables() {
        List<String> variables = variableNames(names);
        return new AbstractList<>() {
            @Override
            public int size() {
                return names.size() + 2;
            }

            @Override
            public MLArray get(int index) {
                try {
                    return index < names.size()
                            ? series(variables.get(index), index)
                            : index == names.size() ? time() : pairs(variables);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    private MLArray pairs(List<String> variables) {
        MLCell pairs = new MLCell("names", new int[] {names.size(), 2});
        for (int row = 0; row < names.size(); row++) {
            pairs.set(new MLChar("", variables.get(row)), row, 0);
            pairs.set(new MLChar("", names.get(row)), row, 1);
        }
        return pairs;
    }

    private MLArray time() {
        MLDouble time = new MLDouble("time", new int[] {rows, 1});
        ByteBuffer bytes = time.getRealByteBuffer().duplicate().clear();
        for (Grid chunk : chunks) {
            for (int i = 0; i < chunk.size(); i++) {
                bytes.putDouble(chunk.millisAt(i) / 1000.0);
            }
        }
        return time;
    }

    private MLArray series(String variable, int column) throws IOException {
        MLDouble series = new MLDouble(variable, new int[] {rows, 1});
        ByteBuffer doubles = series.getRealByteBuffer().duplicate().clear();
        long chunkStart = 0;
        for (Grid chunk : chunks) {
            ByteBuffer floats = ByteBuffer.allocate(Float.BYTES * chunk.size());
            scratch.position(chunkStart + (long) column * floats.capacity());
            while (floats.hasRemaining()) {
                if (scratch.read(floats) < 0) {
                    throw new IOException("its scratch file was cut short");
                }
            }
            for (int i = 0; i < chunk.size(); i++) {
                doubles.putDouble(floats.getFloat(Float.BYTES * i));
            }
            chunkStart += (long) names.size() * floats.capacity();
        }
        return series;
    }

    /** Distinct names that MATLAB accepts, as close to the given ones as can be. */
    static List<String> variableNames(List<String> names) {
        Set<String> taken = new HashSet<>(RESERVED);
        List<String> variables = new ArrayList<>();
        for (String name : names) {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFD)
                    .replaceAll("\\p{M}", "")
                    .replaceAll("\\W+", "_")
                    .replaceFirst("^(?![A-Za-z])", "x");
            String variable = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
            for (int number = 2; !taken.add(variable); number++) {
                variable = plain.substring(0, Math.min(plain.length(), LONGEST_NAME - 8)) + "_" + number;
            }
            variables.add(variable);
        }
        return variables;
    }
}
