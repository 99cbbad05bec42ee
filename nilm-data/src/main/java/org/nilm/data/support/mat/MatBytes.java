package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Encodes the small parts of a little-endian MAT file. */
final class MatBytes {
    static final byte[] PLACEHOLDER = words(MatTypes.MATRIX, 0);
    private static final long MAX_ELEMENT_BYTES = 0xFFFFFFFFL;

    private MatBytes() {}

    static byte[] words(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    static byte[] tag(int type, long bytes) {
        if (bytes > MAX_ELEMENT_BYTES) {
            throw new IllegalArgumentException("An element cannot hold " + bytes + " bytes");
        }
        return words(type, (int) bytes);
    }

    static byte[] element(int type, byte[] data) {
        return data.length >= 1 && data.length <= 4
                ? join(words(data.length << 16 | type), Arrays.copyOf(data, 4))
                : join(tag(type, data.length), Arrays.copyOf(data, (int) MatTypes.padded(data.length)));
    }

    static byte[] text(String text) {
        return element(MatTypes.INT8, text.getBytes(UTF_8));
    }

    /** The start of an array whose body, of a known size, is yet to be written. */
    static byte[] arrayStart(int arrayClass, String name, int rows, int columns, long bodyBytes) {
        return start(bodyBytes, flags(arrayClass), element(MatTypes.INT32, words(rows, columns)), text(name));
    }

    static byte[] objectStart(String name, String objectClass, long bodyBytes) {
        return start(bodyBytes, flags(MatTypes.OPAQUE_CLASS), text(name), text("MCOS"), text(objectClass));
    }

    /** An unnamed array. */
    static byte[] array(int arrayClass, int rows, int columns, byte[]... body) {
        byte[] joined = join(body);
        return join(arrayStart(arrayClass, "", rows, columns, joined.length), joined);
    }

    /** The start of a struct's body. Each name is given with its padding. */
    static byte[] fieldNames(int width, String names) {
        return join(element(MatTypes.INT32, words(width)), text(names));
    }

    private static byte[] flags(int arrayClass) {
        return element(MatTypes.UINT32, words(arrayClass, 0));
    }

    private static byte[] start(long bodyBytes, byte[]... header) {
        byte[] joined = join(header);
        return join(tag(MatTypes.MATRIX, joined.length + bodyBytes), joined);
    }
}
