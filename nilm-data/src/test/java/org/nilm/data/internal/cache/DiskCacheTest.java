package org.nilm.data.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.InputException;

class DiskCacheTest {
    private static final long ROOMY = 1 << 20;

    @TempDir
    Path folder;

    private final AtomicInteger produced = new AtomicInteger();

    private List<String> get(DiskCache cache, String key) {
        return cache
                .get(key, parts -> {
                    produced.incrementAndGet();
                    List.of(key, "", "x".repeat(1001)).forEach(part -> parts.accept(UTF_8.encode(part)));
                })
                .stream()
                .map(part -> UTF_8.decode(part.duplicate()).toString())
                .toList();
    }

    private File[] entries() {
        return requireNonNull(folder.toFile().listFiles());
    }

    @Test
    void aLaterProcessFindsTheEntry() {
        get(new DiskCache(folder, ROOMY), "a");

        assertThat(get(new DiskCache(folder, ROOMY), "a")).containsExactly("a", "", "x".repeat(1001));
        assertThat(produced).hasValue(1);
    }

    @Test
    void aDamagedEntryIsMadeAgain(@TempDir Path other) throws IOException {
        List<String> expected = get(new DiskCache(folder, ROOMY), "a");
        byte[] intact = Files.readAllBytes(entries()[0].toPath());
        byte[] flipped = intact.clone();
        flipped[500] ^= 1;
        List<byte[]> damaged = List.of(flipped, new byte[0], Arrays.copyOf(intact, 600), new byte[intact.length]);
        for (int i = 0; i < damaged.size(); i++) {
            Path copy = Files.createDirectory(other.resolve("cache" + i));
            Files.write(copy.resolve(entries()[0].getName()), damaged.get(i));
            assertThat(get(new DiskCache(copy, ROOMY), "a")).isEqualTo(expected);
        }
        assertThat(produced).hasValue(1 + damaged.size());
    }

    @Test
    void withNowhereToWriteItStillProducesOnlyOnce() throws IOException {
        DiskCache cache =
                new DiskCache(Files.createFile(folder.resolve("a file")).resolve("cache"), ROOMY);

        assertThat(get(cache, "a")).isEqualTo(get(cache, "a")).startsWith("a");
        assertThat(produced).hasValue(1);
    }

    @Test
    void evictsTheLeastRecentlyUsedAndNothingOfAnyoneElses() throws IOException {
        get(new DiskCache(folder, 2500), "a");
        get(new DiskCache(folder, 2500), "b");
        Path foreign = Files.write(folder.resolve("thesis.tex"), new byte[5000]);
        Path abandoned = Files.createFile(folder.resolve("killed.nilm-partial"));
        for (File file : entries()) {
            Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(1000));
        }
        List.of("a", "c", "a", "c").forEach(key -> get(new DiskCache(folder, 2500), key));

        assertThat(produced).hasValue(3);
        assertThat(entries()).hasSize(3).contains(foreign.toFile()).doesNotContain(abandoned.toFile());
    }

    @Test
    void aFailedProducerLeavesNothing() {
        assertThatThrownBy(() -> new DiskCache(folder, ROOMY).get("a", parts -> {
                    parts.accept(ByteBuffer.allocate(10));
                    throw new InputException("damaged");
                }))
                .hasMessage("damaged");
        assertThat(entries()).isEmpty();
    }

    @Test
    void cachesThatRaceAndEvictEachOtherAllGetTheirEntries() {
        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .mapToObj(i ->
                                get(new DiskCache(folder, 2500), "key" + i % 5).get(0)))
                .containsExactlyElementsOf(
                        IntStream.range(0, 200).mapToObj(i -> "key" + i % 5).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 3 << 20})
    void keysFollowContentAndNotPlace(int size, @TempDir Path data) throws IOException {
        byte[] bytes = new byte[size];
        new SplittableRandom(1).nextBytes(bytes);
        DiskCache cache = new DiskCache(folder, ROOMY);
        FilePart part = new FilePart(Files.write(data.resolve("a"), bytes), 0, size);
        String key = cache.keyOf(part);
        assertThat(cache.keyOf(new FilePart(Files.write(data.resolve("copy"), bytes), 0, size)))
                .isEqualTo(key);

        bytes[size / 2] ^= 1;
        Files.setLastModifiedTime(Files.write(part.file(), bytes), FileTime.fromMillis(1000));
        assertThat(cache.keyOf(part)).isNotEqualTo(key);
    }

    @Test
    void livesInTheUsersCacheFolder() {
        assertThat(DiskCache.folder(Map.of(), "Linux", folder)).isEqualTo(folder.resolve(".cache/nilm"));
        assertThat(DiskCache.folder(Map.of(), "Mac OS X", folder)).isEqualTo(folder.resolve("Library/Caches/nilm"));
        assertThat(DiskCache.folder(Map.of("LOCALAPPDATA", "local"), "Windows 11", folder))
                .isEqualTo(Path.of("local", "nilm"));
        assertThat(DiskCache.folder(Map.of("XDG_CACHE_HOME", "xdg", "NILM_CACHE", "mine"), "Linux", folder))
                .isEqualTo(Path.of("mine"));
        assertThat(DiskCache.folder(Map.of("NILM_CACHE", "off"), "Linux", folder))
                .isNull();
    }
}
