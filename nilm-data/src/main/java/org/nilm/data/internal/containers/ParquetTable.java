package org.nilm.data.internal.containers;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.text.Rows;

/** Reads the flat columns of a Parquet file as text. */
public final class ParquetTable {
    private static final long MOST_GROUP_BYTES = 1L << 30;

    /** Old writers count a timestamp's days from the start of the Julian calendar. */
    private static final long JULIAN_EPOCH_DAYS = 2_440_588;

    private ParquetTable() {}

    /** Gives the header and then each row. */
    public static void read(Path file, Consumer<List<String>> rows) {
        try (ParquetFileReader reader = open(file)) {
            MessageType all = reader.getFileMetaData().getSchema();
            MessageType flat = new MessageType(
                    all.getName(),
                    all.getFields().stream()
                            .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
                            .toList());
            if (flat.getFieldCount() == 0
                    || flat.getFieldCount() > Rows.MAX_COLUMNS
                    || reader.getRowGroups().stream()
                            .anyMatch(group ->
                                    group.getCompressedSize() > file.toFile().length()
                                            || group.getTotalByteSize() > MOST_GROUP_BYTES)) {
                throw new InputException(file + " is past the limits for Parquet: 1 to " + Rows.MAX_COLUMNS
                        + " plain columns, and 1 GB in a row group. Write it again with smaller groups.");
            }
            reader.setRequestedSchema(flat);
            rows.accept(flat.getFields().stream()
                    .map(field -> field.getName().startsWith("__index_level_") ? "index" : field.getName())
                    .toList());
            for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        group,
                        new GroupRecordConverter(flat).getRootConverter(),
                        flat,
                        reader.getFileMetaData().getCreatedBy());
                List<ColumnReader> columns =
                        flat.getColumns().stream().map(store::getColumnReader).toList();
                for (long row = 0; row < group.getRowCount(); row++) {
                    List<String> cells = new ArrayList<>(columns.size());
                    for (ColumnReader column : columns) {
                        cells.add(
                                column.getCurrentDefinitionLevel()
                                                < column.getDescriptor().getMaxDefinitionLevel()
                                        ? ""
                                        : text(column));
                        column.consume();
                    }
                    rows.accept(cells);
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(InputException.class::isInstance)
                    .map(refusal -> ": " + refusal.getMessage())
                    .findFirst()
                    .orElse(" is a damaged Parquet file, or cut short. Copy it again, or save it as CSV.");
            throw new InputException(file + cause, e);
        }
    }

    /** The columns of a file that nilm wrote; nothing for any other file. */
    public static Optional<List<String>> ownColumns(Path file) {
        try (ParquetFileReader reader = open(file)) {
            return Optional.of(reader.getFileMetaData().getSchema())
                    .filter(schema -> schema.getName().equals("nilm"))
                    .map(schema ->
                            schema.getFields().stream().map(Type::getName).toList());
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static ParquetFileReader open(Path file) throws IOException {
        return ParquetFileReader.open(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .build());
    }

    private static String text(ColumnReader column) {
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.toString(column.getBoolean());
            case FLOAT -> Float.toString(column.getFloat());
            case DOUBLE -> Double.toString(column.getDouble());
            case INT32 -> whole(column.getInteger(), logical);
            case INT64 -> whole(column.getLong(), logical);
            case INT96 -> {
                ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                long nanos = bytes.getLong();
                yield Instant.ofEpochSecond(86_400 * (bytes.getInt() - JULIAN_EPOCH_DAYS), nanos)
                        .toString();
            }
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
                        ? new BigDecimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale())
                                .toPlainString()
                        : column.getBinary().toStringUsingUTF8();
        };
    }

    private static String whole(long value, @Nullable LogicalTypeAnnotation logical) {
        if (logical instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            String utc = Instant.ofEpochMilli(millis(value, stamp.getUnit())).toString();
            // A time without a zone stays so, for the reader to place.
            return stamp.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
        } else if (logical instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(
                    LocalTime.ofNanoOfDay(1_000_000 * millis(value, time.getUnit())));
        } else if (logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale()).toPlainString();
        }
        return logical instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(value).toString()
                : Long.toString(value);
    }

    private static long millis(long ticks, LogicalTypeAnnotation.TimeUnit unit) {
        return Math.floorDiv(
                ticks,
                switch (unit) {
                    case MILLIS -> 1;
                    case MICROS -> 1000;
                    case NANOS -> 1_000_000;
                });
    }
}
