package org.nilm.data.internal.containers;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.nilm.data.InputException;

/** Parquet's compressions in plain Java, in place of the library's own, which need Hadoop and native code. */
final class ParquetCodecs implements CompressionCodecFactory {
    private static final int MOST_PAGE_BYTES = 256 << 20;

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        return new BytesInputCompressor() {
            private final SnappyCompressor snappy = new SnappyCompressor();

            @Override
            public BytesInput compress(BytesInput page) throws IOException {
                byte[] bytes = page.toInputStream().readAllBytes();
                byte[] packed = new byte[snappy.maxCompressedLength(bytes.length)];
                return BytesInput.from(packed, 0, snappy.compress(bytes, 0, bytes.length, packed, 0, packed.length));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.SNAPPY;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return name == CompressionCodecName.UNCOMPRESSED
                        ? page
                        : BytesInput.from(unpacked(name, page.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                page.get(packed);
                output.put(name == CompressionCodecName.UNCOMPRESSED ? packed : unpacked(name, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private static byte[] unpacked(CompressionCodecName name, byte[] packed, int size) throws IOException {
        if (size > MOST_PAGE_BYTES) {
            throw new IOException(new InputException(
                    "a page unpacks to more than 256 MB, which is the limit. Write it again with smaller pages."));
        } else if (name == CompressionCodecName.GZIP) {
            return new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
        }
        Decompressor decompressor = switch (name) {
            case SNAPPY -> new SnappyDecompressor();
            case ZSTD -> new ZstdDecompressor();
            case LZ4_RAW -> new Lz4Decompressor();
            default ->
                throw new IOException(new InputException(
                        "its compression is " + name + ". Write it again with Snappy, Zstandard, gzip or LZ4."));
        };
        byte[] bytes = new byte[size];
        decompressor.decompress(packed, 0, packed.length, bytes, 0, size);
        return bytes;
    }

    @Override
    public void release() {}
}
