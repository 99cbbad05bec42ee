package org.nilm.data.support.mat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A compressed little-endian MAT file taken apart, so that a test can change what its checksums would guard. */
public final class Elements {
    private final byte[] header;
    private final List<byte[]> inflated = new ArrayList<>();
    private int subsystem = -1;

    private Elements(byte[] header) {
        this.header = header;
    }

    public static Elements of(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        Elements elements = new Elements(Arrays.copyOf(bytes.array(), MatTypes.HEADER_BYTES));
        for (int start = MatTypes.HEADER_BYTES; start < bytes.limit(); start += 8 + bytes.getInt(start + 4)) {
            if (start == bytes.getLong(MatTypes.HEADER_TEXT_BYTES)) {
                elements.subsystem = elements.inflated.size();
            }
            try (InputStream in = new InflaterInputStream(
                    new ByteArrayInputStream(bytes.array(), start + 8, bytes.getInt(start + 4)))) {
                elements.inflated.add(in.readAllBytes());
            }
        }
        return elements;
    }

    public List<byte[]> inflated() {
        return inflated;
    }

    public byte[] packed() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(header);
        long offset = 0;
        for (int i = 0; i < inflated.size(); i++) {
            ByteArrayOutputStream element = new ByteArrayOutputStream();
            try (OutputStream out = new DeflaterOutputStream(element)) {
                out.write(inflated.get(i));
            }
            offset = i == subsystem ? file.size() : offset;
            file.write(MatBytes.tag(MatTypes.COMPRESSED, element.size()));
            element.writeTo(file);
        }
        return ByteBuffer.wrap(file.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(MatTypes.HEADER_TEXT_BYTES, offset)
                .array();
    }
}
