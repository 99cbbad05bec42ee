package org.nilm.data.internal.readings;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;

/**
 * Bytes that are written once and read many times: the first megabytes on the heap, the rest in a temporary file that
 * disappears with the process. It is thread-safe.
 *
 * <p>Beyond 8 MB a house, its readings go to a temporary file: 4 bytes a value, and 4 more a row if the clock is
 * irregular.
 */
public final class Spill {
    private static final int HEAP_BYTES = 8 << 20;

    private byte[] heap = new byte[0];
    private int heapSize;
    private long fileSize;

    // Unlike a channel, this is not closed for every thread when one of them is interrupted.
    private @Nullable RandomAccessFile file;

    /** Stores the bytes before the buffer's position, and returns their address. */
    synchronized long append(ByteBuffer bytes) {
        int length = bytes.position();
        if (heapSize + length <= HEAP_BYTES) {
            if (heapSize + length > heap.length) {
                heap = Arrays.copyOf(heap, Math.min(HEAP_BYTES, 2 * (heapSize + length)));
            }
            bytes.get(0, heap, heapSize, length);
            heapSize += length;
            return (long) heapSize - length;
        }
        try {
            RandomAccessFile target = file();
            target.seek(fileSize);
            target.write(bytes.array(), bytes.arrayOffset(), length);
        } catch (IOException e) {
            throw failure(e);
        }
        fileSize += length;
        return HEAP_BYTES + fileSize - length;
    }

    synchronized ByteBuffer read(long address, int length) {
        if (address < HEAP_BYTES) {
            return ByteBuffer.wrap(heap, (int) address, length).order(ByteOrder.nativeOrder());
        }
        byte[] bytes = new byte[length];
        try {
            file().seek(address - HEAP_BYTES);
            file().readFully(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    static ByteBuffer allocate(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
    }

    private RandomAccessFile file() throws IOException {
        if (file == null) {
            File path = Files.createTempFile("nilm-", ".readings").toFile();
            file = new RandomAccessFile(path, "rw");
            // Windows cannot delete an open file.
            if (!path.delete()) {
                RandomAccessFile open = file;
                Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(open, path)));
            }
        }
        return file;
    }

    private static void discard(RandomAccessFile open, File path) {
        try {
            open.close();
            Files.delete(path.toPath());
        } catch (IOException e) {
            // The process is ending, and the system clears its temporary folder in time.
        }
    }

    private static InputException failure(IOException cause) {
        return new InputException(
                "Readings cannot be kept in the temporary folder " + System.getProperty("java.io.tmpdir") + " ("
                        + cause.getMessage() + "). Free space there, or choose another with"
                        + " JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }
}
