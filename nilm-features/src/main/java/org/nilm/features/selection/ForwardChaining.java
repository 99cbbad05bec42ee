package org.nilm.features.selection;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Validation that never trains on the future (Hu 2016, section 3.4). A span is cut into consecutive blocks, and each
 * block after the first is tested on what was learnt from all blocks before it.
 */
public final class ForwardChaining {
    /** Trains from {@code start} up to {@code split}, and tests from there up to {@code end}, which is left out. */
    public record Fold(long start, long split, long end) {
        public int[] trainingRows() {
            return IntStream.range(Math.toIntExact(start), Math.toIntExact(split))
                    .toArray();
        }

        public int[] testRows() {
            return IntStream.range(Math.toIntExact(split), Math.toIntExact(end)).toArray();
        }
    }

    private ForwardChaining() {}

    /**
     * One fold fewer than blocks, over row numbers, days or any other count. Blocks differ in length by at most one. A
     * span shorter than the number of blocks is cut into blocks of one.
     */
    public static List<Fold> folds(long start, long end, int blocks) {
        long length = end - start;
        long count = Math.min(blocks, length);
        return LongStream.range(1, count)
                .mapToObj(
                        block -> new Fold(start, start + length * block / count, start + length * (block + 1) / count))
                .toList();
    }
}
