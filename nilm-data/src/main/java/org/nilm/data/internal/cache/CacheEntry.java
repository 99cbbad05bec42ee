package org.nilm.data.internal.cache;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** The file of one entry: its parts, each padded to 8 bytes, then each part's length and checksum, then their count. */
final class CacheEntry {
    private static final int INDEX_BYTES = 8;

    /** A process has only so many mappings. */
    private static final int SMALLEST_MAPPED = 1 << 14;

    private CacheEntry() {}

    static void write(Path file, DiskCache.Producer producer) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            List<Long> index = new ArrayList<>();
            try {
                producer.produce(part -> {
                    index.add((long) part.remaining() << 32 | checksum(part));
                    int padding = -part.remaining() & 7;
                    append(channel, part);
                    append(channel, ByteBuffer.allocate(padding));
                });
                ByteBuffer end = ByteBuffer.allocate(INDEX_BYTES * (index.size() + 1));
                index.forEach(end::putLong);
                append(channel, end.putLong(index.size() + 1L).flip());
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
    }

    /** Maps the parts into memory, outside the heap. The checksums make it safe not to have waited for the disk. */
    static List<ByteBuffer> read(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            require(channel.size() >= INDEX_BYTES && channel.size() <= Integer.MAX_VALUE);
            ByteBuffer all = channel.size() < SMALLEST_MAPPED
                    ? ByteBuffer.wrap(Channels.newInputStream(channel).readAllBytes())
                    : channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            long words = all.getLong(all.limit() - INDEX_BYTES);
            require(words >= 1 && words <= all.limit() / INDEX_BYTES);
            int indexStart = all.limit() - INDEX_BYTES * (int) words;
            List<ByteBuffer> parts = new ArrayList<>();
            int start = 0;
            for (int i = 0; i < words - 1; i++) {
                long entry = all.getLong(indexStart + INDEX_BYTES * i);
                int length = (int) (entry >> 32);
                require(length >= 0 && length <= indexStart - start);
                ByteBuffer part = all.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
                require(checksum(part) == (entry & 0xFFFFFFFFL));
                parts.add(part);
                start += length + (-length & 7);
            }
            require(start == indexStart);
            return parts;
        }
    }

    private static void append(FileChannel channel, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                // In pieces, because the channel copies each to a native buffer that it then keeps.
                int count = Math.min(bytes.remaining(), 1 << 18);
                bytes.position(bytes.position() + channel.write(bytes.slice(bytes.position(), count)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long checksum(ByteBuffer part) {
        CRC32C checksum = new CRC32C();
        checksum.update(part.duplicate());
        return checksum.getValue();
    }

    private static void require(boolean intact) throws IOException {
        if (!intact) {
            throw new IOException("The cache entry is damaged");
        }
    }
}
