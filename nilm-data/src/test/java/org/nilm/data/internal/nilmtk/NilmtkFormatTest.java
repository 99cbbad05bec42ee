package org.nilm.data.internal.nilmtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Reading;

/** The stores were written by pandas, with {@code make-stores.py} beside them. */
@Timeout(120)
class NilmtkFormatTest {
    @TempDir
    Path folder;

    private Path store(String codec) throws IOException {
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream(codec + ".h5.gz"))) {
            return Files.write(folder.resolve(codec + ".h5"), in.readAllBytes());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"blosc", "blosc-lz4", "blosc-zlib", "blosc-zstd", "zlib"})
    void readsEachCodecWithLegsSummedAndTheActiveSiteMeterAlone(String codec) throws IOException {
        Reading reading = Reading.of(store(codec));
        assertThat(reading.start()).isEqualTo("2020-05-31T23:00:00Z");
        assertThat(reading.info().zone()).hasToString("Europe/London");
        assertThat(reading.info().circuits()).containsExactly(new Circuit("washer_dryer", "washer"));
        float[] mains = reading.mains();
        float[] washer = reading.circuit("washer_dryer");
        assertThat(mains).hasSize(4000);
        assertThat(IntStream.range(0, 4000)).allMatch(i -> mains[i] == 100 + i % 50 && washer[i] == i % 7 + i % 5);
    }

    @Test
    void anOptionChoosesTheOtherSiteMeter() throws IOException {
        assertThat(Reading.of(store("zlib"), "mains-column", "meter1")
                        .house()
                        .mains()
                        .channel(Channel.APPARENT)
                        .orElseThrow())
                .containsOnly(9999);
    }

    @Test
    void aTruncatedStoreIsRefused() throws IOException {
        Path cut = Files.write(folder.resolve("cut.h5"), Arrays.copyOf(Files.readAllBytes(store("blosc")), 9000));
        assertThatThrownBy(() -> Reading.of(cut).info())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut.h5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"blosc", "blosc-lz4", "blosc-zlib", "blosc-zstd"})
    void damagedFramesAreUnpackedOrRefused(String codec) throws IOException {
        byte[] frame;
        int size;
        try (HdfFile file = new HdfFile(store(codec))) {
            ChunkedDataset table = (ChunkedDataset) file.getDatasetByPath("/building1/elec/meter4/table");
            ByteBuffer raw = table.getRawChunkBuffer(new int[] {0});
            frame = new byte[raw.remaining()];
            raw.get(frame);
            size = table.getChunkDimensions()[0] * table.getDataType().getSize();
        }
        Random random = new Random(13);
        int refused = 0;
        for (int round = 0; round < 2000; round++) {
            byte[] damaged = frame.clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                damaged[random.nextInt(random.nextBoolean() ? 32 : frame.length)] =
                        (byte) (random.nextBoolean() ? -1 : random.nextInt());
            }
            try {
                assertThat(Blosc.unpack(damaged, size).length).isEqualTo(size);
            } catch (DataFormatException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1999);
    }

    @Test
    void aCallInTheMetadataIsAnEmptyValue() throws IOException {
        Pickled metadata =
                Pickled.of("(dVa\ncdecimal\nDecimal\n(V12\ntRsVb\nI7\ns.".getBytes(StandardCharsets.US_ASCII));
        assertThat(metadata.get("a").text()).isEmpty();
        assertThat(metadata.get("b").text()).isEqualTo("7");
    }
}
