package org.nilm.data.internal.containers;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;

/** Writes series as Parquet: a UTC timestamp {@code time}, and a float column for each, null in gaps. */
public final class ParquetSeries {
    private static final long GROUP_BYTES = 32 << 20;

    private record Row(long millis, List<float[]> columns, int sample) {}

    private ParquetSeries() {}

    /** Writes the chunks that {@code content} hands to the consumer that it is given. */
    public static void write(OutputStream out, List<String> names, Consumer<BiConsumer<Grid, List<float[]>>> content)
            throws IOException {
        Types.MessageTypeBuilder schema = Types.buildMessage();
        schema.required(PrimitiveTypeName.INT64)
                .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MILLIS))
                .named("time");
        names.forEach(name -> schema.optional(PrimitiveTypeName.FLOAT).named(name));
        try (ParquetWriter<Row> writer = new Builder(new Target(out), schema.named("nilm"))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(GROUP_BYTES)
                .build()) {
            content.accept((grid, columns) -> {
                try {
                    for (int sample = 0; sample < grid.size(); sample++) {
                        writer.write(new Row(grid.millisAt(sample), columns, sample));
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
        private final MessageType schema;

        Builder(OutputFile file, MessageType schema) {
            super(file);
            this.schema = schema;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<Row> getWriteSupport(ParquetConfiguration configuration) {
            return new RowWriter(schema);
        }

        @Override
        @SuppressWarnings("deprecation") // The library still demands it.
        protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
            return new RowWriter(schema);
        }
    }

    private static final class RowWriter extends WriteSupport<Row> {
        private final MessageType schema;
        private @Nullable RecordConsumer records;

        RowWriter(MessageType schema) {
            this.schema = schema;
        }

        @Override
        public WriteContext init(ParquetConfiguration configuration) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        @SuppressWarnings("deprecation") // The library still demands it.
        public WriteContext init(Configuration configuration) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            records = consumer;
        }

        @Override
        public void write(Row row) {
            RecordConsumer out = Objects.requireNonNull(records);
            out.startMessage();
            out.startField("time", 0);
            out.addLong(row.millis);
            out.endField("time", 0);
            for (int field = 1; field <= row.columns.size(); field++) {
                float watts = row.columns.get(field - 1)[row.sample];
                if (Float.isFinite(watts)) {
                    out.startField(schema.getFieldName(field), field);
                    out.addFloat(watts);
                    out.endField(schema.getFieldName(field), field);
                }
            }
            out.endMessage();
        }
    }

    /** The caller's stream, which the caller closes. */
    private record Target(OutputStream out) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSize) {
            return new PositionOutputStream() {
                private long position;

                @Override
                public long getPos() {
                    return position;
                }

                @Override
                public void write(int value) throws IOException {
                    out.write(value);
                    position++;
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    out.write(bytes, offset, length);
                    position += length;
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
