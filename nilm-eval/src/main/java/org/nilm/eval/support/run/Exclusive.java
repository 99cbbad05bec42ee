package org.nilm.eval.support.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.data.support.files.AtomicFiles;

/** Lets one thread of one process at a time make a file or folder. The system frees the lock of a killed process. */
final class Exclusive {
    /** File locks belong to a process, so threads need a lock of their own. */
    private static final Map<Path, ReentrantLock> THREADS = new ConcurrentHashMap<>();

    private Exclusive() {}

    static <T> T run(Path made, Supplier<T> work) {
        Path file =
                made.toAbsolutePath().normalize().resolveSibling(".locks").resolve(String.valueOf(made.getFileName()));
        ReentrantLock threads = THREADS.computeIfAbsent(file, unused -> new ReentrantLock());
        threads.lock();
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                await(channel);
                return work.get();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + made + ": " + AtomicFiles.reason(e) + ".", e);
        } finally {
            threads.unlock();
        }
    }

    /** Polls, because the system mistakes two processes that block on each other's threads for a deadlock. */
    private static void await(FileChannel channel) {
        try {
            for (FileLock lock = channel.tryLock(); lock == null; lock = channel.tryLock()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        } catch (IOException noLocks) {
            // Some network file systems have none. Work may then be done twice, but renames keep it whole.
        }
    }

    /** Fills a folder beside its place and renames it, unless it is there already. */
    static void makeFolder(Path folder, Consumer<Path> fill) {
        Path unused = run(folder, () -> {
            if (!Files.isDirectory(folder)) {
                fillAndRename(folder, fill);
            }
            return folder;
        });
    }

    private static void fillAndRename(Path folder, Consumer<Path> fill) {
        String prefix = "." + folder.getFileName() + ".partial-";
        Path partial = folder.resolveSibling(prefix + UUID.randomUUID());
        try {
            try (var leftovers = Files.newDirectoryStream(
                    requireNonNull(folder.toAbsolutePath().getParent()), prefix + "*")) {
                leftovers.forEach(Exclusive::delete);
            }
            fill.accept(Files.createDirectory(partial));
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(folder)) {
                throw new UncheckedIOException("Cannot write " + folder + ": " + AtomicFiles.reason(e) + ".", e);
            }
        } finally {
            delete(partial);
        }
    }

    /** Removes a folder of our own making, as far as that is possible. */
    static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException | UncheckedIOException e) {
            // It is absent, or what remains is hidden and harmless.
        }
    }
}
