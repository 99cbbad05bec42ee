package org.nilm.data.internal.readings;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A merge sort of stored blocks. It holds two at a time, and rewrites only those that overlap. */
final class BlockSorter {
    private BlockSorter() {}

    static List<ReadingsBlock> sort(Spill spill, List<ReadingsBlock> blocks) {
        return mergeAll(
                spill,
                blocks.stream()
                        .sorted(Comparator.comparingLong(ReadingsBlock::first))
                        .toList());
    }

    private static List<ReadingsBlock> mergeAll(Spill spill, List<ReadingsBlock> blocks) {
        if (IntStream.range(1, blocks.size())
                .allMatch(i -> blocks.get(i - 1).last() < blocks.get(i).first())) {
            return blocks;
        }
        int half = blocks.size() / 2;
        Cursor left = new Cursor(spill, mergeAll(spill, blocks.subList(0, half)));
        Cursor right = new Cursor(spill, mergeAll(spill, blocks.subList(half, blocks.size())));
        ReadingsWriter out = new ReadingsWriter(spill, 1);
        while (Math.min(left.time(), right.time()) < Long.MAX_VALUE) {
            long time = left.time();
            if (time == right.time()) {
                double one = left.take();
                double other = right.take();
                out.add(time, Double.isNaN(one) ? other : Double.isNaN(other) ? one : (one + other) / 2);
            } else if (time < right.time()) {
                left.moveTo(out, right.time());
            } else {
                right.moveTo(out, time);
            }
        }
        return out.blocks();
    }

    private static final class Cursor {
        private final Spill spill;
        private final List<ReadingsBlock> blocks;
        private final long[] times = new long[ReadingsBlock.MAX_SIZE];
        private final double[] values = new double[ReadingsBlock.MAX_SIZE];
        private int block;
        private int row;

        Cursor(Spill spill, List<ReadingsBlock> blocks) {
            this.spill = spill;
            this.blocks = blocks;
        }

        long time() {
            return block == blocks.size()
                    ? Long.MAX_VALUE
                    : row == 0 ? blocks.get(block).first() : times[row];
        }

        /** Moves the next reading, or the next block if all of it comes before a time. */
        void moveTo(ReadingsWriter out, long before) {
            if (row == 0 && blocks.get(block).last() < before) {
                out.add(blocks.get(block++));
            } else {
                out.add(time(), take());
            }
        }

        double take() {
            ReadingsBlock current = blocks.get(block);
            if (row == 0) {
                current.loadTimes(spill, times);
                current.loadValues(spill, values);
            }
            double value = values[row++];
            if (row == current.size()) {
                block++;
                row = 0;
            }
            return value;
        }
    }
}
