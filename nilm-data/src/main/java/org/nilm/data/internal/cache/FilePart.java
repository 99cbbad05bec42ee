package org.nilm.data.internal.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** A stretch of a file's bytes. */
public record FilePart(Path file, long offset, long length) {
    private static final int END_BYTES = 1 << 12;
    private static final int BUFFER_BYTES = 1 << 18;

    /** Identifies the content wherever it lies: by its length and two independent checksums of all of it. */
    String checksums() throws IOException {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(length, BUFFER_BYTES));
        try (FileChannel channel = FileChannel.open(file)) {
            for (long done = 0; done < length; done += buffer.limit()) {
                buffer.clear().limit((int) Math.min(buffer.capacity(), length - done));
                if (channel.read(buffer, offset + done) <= 0) {
                    throw new IOException("it became shorter while it was read");
                }
                first.update(buffer.flip());
                second.update(buffer.flip());
            }
        }
        return length + "-" + first.getValue() + "-" + second.getValue();
    }

    /** Changes whenever the content may have, and is quick to find. A zlib stream ends with a checksum of itself. */
    String stamp() throws IOException {
        long end = Math.min(length, END_BYTES);
        return file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file) + " " + offset + " "
                + length + " " + new FilePart(file, offset + length - end, end).checksums();
    }
}
