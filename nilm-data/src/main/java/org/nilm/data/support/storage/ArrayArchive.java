package org.nilm.data.support.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.nilm.data.State;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Checksums;

/**
 * A zip file of one JSON header and plain little-endian arrays. Nothing in it is ever run or instantiated by name.
 *
 * @param header the bytes of {@code header.json}
 */
public record ArrayArchive(byte[] header, State state) {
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
                for (Map.Entry<String, State.Type> array : state.contents().entrySet()) {
                    put(
                            zip,
                            ARRAYS + array.getKey() + extension(array.getValue()),
                            encode(state, array.getKey(), array.getValue()));
                }
            }
        });
    }

    /** The same text for two states if, and only if, they would be stored alike. */
    public static String checksum(State state) {
        return Checksums.of(state.contents().entrySet().stream()
                .map(array -> array + ":" + HexFormat.of().formatHex(encode(state, array.getKey(), array.getValue())))
                .collect(Collectors.joining(",")));
    }

    private static String extension(State.Type type) {
        return switch (type) {
            case FLOATS -> ".f32";
            case DOUBLES -> ".f64";
            case INTS -> ".i32";
            case TEXTS -> ".json";
        };
    }

    private static byte[] encode(State state, String name, State.Type type) {
        return switch (type) {
            case FLOATS -> {
                byte[] bytes = new byte[state.floats(name).length * Float.BYTES];
                little(bytes).asFloatBuffer().put(state.floats(name));
                yield bytes;
            }
            case DOUBLES -> {
                byte[] bytes = new byte[state.doubles(name).length * Double.BYTES];
                little(bytes).asDoubleBuffer().put(state.doubles(name));
                yield bytes;
            }
            case INTS -> {
                byte[] bytes = new byte[state.ints(name).length * Integer.BYTES];
                little(bytes).asIntBuffer().put(state.ints(name));
                yield bytes;
            }
            case TEXTS -> Json.text(state.texts(name)).getBytes(UTF_8);
        };
    }

    private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        // A fixed time, so that equal content gives equal files.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(bytes);
    }

    /** Reads a whole archive, checking each entry's size and checksum. */
    public static ArrayArchive read(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry header = headerOf(zip);
            double size = zip.stream()
                    .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                    .sum();
            requireWithinLimits(size, zip.size());
            State state = new State();
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(ARRAYS))
                    .toList()) {
                decode(state, entry, bytes(zip, entry));
            }
            return new ArrayArchive(bytes(zip, header), state);
        }
    }

    /** Reads an archive that is part of nilm, and so needs no limits. */
    public static ArrayArchive read(InputStream trusted) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(trusted)) {
            byte[] header = {};
            State state = new State();
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(HEADER)) {
                    header = zip.readAllBytes();
                } else {
                    decode(state, entry, zip.readAllBytes());
                }
            }
            return new ArrayArchive(header, state);
        }
    }

    private static void decode(State state, ZipEntry entry, byte[] bytes) throws IOException {
        int dot = Math.max(ARRAYS.length(), entry.getName().lastIndexOf('.'));
        decode(
                state,
                entry.getName().substring(ARRAYS.length(), dot),
                entry.getName().substring(dot),
                bytes);
    }

    /** The header alone, so that its version can be told before arrays that this release may not understand. */
    public static byte[] readHeader(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry header = headerOf(zip);
            requireWithinLimits((double) header.getSize(), 1);
            return bytes(zip, header);
        }
    }

    private static ZipEntry headerOf(ZipFile zip) throws ZipException {
        ZipEntry header = zip.getEntry(HEADER);
        if (header == null) {
            throw new ZipException("it has no " + HEADER);
        }
        return header;
    }

    private static void requireWithinLimits(double bytes, int entries) throws ZipException {
        if (Math.abs(bytes) > MAX_BYTES || entries > MAX_ENTRIES) {
            throw new ZipException(
                    "it would unpack to more than " + (MAX_BYTES >> 20) + " MB or " + MAX_ENTRIES + " arrays");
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

    private static void decode(State state, String name, String extension, byte[] bytes) throws IOException {
        switch (extension) {
            case ".f32" -> {
                float[] values = new float[bytes.length / Float.BYTES];
                little(bytes).asFloatBuffer().get(values);
                state.put(name, values);
            }
            case ".f64" -> {
                double[] values = new double[bytes.length / Double.BYTES];
                little(bytes).asDoubleBuffer().get(values);
                state.put(name, values);
            }
            case ".i32" -> {
                int[] values = new int[bytes.length / Integer.BYTES];
                little(bytes).asIntBuffer().get(values);
                state.put(name, values);
            }
            case ".json" -> state.put(name, List.of(Json.parse(bytes, String[].class)));
            default -> throw new ZipException("it holds an array of unknown type");
        }
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
