package org.nilm.classifiers.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.nilm.data.State;
import org.nilm.data.internal.AtomicFiles;

/**
 * A zip file of one JSON header and plain little-endian arrays. Nothing in it is ever run or instantiated by name.
 *
 * @param header the bytes of {@code header.json}
 */
public record Archive(byte[] header, State state) {
    /** The most that an archive may unpack to. The largest built-in model is several times smaller. */
    static final long MAX_BYTES = 1L << 30;

    private static final int MAX_ENTRIES = 1 << 20;
    private static final String HEADER = "header.json";
    private static final String ARRAYS = "arrays/";

    public static void write(Path file, Object header, State state) {
        AtomicFiles.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(1);
                put(zip, HEADER, Json.text(header).getBytes(UTF_8));
                for (Map.Entry<String, State.Entry> entry : state.entries().entrySet()) {
                    put(zip, ARRAYS + entry.getKey(), entry.getValue());
                }
            }
        });
    }

    private static void put(ZipOutputStream zip, String name, State.Entry entry) throws IOException {
        if (entry instanceof State.Floats floats) {
            ByteBuffer bytes = little(new byte[floats.values().length * Float.BYTES]);
            bytes.asFloatBuffer().put(floats.values());
            put(zip, name + ".f32", array(bytes));
        } else if (entry instanceof State.Doubles doubles) {
            ByteBuffer bytes = little(new byte[doubles.values().length * Double.BYTES]);
            bytes.asDoubleBuffer().put(doubles.values());
            put(zip, name + ".f64", array(bytes));
        } else if (entry instanceof State.Ints ints) {
            ByteBuffer bytes = little(new byte[ints.values().length * Integer.BYTES]);
            bytes.asIntBuffer().put(ints.values());
            put(zip, name + ".i32", array(bytes));
        } else {
            put(zip, name + ".json", Json.text(((State.Texts) entry).values()).getBytes(UTF_8));
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps one whole array.
    private static byte[] array(ByteBuffer bytes) {
        return bytes.array();
    }

    private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        // A fixed time, so that equal content gives equal files.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(bytes);
    }

    /** Reads a whole archive, checking each entry's size and checksum. */
    public static Archive read(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry header = zip.getEntry(HEADER);
            if (header == null) {
                throw new ZipException("it has no " + HEADER);
            }
            double size = zip.stream()
                    .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                    .sum();
            if (size > MAX_BYTES || zip.size() > MAX_ENTRIES) {
                throw new ZipException(
                        "it would unpack to more than " + (MAX_BYTES >> 20) + " MB or " + MAX_ENTRIES + " arrays");
            }
            State state = new State();
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(ARRAYS))
                    .toList()) {
                int dot = Math.max(ARRAYS.length(), entry.getName().lastIndexOf('.'));
                state.put(
                        entry.getName().substring(ARRAYS.length(), dot),
                        decode(entry.getName().substring(dot), bytes(zip, entry)));
            }
            return new Archive(bytes(zip, header), state);
        }
    }

    private static byte[] bytes(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes((int) entry.getSize());
            CRC32 crc = new CRC32();
            crc.update(bytes);
            if (crc.getValue() != entry.getCrc()) {
                throw new ZipException("a checksum does not match");
            }
            return bytes;
        }
    }

    private static State.Entry decode(String extension, byte[] bytes) throws IOException {
        switch (extension) {
            case ".f32" -> {
                float[] values = new float[bytes.length / Float.BYTES];
                little(bytes).asFloatBuffer().get(values);
                return new State.Floats(values);
            }
            case ".f64" -> {
                double[] values = new double[bytes.length / Double.BYTES];
                little(bytes).asDoubleBuffer().get(values);
                return new State.Doubles(values);
            }
            case ".i32" -> {
                int[] values = new int[bytes.length / Integer.BYTES];
                little(bytes).asIntBuffer().get(values);
                return new State.Ints(values);
            }
            case ".json" -> {
                return new State.Texts(List.of(Json.parse(bytes, String[].class)));
            }
            default -> throw new ZipException("it holds an array of unknown type");
        }
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
