package org.nilm.data.support.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.files.TextFiles;

/**
 * A cursor over the rows of a text table, which gives cells as ranges of bytes. A CSV library would make a string of
 * each cell, and that costs more than all the rest of reading.
 */
public final class Rows implements AutoCloseable {
    public static final int MAX_COLUMNS = 1024;
    public static final int MAX_LINE_BYTES = 1 << 20;

    /** As a separator, any run of spaces and tabs. */
    public static final char SPACES = ' ';

    /** As a separator, none: each line is one cell, quotes included. */
    public static final char NONE = '\n';

    private static final long UNPACKED_ALLOWANCE = 128L << 20;
    private static final int UNPACKED_RATIO = 200;

    private final Path file;
    private final long fileBytes;
    private final SeekableByteChannel channel;
    private final InputStream in;
    private final byte separator;
    private final int[] starts = new int[MAX_COLUMNS];
    private final int[] ends = new int[MAX_COLUMNS];
    private byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean exhausted;
    private long unpacked;
    private int size;
    private long line;
    private long nextLine = 1;

    public Rows(Path file, @Nullable String encoding, char separator) {
        this.file = file;
        this.separator = (byte) separator;
        try {
            this.fileBytes = Files.size(file);
            this.channel = Files.newByteChannel(file);
            this.in = TextFiles.unpacked(Channels.newInputStream(channel), encoding);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    /** Moves to the next row that has anything in it. */
    public boolean next() {
        while (position < limit || !exhausted) {
            if (!split()) {
                refill();
            } else if (!isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** The line on which the row starts, counted from 1. */
    public long line() {
        return line;
    }

    /** Whether the file ends in this row without a line end, as it does when it was cut short. */
    public boolean isUnfinished() {
        return exhausted && position == limit && buffer[limit - 1] != '\n' && buffer[limit - 1] != '\r';
    }

    public int size() {
        return size;
    }

    public byte[] bytes() {
        return buffer;
    }

    /** Where a cell starts, after any spaces and quote. Cells past the row's end are empty. */
    public int start(int cell) {
        return cell < size ? starts[cell] : 0;
    }

    public int end(int cell) {
        return cell < size ? ends[cell] : 0;
    }

    public String text(int cell) {
        int start = start(cell);
        String text = TextFiles.decode(buffer, start, end(cell));
        return start > 0 && buffer[start - 1] == '"' ? text.replace("\"\"", "\"") : text;
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Whether any cell from this one on has something in it. */
    public boolean hasTextFrom(int cell) {
        for (int i = cell; i < size; i++) {
            if (starts[i] < ends[i]) {
                return true;
            }
        }
        return false;
    }

    public long fileBytes() {
        return fileBytes;
    }

    /** How many of the file's own bytes have been read. */
    public long fileBytesRead() {
        try {
            return channel.position();
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    private boolean isBlank() {
        return !hasTextFrom(0);
    }

    /** Splits the row at the current position, or returns false if it does not end within the buffer. */
    private boolean split() {
        byte[] bytes = buffer;
        int end = limit;
        byte mark = separator;
        byte otherMark = mark == SPACES ? (byte) '\t' : mark;
        int at = position;
        int cells = 0;
        int innerLines = 0;
        while (true) {
            while (at < end && isPadding(bytes[at])) {
                at++;
            }
            int from = at;
            int closing = -1;
            if (at < end && bytes[at] == '"' && mark != NONE) {
                closing = closingQuote(at + 1);
                if (closing < 0) {
                    return false;
                }
                for (; at < closing; at++) {
                    innerLines += bytes[at] == '\n' ? 1 : 0;
                }
            }
            byte b = '\n';
            while (at < end && (b = bytes[at]) != mark && (b > '\r' || (b != '\n' && b != '\r' && b != otherMark))) {
                at++;
            }
            // A carriage return may have its line feed still to come.
            if (at + 1 >= end && !exhausted) {
                return false;
            }
            addCell(cells++, from, at, closing);
            if (at >= end || b == '\n' || b == '\r') {
                position = Math.min(end, at + (b == '\r' && at + 1 < end && bytes[at + 1] == '\n' ? 2 : 1));
                size = Math.min(cells, MAX_COLUMNS);
                line = nextLine;
                nextLine += 1 + innerLines;
                return true;
            }
            at++;
        }
    }

    /** Loggers that lose power leave zero bytes, which count as spaces. */
    private boolean isPadding(byte b) {
        return b <= ' ' && (b == ' ' || b == 0 || b == 0x1a || (b == '\t' && separator != '\t'));
    }

    private void addCell(int cell, int from, int to, int closingQuote) {
        while (to > from && isPadding(buffer[to - 1])) {
            to--;
        }
        if (closingQuote == to - 1 && closingQuote >= 0) {
            from++;
            to--;
            while (from < to && buffer[from] == ' ') {
                from++;
            }
            while (to > from && buffer[to - 1] == ' ') {
                to--;
            }
        }
        if (cell < MAX_COLUMNS) {
            starts[cell] = from;
            ends[cell] = to;
        } else if (from < to) {
            throw new InputException(file + ", line " + nextLine + ": there are more than " + MAX_COLUMNS
                    + " columns, which is the limit. Keep time in rows, and only the columns that you need.");
        }
    }

    private int closingQuote(int from) {
        for (int at = from; at < limit; at++) {
            if (buffer[at] == '"') {
                if (at + 1 == limit || buffer[at + 1] != '"') {
                    return at;
                }
                at++;
            }
        }
        if (exhausted || limit - position >= MAX_LINE_BYTES) {
            throw new InputException(
                    file + ", line " + nextLine + ": a quotation mark is never closed. Close it or remove it.");
        }
        return -1;
    }

    private void refill() {
        int kept = limit - position;
        if (kept >= MAX_LINE_BYTES) {
            throw new InputException(file + ", line " + nextLine + ": the line is longer than the limit of "
                    + MAX_LINE_BYTES + " bytes. Check that the file is a table with a row for each time.");
        }
        byte[] target = kept == buffer.length ? new byte[2 * kept] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        position = 0;
        try {
            limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
        exhausted = limit < buffer.length;
        unpacked += limit - kept;
        if (unpacked > UNPACKED_ALLOWANCE && unpacked > UNPACKED_ALLOWANCE + UNPACKED_RATIO * fileBytesRead()) {
            throw new InputException(file + " unpacks to more than " + UNPACKED_RATIO
                    + " times its size, which is the limit. If it really is meter data, unpack it first.");
        }
    }
}
