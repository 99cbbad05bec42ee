package org.nilm.data.internal.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsTest {
    private static Map<Long, Double> scan(Readings readings, long from, long to) {
        TreeMap<Long, Double> found = new TreeMap<>();
        readings.scan(from, to, (millis, value) -> {
            assertThat(found.isEmpty() || millis > found.lastKey()).isTrue();
            found.put(millis, value);
        });
        return found;
    }

    @ParameterizedTest
    @ValueSource(strings = {"sorted", "reversed", "shuffled", "rotated"})
    void anyOrderOfRowsGivesWhatASortedMapGives(String order) {
        Random random = new Random(5);
        TreeMap<Long, Double> expected = new TreeMap<>();
        List<Long> times = new ArrayList<>();
        for (long time = 0;
                expected.size() < 40_000;
                time += random.nextInt(500) == 0 ? 3_000_000_000L : 1 + random.nextInt(3)) {
            expected.put(time, (double) random.nextInt(1000));
            times.addAll(Collections.nCopies(random.nextInt(50) == 0 ? 2 : 1, time));
        }
        switch (order) {
            case "reversed" -> Collections.reverse(times);
            case "shuffled" -> Collections.shuffle(times, random);
            case "rotated" -> Collections.rotate(times, 12_345);
            default -> {}
        }
        ReadingsWriter writer = new ReadingsWriter(new Spill(), 1);
        times.forEach(time -> writer.add(time, expected.get(time)));
        Readings readings = writer.finish().get(0);

        assertThat(readings.duplicates()).isEqualTo(times.size() - expected.size());
        assertThat(scan(readings, Long.MIN_VALUE, Long.MAX_VALUE).equals(expected))
                .isTrue();
        for (ReadingsBlock block : readings.blocks()) {
            for (long from : new long[] {block.first(), block.first() + 1, block.last(), block.last() + 1}) {
                long before = Objects.requireNonNullElse(expected.lowerKey(from), from);
                long after = Objects.requireNonNullElse(expected.ceilingKey(from + 20), from + 20);
                assertThat(scan(readings, from, from + 20)).isEqualTo(expected.subMap(before, true, after, true));
            }
        }
    }

    @Test
    void readingsBeyondTheHeapComeBackFromDiskOnSeveralThreads() {
        ReadingsWriter writer = new ReadingsWriter(new Spill(), 1);
        for (int i = 0; i < 3_000_000; i++) {
            writer.add(1000L * i, i % 977);
        }
        Readings readings = writer.finish().get(0);
        assertThat(IntStream.range(0, 100).parallel().mapToObj(i -> {
                    int row = 30_000 * i + 7;
                    return scan(readings, 1000L * row, 1000L * row + 1).get(1000L * row) == row % 977;
                }))
                .containsOnly(true);
    }
}
