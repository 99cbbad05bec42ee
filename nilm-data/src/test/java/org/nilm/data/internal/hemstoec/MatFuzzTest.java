package org.nilm.data.internal.hemstoec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.hemstoec.TestFile.START;
import static org.nilm.data.internal.hemstoec.TestFile.column;
import static org.nilm.data.internal.hemstoec.TestFile.constant;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.support.mat.Elements;
import org.nilm.data.support.mat.MatFile;
import org.nilm.testing.Fixtures;

/** Damaged files are read or refused with a message that names them. Nothing else may come out. */
@Timeout(600)
class MatFuzzTest {
    private static final int ROUNDS = Integer.getInteger("nilm.fuzz", 400);
    private static final int[] AWKWARD = {
        0, 1, 2, 5, 14, 15, 17, 255, 65_536, 1 << 20, 1 << 28, Integer.MAX_VALUE, Integer.MIN_VALUE, -8, -1
    };

    @TempDir
    Path folder;

    @Test
    void aMonthlyFile() throws IOException {
        Path original = new TestFile()
                .mains(constant(12, 0.5))
                .clock("dtvec", steps(12, 1), column(0, 1, 5))
                .values("APvec", constant(12, 0.01), column(0.7, 0.7, 0))
                .times("dtveccon", column(0, 300))
                .values("EMAPveccon", column(0.2, -0.3))
                .write(folder.resolve("original.mat"));
        fuzz(
                original,
                file -> open(file, "time-zone", "Europe/Lisbon").houses().forEach(house -> {
                    HouseInfo info = house.info();
                    house.read(
                            new Grid(START, info.period(), 20),
                            new Selection(info.channels(), info.circuitNames(), info.context()));
                    if (info.span().length().toDays() < 1) {
                        house.describe(Progress.SILENT);
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"test_time_v7.mat", "datetime2.mat", "testmatrix_7.4_GLNX86.mat"})
    void filesThatMatlabWrote(String name) throws IOException {
        fuzz(Fixtures.shared("data/matlab/" + name), path -> {
            MatFile file = MatFile.open(path);
            file.names().stream()
                    .filter(file::hasNumbers)
                    .forEach(variable -> file.read(variable, array -> array.next(100)));
            file.readTimes(
                    file.names().stream().filter(file::isDatetime).toList(), (variable, array) -> array.next(100));
        });
    }

    private void fuzz(Path original, Consumer<Path> reader) throws IOException {
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Path file = Files.write(folder.resolve("mutant.mat"), mutant(original, new SplittableRandom(seed)));
            try {
                reader.accept(file);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("mutant.mat");
                refused++;
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError("Seed " + seed, e);
            }
        }
        assertThat(refused).isStrictlyBetween(ROUNDS / 10, ROUNDS);
    }

    /** Most mutations are made before compression, as the checksum would otherwise catch them all. */
    private static byte[] mutant(Path original, SplittableRandom random) throws IOException {
        if (random.nextInt(5) == 0) {
            return mutate(Files.readAllBytes(original), random);
        }
        Elements elements = Elements.of(original);
        List<byte[]> parts = elements.inflated();
        int index = random.nextBoolean() ? parts.size() - 1 : random.nextInt(parts.size());
        parts.set(index, mutate(parts.get(index), random));
        return elements.packed();
    }

    private static byte[] mutate(byte[] bytes, SplittableRandom random) {
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            if (random.nextBoolean()) {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            } else {
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(4 * random.nextInt(bytes.length / 4), AWKWARD[random.nextInt(AWKWARD.length)]);
            }
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
