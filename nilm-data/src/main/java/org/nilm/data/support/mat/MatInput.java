package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.files.AtomicFiles;

/** Reads one element forwards, inflating no further than it is asked to. */
final class MatInput implements AutoCloseable {
    static final int HEADER_BUFFER = 1 << 9;
    static final int DATA_BUFFER = 1 << 17;
    private static final int MAX_TEXT_BYTES = 1 << 16;

    /** The type and size of a sub-element, and the position at which the next one starts. */
    record Tag(int type, long bytes, long end) {}

    private final Element element;
    private final FileChannel channel;
    private final @Nullable Inflater inflater;
    private final ByteBuffer packed;
    private final ByteBuffer buffer;
    private long fetched;
    private long produced;

    MatInput(Element element, int bufferBytes) {
        this.element = element;
        try {
            this.channel = FileChannel.open(element.file());
        } catch (IOException e) {
            throw AtomicFiles.unreadable(element.file(), e);
        }
        int size = (int) Math.max(HEADER_BUFFER, Math.min(bufferBytes, 4 * element.length()));
        this.inflater = element.compressed() ? new Inflater() : null;
        this.packed = ByteBuffer.allocateDirect(size);
        this.buffer = ByteBuffer.allocateDirect(size).order(element.order()).limit(0);
    }

    InputException damaged(String problem) {
        return element.damaged(problem);
    }

    long position() {
        return produced - buffer.remaining();
    }

    /** The tag of the array that the element holds. Only a compressed element has it inside. */
    Tag outerTag() {
        return element.compressed() ? tag() : new Tag(MatTypes.MATRIX, element.length(), element.length());
    }

    Tag tag() {
        int first = int32();
        int shortBytes = first >>> 16;
        if (shortBytes > 4) {
            throw damaged("has a tag that cannot be read");
        }
        if (shortBytes > 0) {
            return new Tag(first & 0xFFFF, shortBytes, position() + 4);
        }
        long bytes = Integer.toUnsignedLong(int32());
        if (position() + bytes > element.mostUnpackedBytes()) {
            throw damaged("claims " + bytes + " bytes, more than it can hold");
        }
        return new Tag(first, bytes, position() + MatTypes.padded(bytes));
    }

    int int32() {
        return require(4).getInt();
    }

    /** The next sub-element, as text. */
    String text() {
        Tag tag = tag();
        String text = new String(bytes(tag, MAX_TEXT_BYTES).array(), UTF_8);
        skipTo(tag.end());
        return text;
    }

    ByteBuffer bytes(Tag tag, int limit) {
        if (tag.bytes() > limit) {
            throw damaged("has a description of " + tag.bytes() + " bytes, and the limit is " + limit);
        }
        byte[] bytes = new byte[(int) tag.bytes()];
        for (int done = 0; done < bytes.length; ) {
            int count = Math.min(bytes.length - done, require(1).remaining());
            buffer.get(bytes, done, count);
            done += count;
        }
        return ByteBuffer.wrap(bytes).order(element.order());
    }

    void numbers(int type, double[] into, int count) {
        int width = MatTypes.width(type);
        for (int done = 0; done < count; ) {
            int batch = Math.min(count - done, require(width).remaining() / width);
            if (type == MatTypes.DOUBLE) {
                buffer.asDoubleBuffer().get(into, done, batch);
                buffer.position(buffer.position() + batch * width);
            } else {
                for (int i = done; i < done + batch; i++) {
                    into[i] = narrow(type);
                }
            }
            done += batch;
        }
    }

    private double narrow(int type) {
        return switch (type) {
            case MatTypes.INT8 -> buffer.get();
            case MatTypes.UINT8 -> Byte.toUnsignedInt(buffer.get());
            case MatTypes.INT16 -> buffer.getShort();
            case MatTypes.UINT16 -> buffer.getChar();
            case MatTypes.INT32 -> buffer.getInt();
            case MatTypes.UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case MatTypes.SINGLE -> buffer.getFloat();
            case MatTypes.INT64 -> (double) buffer.getLong();
            default -> {
                long bits = buffer.getLong();
                yield (double) (bits >>> 1) * 2 + (double) (bits & 1);
            }
        };
    }

    void skipTo(long position) {
        if (position < position()) {
            throw damaged("has a part that is longer than its size field says");
        }
        while (produced < position) {
            buffer.position(buffer.limit());
            require(1);
        }
        buffer.position(buffer.limit() - (int) (produced - position));
    }

    /** Inflates the rest, since only the checksum at the end shows that what was read is intact. */
    void verify() {
        while (inflater != null && !inflater.finished()) {
            buffer.position(buffer.limit());
            refill();
            if (produced > 1L << 33) {
                throw damaged("unpacks to more than the format allows");
            }
        }
    }

    private ByteBuffer require(int bytes) {
        while (buffer.remaining() < bytes) {
            if (refill() == 0) {
                throw damaged("ends early");
            }
        }
        return buffer;
    }

    private int refill() {
        buffer.compact();
        int count = inflater == null ? fetch(buffer) : inflate(inflater);
        buffer.flip();
        produced += count;
        return count;
    }

    private int inflate(Inflater zlib) {
        try {
            int count = zlib.inflate(buffer);
            while (count == 0 && !zlib.finished()) {
                if (!zlib.needsInput() || fetch(packed.clear()) == 0) {
                    throw damaged("ends early");
                }
                zlib.setInput(packed.flip());
                count = zlib.inflate(buffer);
            }
            return count;
        } catch (DataFormatException e) {
            throw damaged("cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    private int fetch(ByteBuffer into) {
        into.limit((int) Math.min(into.capacity(), into.position() + element.length() - fetched));
        try {
            int count = Math.max(0, channel.read(into, element.offset() + fetched));
            fetched += count;
            return count;
        } catch (IOException e) {
            throw AtomicFiles.unreadable(element.file(), e);
        }
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
        try {
            channel.close();
        } catch (IOException e) {
            throw AtomicFiles.unreadable(element.file(), e);
        }
    }
}
