package org.nilm.classifiers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.classifiers.internal.WholeFiles;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Components;
import org.nilm.testing.ToyHouse;

class ModelFileTest {
    @TempDir
    Path folder;

    private Path saved(String pipeline) {
        TrainingSet data = WholeFiles.load(ToyHouse.write(folder.resolve("a.csv"), 0, 1, 100, "heater", "pump"));
        Path file = folder.resolve(pipeline + ".nilm");
        TrainedModel.train(Components.named(Trainer.class, pipeline), data, 1, Progress.SILENT)
                .save(file);
        return file;
    }

    private static Map<String, byte[]> entries(Path file) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }

    private Path zipped(Map<String, byte[]> entries) throws IOException {
        Path file = folder.resolve("changed.nilm");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(0);
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }

    @Test
    void holdsJsonAndPlainArrays() throws IOException {
        Map<String, byte[]> entries = entries(saved("mean"));
        assertThat(entries).containsOnlyKeys("header.json", "arrays/targets.json", "arrays/watts.f32");
        ByteBuffer watts = ByteBuffer.wrap(entries.get("arrays/watts.f32")).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(new float[] {watts.getFloat(), watts.getFloat()}).containsExactly(120, 60);
    }

    @Test
    void aLaterFormatAsksForAnUpgrade() throws IOException {
        Path file = zipped(Map.of("header.json", "{\"format\": \"nilm-model\", \"version\": 99}".getBytes(UTF_8)));
        assertThatThrownBy(() -> TrainedModel.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("format 99", "Upgrade nilm");
    }

    @Test
    void aLaterFormatAsksForAnUpgradeWhateverItsArraysAre() throws IOException {
        Path file = zipped(Map.of(
                "header.json",
                "{\"format\": \"nilm-model\", \"version\": 2}".getBytes(UTF_8),
                "arrays/watts.f16",
                new byte[2]));
        assertThatThrownBy(() -> TrainedModel.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("format 2", "Upgrade nilm");
    }

    @Test
    void aFileThatClaimsToUnpackPastTheLimitIsRefused() throws IOException {
        Path file = saved("mean");
        byte[] bytes = Files.readAllBytes(file);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, Integer.MAX_VALUE);
        Files.write(file, bytes);
        assertThatThrownBy(() -> TrainedModel.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than 1024 MB");
    }

    @Test
    void damagedBytesAreRefusedOrHarmless() throws IOException {
        Path file = saved("mean");
        byte[] whole = Files.readAllBytes(file);
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int attempt = 0; attempt < 300; attempt++) {
            byte[] bytes = Arrays.copyOf(whole, attempt % 5 == 0 ? random.nextInt(1, whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) random.nextInt(1, 256);
            try {
                Mains mains = Mains.of(new Grid(Instant.EPOCH, Duration.ofMinutes(1), 1), new float[] {1000});
                assertThat(TrainedModel.load(Files.write(file, bytes)).estimate(mains))
                        .isDeepEqualTo(new float[][] {{120}, {60}});
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(file.toString());
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    /** The checksums are made right again, so that the damage reaches each family's own loader. */
    @ParameterizedTest
    @ValueSource(strings = {"mean", "event-forest", "boosted-trees"})
    @Timeout(300)
    void damagedArraysGiveOnlyOurOwnErrors(String pipeline) throws IOException {
        Map<String, byte[]> whole = entries(saved(pipeline));
        List<String> names = List.copyOf(whole.keySet());
        SplittableRandom random = new SplittableRandom(2);
        int refused = 0;
        for (int attempt = 0; attempt < 120; attempt++) {
            Map<String, byte[]> entries = new LinkedHashMap<>(whole);
            String name = names.get(random.nextInt(names.size()));
            byte[] bytes = Arrays.copyOf(
                    whole.get(name), attempt % 3 == 0 ? whole.get(name).length / 2 : whole.get(name).length);
            if (bytes.length > 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            entries.put(name, bytes);
            try {
                assertThat(TrainedModel.load(zipped(entries)).model().targets()).hasSize(2);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
