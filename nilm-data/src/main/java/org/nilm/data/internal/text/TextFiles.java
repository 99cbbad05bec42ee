package org.nilm.data.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nilm.data.InputException;

/** Reads text in whichever encoding it was saved. */
public final class TextFiles {
    private TextFiles() {}

    /** The whole text of a small file, without a byte-order mark. */
    public static String read(Path file, int maxBytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read. Check the path and its permissions.", e);
        }
        if (bytes.length > maxBytes) {
            throw new InputException(file + " is larger than the limit of " + maxBytes + " bytes. Check the path.");
        }
        String text;
        if (bytes.length >= 2 && (bytes[0] == -1 || bytes[1] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else if (bytes.length >= 2 && (bytes[0] == -2 || bytes[0] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else {
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
