package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.cache.FilePart;
import org.nilm.data.support.files.AtomicFiles;

/**
 * A MAT file of version 5 to 7. Opening it reads only the name of each variable, and reading streams, so a variable
 * costs the same whatever else the file holds. It is thread-safe.
 */
public final class MatFile {
    private static final int MAX_VARIABLES = 20_000;
    private static final int VERSION_7_3 = 0x0200;

    /** An object number is 0 for what is not a single object. */
    private record Variable(Element element, ArrayHeader header, int object) {}

    private final Path path;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private @Nullable Element subsystem;

    private MatFile(Path path) {
        this.path = path;
    }

    public static MatFile open(Path path) {
        MatFile file = new MatFile(path);
        try (FileChannel channel = FileChannel.open(path)) {
            file.index(channel);
        } catch (IOException e) {
            throw AtomicFiles.unreadable(path, e);
        }
        return file;
    }

    public Path path() {
        return path;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(variables.keySet());
    }

    /** Whether the variable exists and holds at least one number. */
    public boolean hasNumbers(String name) {
        Variable variable = variables.get(name);
        return variable != null
                && variable.header().isNumeric()
                && variable.header().size() > 0;
    }

    public boolean isDatetime(String name) {
        Variable variable = variables.get(name);
        return variable != null
                && variable.object() != 0
                && variable.header().objectClass().equals("datetime");
    }

    public int rows(String name) {
        return variable(name).header().rows();
    }

    public int columns(String name) {
        return variable(name).header().columns();
    }

    /** Gives a numeric variable to a reader, and then checks it against its checksum. */
    public void read(String name, Consumer<MatArray> reader) {
        try (MatInput in = new MatInput(variable(name).element(), MatInput.DATA_BUFFER)) {
            reader.accept(new MatArray(in, ArrayHeader.read(in, in.outerTag())));
            in.verify();
        }
    }

    /** The first values of a numeric variable. The rest is not inflated. */
    public double[] head(String name, int count) {
        try (MatInput in = new MatInput(variable(name).element(), MatInput.DATA_BUFFER)) {
            return new MatArray(in, ArrayHeader.read(in, in.outerTag())).next(count);
        }
    }

    /**
     * Gives datetime variables to a reader as milliseconds since 1970, in one pass and in the file's order. NaT is NaN,
     * and empty variables may be left out.
     *
     * @return the names of those that carry a time zone, and so hold UTC instants rather than clock readings
     */
    public Set<String> readTimes(Collection<String> names, BiConsumer<String, MatArray> reader) {
        record Property(int cell, String variable, boolean isZone) {}
        Set<String> zoned = new HashSet<>();
        if (names.isEmpty()) {
            return zoned;
        }
        List<Property> wanted = null;
        // Variables that share a cell need a pass each.
        while (wanted == null || !wanted.isEmpty()) {
            try (MatInput in = new MatInput(subsystem(), MatInput.DATA_BUFFER)) {
                Subsystem cells = new Subsystem(in);
                if (wanted == null) {
                    wanted = new ArrayList<>();
                    for (String name : names) {
                        int object = variable(name).object();
                        wanted.add(new Property(cells.table().cellOf(object, "data"), name, false));
                        wanted.add(new Property(cells.table().cellOf(object, "tz"), name, true));
                    }
                    wanted.removeIf(property -> property.cell() < 0);
                    wanted.sort(Comparator.comparingInt(Property::cell));
                }
                List<Property> passed = new ArrayList<>();
                for (Property property : wanted) {
                    if (cells.hasPassed(property.cell())) {
                        passed.add(property);
                    } else if (!property.isZone()) {
                        reader.accept(property.variable(), new MatArray(in, cells.enter(property.cell())));
                    } else if (cells.enter(property.cell()).size() > 0) {
                        zoned.add(property.variable());
                    }
                }
                in.verify();
                wanted = passed;
            }
        }
        return zoned;
    }

    /** The bytes of the file that decide a variable's values. */
    public FilePart storage(String name) {
        Element element = isDatetime(name) ? subsystem() : variable(name).element();
        return new FilePart(path, element.offset(), element.length());
    }

    /** Which of the subsystem's objects a datetime variable is. */
    public int objectNumber(String name) {
        return variable(name).object();
    }

    private Variable variable(String name) {
        return requireNonNull(variables.get(name), name);
    }

    private Element subsystem() {
        if (subsystem == null) {
            throw Element.damaged(path, "the part that holds its times is missing");
        }
        return subsystem;
    }

    private void index(FileChannel channel) throws IOException {
        ByteBuffer header = readHeader(channel);
        long subsystemOffset = header.getLong(MatTypes.HEADER_TEXT_BYTES);
        long size = channel.size();
        ByteBuffer tag = ByteBuffer.allocate(8).order(header.order());
        int count = 0;
        for (long start = MatTypes.HEADER_BYTES; start < size; ) {
            boolean whole = channel.read(tag.clear(), start) == 8;
            long length = Integer.toUnsignedLong(tag.getInt(4));
            if (!whole || start + 8 + length > size) {
                throw Element.damaged(
                        path, "it is cut short, as the element at byte " + start + " reaches past its end at " + size);
            }
            if (++count > MAX_VARIABLES) {
                throw new InputException(path + " holds more than " + MAX_VARIABLES + " variables. Save fewer in it.");
            }
            int type = tag.getInt(0);
            Element element = new Element(path, header.order(), start + 8, length, type == MatTypes.COMPRESSED);
            if (type != MatTypes.COMPRESSED && type != MatTypes.MATRIX) {
                throw element.damaged("is not a variable");
            } else if (start == subsystemOffset) {
                subsystem = element;
            } else {
                add(element);
            }
            start += 8 + length;
        }
        if (variables.keySet().stream().anyMatch(this::isDatetime)) {
            subsystem();
        }
    }

    private ByteBuffer readHeader(FileChannel channel) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(MatTypes.HEADER_BYTES);
        if (channel.read(header, 0) < MatTypes.HEADER_BYTES) {
            throw Element.damaged(path, "it is shorter than the header of a MAT file");
        }
        String mark = new String(header.array(), MatTypes.HEADER_BYTES - 2, 2, UTF_8);
        if (!mark.equals("IM") && !mark.equals("MI")) {
            throw new InputException(
                    path + " is not a MAT file of version 5 to 7. Download it again, or save it with -v7 in MATLAB.");
        }
        header.order(mark.equals("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (header.getShort(MatTypes.HEADER_BYTES - 4) == VERSION_7_3) {
            throw new InputException(path + " is a MAT v7.3 file, and only v7 is read. Convert it in MATLAB:"
                    + " s = load('old.mat'); save('new.mat', '-struct', 's', '-v7').");
        }
        return header;
    }

    private void add(Element element) {
        try (MatInput in = new MatInput(element, MatInput.HEADER_BUFFER)) {
            ArrayHeader header = ArrayHeader.read(in, in.outerTag());
            int object = header.objectClass().equals("datetime") ? readObjectNumber(in) : 0;
            // Of two variables with one name, MATLAB too keeps the later.
            variables.put(header.name(), new Variable(element, header, object));
        }
    }

    private static int readObjectNumber(MatInput in) {
        double[] words = new MatArray(in, ArrayHeader.read(in)).next(6);
        if (words.length < 6 || words[0] != (double) Integer.toUnsignedLong(MatTypes.OBJECT_MARKER) || words[4] < 1) {
            throw in.damaged("is a datetime that refers to no object");
        }
        return (int) words[4];
    }
}
