package org.nilm.eval.support.run;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.support.files.AtomicFiles;

/** Lets one thread of one process at a time make a file or folder. The system frees the lock of a killed process. Locks
 * only save work: without them, or with {@code -Dnilm.locks=false}, the result is the same. */
final class Exclusive {
    /** File locks belong to a process, so threads need a lock of their own. */
    private static final Map<Path, ReentrantLock> THREADS = new ConcurrentHashMap<>();

    private static final Duration ABANDONED_AFTER = Duration.ofDays(2);

    private Exclusive() {}

    /** The work is told whether other processes are locked out. If not, it may be done twice at once. */
    static <T> T run(Path made, Function<Boolean, T> work) {
        Path file =
                made.toAbsolutePath().normalize().resolveSibling(".locks").resolve(String.valueOf(made.getFileName()));
        ReentrantLock threads = THREADS.computeIfAbsent(file, unused -> new ReentrantLock());
        threads.lock();
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                return work.apply(!"false".equals(System.getProperty("nilm.locks")) && await(channel));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + made + ": " + AtomicFiles.reason(e) + ".", e);
        } finally {
            threads.unlock();
        }
    }

    /** Polls, because the system mistakes two processes that block on each other's threads for a deadlock. */
    private static boolean await(FileChannel channel) {
        try {
            for (FileLock lock = channel.tryLock(); lock == null; lock = channel.tryLock()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
            return true;
        } catch (IOException noLocks) {
            // Some network file systems have none.
            return false;
        }
    }

    /** Fills a folder beside its place and renames it, unless it is there already. Of two at once, the first to finish counts. */
    static void makeFolder(Path folder, Consumer<Path> fill) {
        Path unused = run(folder, locked -> {
            if (!Files.isDirectory(folder)) {
                fillAndRename(folder, fill);
                removeLeftovers(folder, locked);
            }
            return folder;
        });
    }

    private static String partialPrefix(Path folder) {
        return "." + folder.getFileName() + ".partial-";
    }

    private static void fillAndRename(Path folder, Consumer<Path> fill) {
        Path partial = folder.resolveSibling(partialPrefix(folder) + UUID.randomUUID());
        try {
            fill.accept(Files.createDirectory(partial));
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException e) {
            // Where locks hold only within a machine, another's process may have finished first and cleared this one's
            // folder.
            if (!Files.isDirectory(folder)) {
                throw e instanceof IOException io
                        ? new UncheckedIOException("Cannot write " + folder + ": " + AtomicFiles.reason(io) + ".", io)
                        : (RuntimeException) e;
            }
        } finally {
            delete(partial);
        }
    }

    /** Clears what killed processes left, once it is of no more use. Without a lock, a recent one may be alive. */
    private static void removeLeftovers(Path folder, boolean locked) {
        long abandoned = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
        File[] siblings = requireNonNull(folder.toAbsolutePath().getParent())
                .toFile()
                .listFiles((parent, name) -> name.startsWith(partialPrefix(folder)));
        for (File leftover : Objects.requireNonNullElse(siblings, new File[0])) {
            if (locked || leftover.lastModified() < abandoned) {
                delete(leftover.toPath());
            }
        }
    }

    /** Makes a file unless it is there. One that another process made meanwhile stays, since a third may be reading it. */
    static void makeFile(Path file, Consumer<Path> write) {
        Path unused = run(file, locked -> {
            if (!Files.exists(file)) {
                Path own = file.resolveSibling(partialPrefix(file) + UUID.randomUUID());
                try {
                    write.accept(own);
                    Files.move(own, file);
                } catch (IOException e) {
                    if (!Files.exists(file)) {
                        throw new UncheckedIOException("Cannot write " + file + ": " + AtomicFiles.reason(e) + ".", e);
                    }
                } finally {
                    delete(own);
                }
            }
            return file;
        });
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
