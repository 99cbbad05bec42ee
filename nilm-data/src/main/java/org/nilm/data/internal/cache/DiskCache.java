package org.nilm.data.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Checksums;

/**
 * Keeps what is slow to decode. It can be deleted at any time and shared by processes: entries appear by renaming, and
 * are checked before use. Where the disk fails it, entries stay in the heap for as long as there is room.
 *
 * <p>Entries are named by checksums of the compressed bytes, so a moved or copied file is still found and a changed
 * one is not. A value takes 4 bytes, so a month of one series at 1 Hz takes about 11 MB.
 */
public final class DiskCache {
    private static final long DEFAULT_LIMIT = 10L << 30;
    private static final long SPARE_DISK = 256L << 20;
    private static final long ALWAYS_CHECKSUMMED = 1 << 20;
    private static final Duration ABANDONED = Duration.ofHours(1);
    private static final String ENTRY = ".nilm-cache";
    private static final String PARTIAL = ".nilm-partial";

    /** Makes the parts of an entry. It may reuse a buffer once it has handed it over, and may be asked twice. */
    public interface Producer {
        void produce(Consumer<ByteBuffer> parts);
    }

    private static final class Slot {
        SoftReference<@Nullable List<ByteBuffer>> parts = new SoftReference<>(null);
    }

    private final @Nullable Path folder;
    private final long limit;
    private final AtomicLong untilEviction = new AtomicLong();
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    /** A cache of {@code limit} bytes, give or take 1 %. Without a folder it uses the heap alone. */
    public DiskCache(@Nullable Path folder, long limit) {
        this.folder = folder;
        this.limit = limit;
    }

    public static DiskCache ofUser() {
        return new DiskCache(
                folder(System.getenv(), System.getProperty("os.name"), Path.of(System.getProperty("user.home"))),
                DEFAULT_LIMIT);
    }

    static @Nullable Path folder(Map<String, String> environment, String system, Path home) {
        String chosen = environment.getOrDefault("NILM_CACHE", "");
        if (!chosen.isBlank()) {
            return chosen.equals("off") ? null : Path.of(chosen);
        }
        String base = environment.getOrDefault(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME", "");
        if (!base.isBlank()) {
            return Path.of(base, "nilm");
        }
        // Java gives "?" as the home of a user who has none, as in many containers.
        return home.isAbsolute()
                ? home.resolve(system.startsWith("Mac") ? "Library/Caches/nilm" : ".cache/nilm")
                : null;
    }

    /** A key for the content of a part of a file. A large part is read for it again only when its file has changed. */
    public String keyOf(FilePart part) {
        if (part.length() <= ALWAYS_CHECKSUMMED) {
            return identify(part, FilePart::checksums);
        }
        List<ByteBuffer> stored = get(
                identify(part, FilePart::stamp),
                parts -> parts.accept(UTF_8.encode(identify(part, FilePart::checksums))));
        return UTF_8.decode(stored.get(0).duplicate()).toString();
    }

    /** The little-endian parts stored under a key, made now if need be. They are shared: read them by index. */
    public List<ByteBuffer> get(String key, Producer producer) {
        Slot slot = slots.computeIfAbsent(key, unused -> new Slot());
        synchronized (slot) {
            List<ByteBuffer> parts = slot.parts.get();
            if (parts == null) {
                parts = folder == null ? inHeap(producer) : onDisk(folder, key, producer);
                slot.parts = new SoftReference<>(parts);
            }
            return parts;
        }
    }

    private List<ByteBuffer> onDisk(Path home, String key, Producer producer) {
        Path file = home.resolve(Checksums.of(key) + ENTRY);
        try {
            List<ByteBuffer> parts = CacheEntry.read(file);
            // The time of the last use decides what is evicted. A read-only cache goes without.
            file.toFile().setLastModified(System.currentTimeMillis());
            return parts;
        } catch (IOException absentOrDamaged) {
            try {
                return store(home, file, producer);
            } catch (IOException unwritable) {
                return inHeap(producer);
            }
        }
    }

    private List<ByteBuffer> store(Path home, Path file, Producer producer) throws IOException {
        Files.createDirectories(home);
        if (home.toFile().getUsableSpace() < SPARE_DISK) {
            throw new IOException("The disk is nearly full");
        }
        Path partial = home.resolve(UUID.randomUUID() + PARTIAL);
        try {
            CacheEntry.write(partial, producer);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            long size = Files.size(file);
            List<ByteBuffer> parts = CacheEntry.read(file);
            // Listing the folder after each of thousands of small entries would take longer than making them.
            if (untilEviction.addAndGet(-size) <= 0) {
                untilEviction.set(limit / 100);
                evict(home);
            }
            return parts;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Deletes the least recently used entries. A process that has mapped one keeps its bytes. */
    private void evict(Path home) {
        record Stored(File file, long used) {}
        File[] files = home.toFile().listFiles((unused, name) -> name.endsWith(ENTRY) || name.endsWith(PARTIAL));
        List<Stored> newestFirst = Stream.ofNullable(files)
                .flatMap(Arrays::stream)
                .map(file -> new Stored(file, file.lastModified()))
                .sorted(Comparator.comparingLong(Stored::used).reversed())
                .toList();
        long abandoned = System.currentTimeMillis() - ABANDONED.toMillis();
        long total = 0;
        for (Stored stored : newestFirst) {
            boolean partial = stored.file().getName().endsWith(PARTIAL);
            total += partial ? 0 : stored.file().length();
            if (partial ? stored.used() < abandoned : total > limit) {
                stored.file().delete();
            }
        }
    }

    private static List<ByteBuffer> inHeap(Producer producer) {
        List<ByteBuffer> parts = new ArrayList<>();
        producer.produce(part ->
                parts.add(ByteBuffer.allocate(part.remaining()).put(part).flip().order(ByteOrder.LITTLE_ENDIAN)));
        return parts;
    }

    private interface Identity {
        String of(FilePart part) throws IOException;
    }

    private static String identify(FilePart part, Identity identity) {
        try {
            return identity.of(part);
        } catch (IOException e) {
            throw AtomicFiles.unreadable(part.file(), e);
        }
    }
}
