package org.nilm.data.internal.nilmtk;

import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Unpacks the frames of Blosc 1, with the codecs BloscLZ, LZ4, zlib and Zstandard, and the byte shuffle. */
final class Blosc {
    private static final int HEADER_BYTES = 16;
    private static final int SHUFFLED = 0x01;
    private static final int STORED = 0x02;
    private static final int BIT_SHUFFLED = 0x04;
    private static final int UNSPLIT = 0x10;
    private static final int MOST_SPLITS = 16;
    private static final int LEAST_SPLIT_BYTES = 128;
    private static final int NEAR_DISTANCE = 8191;

    private final byte[] in;
    private final byte[] out;
    private int read;
    private int readEnd;
    private int written;
    private int writeStart;
    private int writeEnd;

    private Blosc(byte[] in, int size) {
        this.in = in;
        this.out = new byte[size];
    }

    /** Whether bytes are a frame of that unpacked size. HDF5 stores a chunk as it is if Blosc cannot shrink it. */
    static boolean isFrame(byte[] frame, int size) {
        ByteBuffer header = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        return frame.length >= HEADER_BYTES && header.getInt(4) == size && header.getInt(12) == frame.length;
    }

    /** The bytes of a frame whose unpacked size is known, so that a damaged one cannot ask for more memory. */
    static byte[] unpack(byte[] frame, int size) throws DataFormatException {
        require(isFrame(frame, size));
        int flags = frame[2] & 0xff;
        if ((flags & STORED) != 0) {
            require(frame.length - HEADER_BYTES == size);
            return Arrays.copyOfRange(frame, HEADER_BYTES, frame.length);
        } else if ((flags & BIT_SHUFFLED) != 0) {
            throw new DataFormatException("Blosc's bit shuffle is not supported");
        }
        return new Blosc(frame, size).blocks(flags);
    }

    /** Undoes the shuffle that puts the first bytes of all elements first, then their second bytes, and so on. */
    static void unshuffle(byte[] bytes, int from, int length, int elementBytes) {
        byte[] shuffled = Arrays.copyOfRange(bytes, from, from + length);
        int elements = length / elementBytes;
        for (int b = 0; b < elementBytes && elements > 0; b++) {
            for (int i = 0; i < elements; i++) {
                bytes[from + i * elementBytes + b] = shuffled[b * elements + i];
            }
        }
    }

    /** Fills a range from a zlib stream. */
    static void inflate(byte[] in, int from, int length, byte[] out, int at, int size) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(in, from, length);
            // Asking for more makes zlib reach the stream's end, where it verifies the checksum.
            require(inflater.inflate(out, at, size) == size
                    && inflater.inflate(new byte[1]) == 0
                    && inflater.finished());
        } finally {
            inflater.end();
        }
    }

    private byte[] blocks(int flags) throws DataFormatException {
        ByteBuffer frame = ByteBuffer.wrap(in).order(ByteOrder.LITTLE_ENDIAN);
        int elementBytes = in[3] & 0xff;
        int blockBytes = frame.getInt(8);
        require(elementBytes > 0 && blockBytes > 0);
        for (int block = 0; written < out.length; block++) {
            require(HEADER_BYTES + 4L * block + 4 <= in.length);
            readEnd = frame.getInt(HEADER_BYTES + 4 * block);
            int start = written;
            int length = Math.min(blockBytes, out.length - start);
            boolean split = (flags & UNSPLIT) == 0
                    && elementBytes <= MOST_SPLITS
                    && blockBytes / elementBytes >= LEAST_SPLIT_BYTES
                    && length == blockBytes;
            int streams = split ? elementBytes : 1;
            require(length % streams == 0);
            for (int stream = 0; stream < streams; stream++) {
                require(readEnd >= HEADER_BYTES && readEnd <= in.length - 4);
                int packed = frame.getInt(readEnd);
                read = readEnd + 4;
                require(packed > 0 && packed <= in.length - read);
                readEnd = read + packed;
                writeStart = written;
                writeEnd = written + length / streams;
                stream(flags >> 5);
            }
            if ((flags & SHUFFLED) != 0) {
                unshuffle(out, start, length, elementBytes);
            }
        }
        return out;
    }

    private void stream(int codec) throws DataFormatException {
        if (readEnd - read == writeEnd - written) {
            literals(readEnd - read);
        } else if (codec == 0) {
            bloscLz();
        } else if (codec == 1) {
            decompress(new Lz4Decompressor());
        } else if (codec == 3) {
            inflate(in, read, readEnd - read, out, written, writeEnd - written);
            written = writeEnd;
        } else if (codec == 4) {
            decompress(new ZstdDecompressor());
        } else {
            throw new DataFormatException("Blosc's codec Snappy is not supported");
        }
        require(written == writeEnd);
    }

    private void bloscLz() throws DataFormatException {
        int control = next() & 31;
        while (true) {
            if (control < 32) {
                literals(control + 1);
            } else {
                long length = (control >> 5) + 2 + (control >> 5 == 7 ? extension() : 0);
                int distance = ((control & 31) << 8) + next();
                if (distance == NEAR_DISTANCE) {
                    distance += (next() << 8) + next();
                }
                match(distance + 1, length);
            }
            if (read == readEnd) {
                return;
            }
            control = next();
        }
    }

    private void decompress(Decompressor codec) throws DataFormatException {
        try {
            written += codec.decompress(in, read, readEnd - read, out, written, writeEnd - written);
        } catch (MalformedInputException
                | IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException damaged) {
            require(false);
        }
    }

    /** The sum of the bytes up to the first that is not 255. */
    private long extension() throws DataFormatException {
        long sum = 0;
        for (int part = 255; part == 255; sum += part) {
            part = next();
        }
        return sum;
    }

    private void literals(long length) throws DataFormatException {
        require(length <= readEnd - read && length <= writeEnd - written);
        System.arraycopy(in, read, out, written, (int) length);
        read += (int) length;
        written += (int) length;
    }

    private void match(int distance, long length) throws DataFormatException {
        require(distance > 0 && distance <= written - writeStart && length <= writeEnd - written);
        for (int end = written + (int) length; written < end; written++) {
            out[written] = out[written - distance];
        }
    }

    private int next() throws DataFormatException {
        require(read < readEnd);
        return in[read++] & 0xff;
    }

    private static void require(boolean intact) throws DataFormatException {
        if (!intact) {
            throw new DataFormatException("a compressed chunk is damaged");
        }
    }
}
