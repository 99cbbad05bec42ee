package org.nilm.data.support.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.support.Numbers;

/** Writes the result CSV. Digits go straight into a byte buffer, since a year at 1 Hz is 30 million rows. */
final class CsvSeriesWriter implements SeriesWriter {
    private static final long DAY_MILLIS = 86_400_000;
    private static final int LONGEST_FIELD = 64;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int length;
    private long day = Long.MIN_VALUE;
    private byte[] date = new byte[0];

    CsvSeriesWriter(OutputStream out, List<String> names) throws IOException {
        this.out = out;
        out.write(
                CsvText.header(Stream.concat(Stream.of("time"), names.stream()).toList())
                        .getBytes(UTF_8));
    }

    @Override
    public void append(Grid grid, List<float[]> columns) {
        float[][] values = columns.toArray(float[][]::new);
        long start = grid.millisAt(0);
        long period = grid.period().toMillis();
        boolean fractional = start % 1000 != 0 || period % 1000 != 0;
        for (int row = 0; row < grid.size(); row++) {
            makeRoom();
            time(start + row * period, fractional);
            for (float[] column : values) {
                makeRoom();
                put(',');
                number(column[row]);
            }
            put('\n');
        }
        flush();
    }

    private void time(long millis, boolean fractional) {
        if (Math.floorDiv(millis, DAY_MILLIS) != day) {
            day = Math.floorDiv(millis, DAY_MILLIS);
            date = (LocalDate.ofEpochDay(day) + "T").getBytes(UTF_8);
        }
        put(date);
        long sinceMidnight = millis - day * DAY_MILLIS;
        digits(sinceMidnight / 3_600_000, 2);
        put(':');
        digits(sinceMidnight / 60_000 % 60, 2);
        put(':');
        digits(sinceMidnight / 1000 % 60, 2);
        if (fractional) {
            put('.');
            digits(sinceMidnight % 1000, 3);
        }
        put('Z');
    }

    /** At most three decimals, and no more than the seven digits that a float holds. */
    private void number(float value) {
        if (!Float.isFinite(value)) {
            return;
        }
        double size = Math.abs(value);
        if (size >= 1e15) {
            put(Numbers.plain(value).getBytes(UTF_8));
            return;
        }
        int scale = size < 1e4 ? 1000 : size < 1e5 ? 100 : size < 1e6 ? 10 : 1;
        long scaled = Math.round(size * scale);
        if (value < 0 && scaled > 0) {
            put('-');
        }
        long whole = scaled / scale;
        int width = 1;
        for (long limit = 10; whole >= limit; limit *= 10) {
            width++;
        }
        digits(whole, width);
        long thousandths = (scaled - whole * scale) * (1000 / scale);
        if (thousandths != 0) {
            put('.');
            digits(thousandths, 3);
            while (buffer[length - 1] == '0') {
                length--;
            }
        }
    }

    private void digits(long number, int width) {
        long rest = number;
        for (int i = width - 1; i >= 0; i--) {
            buffer[length + i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        length += width;
    }

    private void put(char character) {
        buffer[length++] = (byte) character;
    }

    private void put(byte[] bytes) {
        System.arraycopy(bytes, 0, buffer, length, bytes.length);
        length += bytes.length;
    }

    private void makeRoom() {
        if (length > buffer.length - LONGEST_FIELD) {
            flush();
        }
    }

    private void flush() {
        try {
            out.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
