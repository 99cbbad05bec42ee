package org.nilm.data.support.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.nilm.data.InputException;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Creates a file at the path that it is given. */
    public interface Creation {
        void createAt(Path path) throws IOException;
    }

    private AtomicFiles() {}

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    public static void write(Path file, Content content) {
        create(file, path -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
                content.writeTo(out);
            }
        });
    }

    /** For writers that need a path, to seek in the file. Missing folders are made. */
    public static void create(Path file, Creation creation) {
        requireWritable(file);
        try {
            // A rename would replace a device or a pipe instead of writing to it.
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                creation.createAt(file);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
            partial.toFile().deleteOnExit();
            try {
                creation.createAt(partial);
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    channel.force(false);
                }
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + reason(e) + ".", e);
        }
    }

    /** Refuses a path that cannot become a file. Call it before long work whose result goes there. */
    public static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Give the name of a file to write.");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (!Files.isWritable(Files.exists(file) ? file : folder)) {
                throw new AccessDeniedException(file.toString());
            }
        } catch (IOException e) {
            throw new InputException("Cannot write " + file + ": " + reason(e) + ". Choose another place.", e);
        }
    }

    /** The error for a file that cannot be read. */
    public static InputException unreadable(Path file, IOException e) {
        return new InputException("Cannot read " + file + ": " + reason(e) + ".", e);
    }

    /** The cause of a failed file operation, in words. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is a file, not a folder";
        }
        return String.valueOf(e.getMessage());
    }
}
