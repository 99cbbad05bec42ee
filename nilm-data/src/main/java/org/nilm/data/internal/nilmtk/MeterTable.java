package org.nilm.data.internal.nilmtk;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.Filter;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.DataFormatException;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.ReadingsWriter;
import org.nilm.data.internal.readings.Spill;

/** The pandas table of one meter, read a chunk at a time so that its length does not matter. */
final class MeterTable implements Measurements {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int BLOSC = 32001;
    private static final int MAX_CHUNK_BYTES = 64 << 20;
    private static final long UNPACKED_ALLOWANCE = 128L << 20;
    private static final int UNPACKED_RATIO = 200;

    static {
        FilterManager.addFilter(new KnownFilter());
    }

    /** Where in a row a measurement such as {@code power active} is. */
    private record Field(int offset, int bytes, boolean floating) {
        double read(ByteBuffer rows, int row) {
            int at = row + offset;
            if (!floating) {
                return bytes == Long.BYTES
                        ? rows.getLong(at)
                        : bytes == Integer.BYTES ? rows.getInt(at) : rows.getShort(at);
            }
            double value = bytes == Double.BYTES ? rows.getDouble(at) : rows.getFloat(at);
            return Float.isFinite((float) value) ? value : Double.NaN;
        }
    }

    private final ChunkedDataset table;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private int indexOffset = -1;

    MeterTable(Dataset dataset) throws IOException, DataFormatException {
        if (!(dataset instanceof ChunkedDataset chunked) || !(dataset.getDataType() instanceof CompoundDataType type)) {
            throw new DataFormatException(dataset.getPath() + " is not a pandas table");
        }
        this.table = chunked;
        for (CompoundDataMember member : type.getMembers()) {
            if (member.getName().equals("index")) {
                indexOffset = member.getOffset();
                continue;
            }
            DataType base =
                    member.getDataType() instanceof ArrayDataType array ? array.getBaseType() : member.getDataType();
            List<Pickled> names = metadata(table, member.getName() + "_kind").items();
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i).items().stream()
                        .map(Pickled::text)
                        .collect(Collectors.joining(" "))
                        .strip();
                fields.put(
                        name,
                        new Field(
                                member.getOffset() + i * base.getSize(),
                                base.getSize(),
                                base instanceof FloatingPoint));
            }
        }
        if (indexOffset < 0) {
            throw new DataFormatException(dataset.getPath() + " has no index of times");
        }
    }

    static Pickled metadata(Node node, String name) throws IOException {
        byte[] bytes = attribute(node, name);
        return bytes.length == 0 ? Pickled.EMPTY : Pickled.of(bytes);
    }

    @Override
    public boolean has(String measurement) {
        return fields.containsKey(measurement);
    }

    @Override
    public List<Readings> read(List<String> measurements, Spill spill) throws DataFormatException {
        List<Field> wanted = measurements.stream()
                .map(name -> requireNonNull(fields.get(name)))
                .toList();
        int rowBytes = table.getDataType().getSize();
        int chunkRows = table.getChunkDimensions()[0];
        long rows = table.getSize();
        if (chunkRows <= 0
                || rowBytes <= 0
                || (long) chunkRows * rowBytes > MAX_CHUNK_BYTES
                || rows
                        > (UNPACKED_ALLOWANCE
                                        + UNPACKED_RATIO * table.getHdfFile().size())
                                / rowBytes) {
            throw new DataFormatException(table.getPath() + " is past the limits on unpacked size");
        }
        long perSecond = ticksPerSecond();
        ReadingsWriter writer = new ReadingsWriter(spill, wanted.size());
        for (long first = 0; first < rows; first += chunkRows) {
            ByteBuffer chunk =
                    ByteBuffer.wrap(chunk((int) first, chunkRows * rowBytes)).order(ByteOrder.LITTLE_ENDIAN);
            for (int row = 0; row < Math.min(chunkRows, rows - first); row++) {
                long ticks = chunk.getLong(row * rowBytes + indexOffset);
                // Pandas writes a missing time as the least long.
                if (ticks != Long.MIN_VALUE) {
                    writer.row(
                            perSecond == 1 ? Math.multiplyExact(ticks, 1000) : Math.floorDiv(ticks, perSecond / 1000));
                    for (int i = 0; i < wanted.size(); i++) {
                        writer.set(i, wanted.get(i).read(chunk, row * rowBytes));
                    }
                }
            }
        }
        return writer.finish();
    }

    private long ticksPerSecond() {
        String kind = new String(attribute(table, "index_kind"), StandardCharsets.US_ASCII);
        return kind.contains("[s") ? 1 : kind.contains("[ms") ? 1000 : kind.contains("[us") ? 1_000_000 : 1_000_000_000;
    }

    /** Undoes the filters here, since jhdf's own neither know Blosc nor bound what they unpack. */
    private byte[] chunk(int firstRow, int size) throws DataFormatException {
        ByteBuffer raw = table.getRawChunkBuffer(new int[] {firstRow});
        byte[] bytes = new byte[raw.remaining()];
        raw.get(bytes);
        Set<Integer> filters =
                table.getFilters().stream().map(PipelineFilterWithData::getId).collect(Collectors.toSet());
        if (!Set.of(DEFLATE, SHUFFLE, FLETCHER, BLOSC).containsAll(filters)) {
            throw new DataFormatException("only zlib and Blosc compression are supported");
        }
        // PyTables adds the checksum before it compresses, so it is unpacked with the rows.
        int unpacked = size + (filters.contains(FLETCHER) ? Integer.BYTES : 0);
        if (filters.contains(BLOSC) && (bytes.length != unpacked || Blosc.isFrame(bytes, unpacked))) {
            bytes = Blosc.unpack(bytes, unpacked);
        } else if (filters.contains(DEFLATE)) {
            byte[] packed = bytes;
            bytes = new byte[unpacked];
            Blosc.inflate(packed, 0, packed.length, bytes, 0, unpacked);
        }
        if (filters.contains(SHUFFLE)) {
            Blosc.unshuffle(bytes, 0, size, table.getDataType().getSize());
        }
        return bytes;
    }

    private static byte[] attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty()) {
            return new byte[0];
        }
        ByteBuffer buffer = attribute.getBuffer().duplicate().rewind();
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }

    /** jhdf lists a table's filters only if it knows them all. */
    private static final class KnownFilter implements Filter {
        @Override
        public int getId() {
            return BLOSC;
        }

        @Override
        public String getName() {
            return "blosc";
        }

        @Override
        public byte[] decode(byte[] frame, int[] settings) {
            throw new UnsupportedOperationException("Blosc is read only in the tables of NILMTK stores");
        }
    }
}
