package org.nilm.data.support.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;

/** Reads text in whichever encoding it was saved. */
public final class TextFiles {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int BUFFER_BYTES = 1 << 16;

    private TextFiles() {}

    /** The whole text of a small file, without a byte-order mark. */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = unpacked(Files.newInputStream(file), null)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InputException(file + " is larger than the limit of " + maxBytes + " bytes. Check the path.");
            }
            return decode(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /**
     * The bytes of a text without gzip or a byte-order mark, and with UTF-16 or the named encoding turned into UTF-8.
     * Whatever comes out keeps ASCII as it is.
     */
    public static InputStream unpacked(InputStream raw, @Nullable String encoding) throws IOException {
        try {
            PushbackInputStream in = new PushbackInputStream(raw, 4);
            byte[] head = peek(in);
            if (head[0] == 0x1f && head[1] == (byte) 0x8b) {
                in = new PushbackInputStream(new GZIPInputStream(in, BUFFER_BYTES), 4);
                head = peek(in);
            }
            if (head[0] == (byte) 0xef && head[1] == (byte) 0xbb && head[2] == (byte) 0xbf) {
                in.skipNBytes(3);
                return in;
            }
            Charset charset = charset(head, encoding);
            return charset == null ? in : new Utf8Stream(new InputStreamReader(in, charset));
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** Whether the start of a file is Unicode, so that no code page had to be assumed for it. */
    public static boolean startsAsUnicode(Path file) {
        try (InputStream in = unpacked(Files.newInputStream(file), null)) {
            ByteBuffer start = ByteBuffer.wrap(in.readNBytes(BUFFER_BYTES));
            return !StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(start, CharBuffer.allocate(BUFFER_BYTES), false)
                    .isError();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Bytes as UTF-8, or in the Western Windows code page if they are not UTF-8. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, WESTERN);
    }

    public static InputException unreadable(Path file, IOException cause) {
        String problem;
        if (!Files.exists(file)) {
            problem = " does not exist. Check the path.";
        } else if (Files.isDirectory(file) && Files.isReadable(file)) {
            problem = " is a folder. Name a file.";
        } else if (!Files.isReadable(file)) {
            problem = " may not be read. Check its permissions.";
        } else {
            problem = " is damaged or cut short (" + cause.getMessage() + "). Copy or download it again.";
        }
        return new InputException(file + problem, cause);
    }

    private static @Nullable Charset charset(byte[] head, @Nullable String encoding) {
        if (head[0] == -1 && head[1] == -2 && head[2] == 0 && head[3] == 0) {
            return Charset.forName("UTF-32");
        } else if ((head[0] == -1 && head[1] == -2) || (head[0] == -2 && head[1] == -1)) {
            return StandardCharsets.UTF_16;
        } else if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
            return StandardCharsets.UTF_16LE;
        } else if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
            return StandardCharsets.UTF_16BE;
        }
        return encoding == null ? null : Charset.forName(encoding);
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = {' ', ' ', ' ', ' '};
        in.unread(head, 0, in.readNBytes(head, 0, head.length));
        return head;
    }

    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[BUFFER_BYTES + 1];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? pending.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(into, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private boolean fill() throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, BUFFER_BYTES);
                if (count <= 0) {
                    return false;
                }
                if (Character.isHighSurrogate(chars[count - 1]) && reader.read(chars, count, 1) == 1) {
                    count++;
                }
                pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return true;
        }
    }
}
