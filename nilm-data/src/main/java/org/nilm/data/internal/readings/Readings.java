package org.nilm.data.internal.readings;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;

/** One channel's readings in time order, one for each time, stored outside the heap and read by range. */
public final class Readings {
    /** Receives readings in time order. NaN says that the meter gave no value. */
    public interface Sink {
        void add(long millis, double value);
    }

    private final Spill spill;
    private final List<ReadingsBlock> blocks;
    private final long[] lasts;
    private final long duplicates;
    private final long unordered;

    private Readings(Spill spill, List<ReadingsBlock> blocks, long duplicates, long unordered) {
        this.spill = spill;
        this.blocks = List.copyOf(blocks);
        this.lasts = blocks.stream().mapToLong(ReadingsBlock::last).toArray();
        this.duplicates = duplicates;
        this.unordered = unordered;
    }

    static Readings sorted(Spill spill, List<ReadingsBlock> blocks, long duplicates, long unordered) {
        List<ReadingsBlock> sorted = BlockSorter.sort(spill, blocks);
        return new Readings(spill, sorted, duplicates + size(blocks) - size(sorted), unordered);
    }

    /** The readings of several parts of one channel, which were written to the same spill. */
    public static Readings join(List<Readings> parts) {
        return sorted(
                parts.get(0).spill,
                parts.stream().flatMap(part -> part.blocks.stream()).toList(),
                parts.stream().mapToLong(Readings::duplicates).sum(),
                parts.stream().mapToLong(Readings::unordered).sum());
    }

    public long size() {
        return size(blocks);
    }

    /** How many of the readings are numbers. */
    public long known() {
        return blocks.stream().mapToLong(ReadingsBlock::known).sum();
    }

    /** How many rows were merged into another of the same time. */
    public long duplicates() {
        return duplicates;
    }

    /** How many times the rows stepped against their usual direction. */
    public long unordered() {
        return unordered;
    }

    public long first() {
        return blocks.get(0).first();
    }

    public long last() {
        return lasts[lasts.length - 1];
    }

    /** The lowest and the highest value. It reads no times, and so is far quicker than a scan. */
    public double[] extremes() {
        double[] values = new double[ReadingsBlock.MAX_SIZE];
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (ReadingsBlock block : blocks) {
            block.loadValues(spill, values);
            for (int i = 0; i < block.size(); i++) {
                if (values[i] < lowest) {
                    lowest = values[i];
                }
                if (values[i] > highest) {
                    highest = values[i];
                }
            }
        }
        return new double[] {lowest, highest};
    }

    public void scan(Sink sink) {
        scan(Long.MIN_VALUE, Long.MAX_VALUE, sink);
    }

    /** Gives the readings from one time up to another, and the nearest one outside them on each side. */
    public void scan(long from, long to, Sink sink) {
        long[] times = new long[ReadingsBlock.MAX_SIZE];
        double[] values = new double[ReadingsBlock.MAX_SIZE];
        int index = insertionPoint(lasts, lasts.length, from);
        if (index == blocks.size() || blocks.get(index).first() >= from) {
            index = Math.max(0, index - 1);
        }
        for (ReadingsBlock block : blocks.subList(index, blocks.size())) {
            block.loadTimes(spill, times);
            block.loadValues(spill, values);
            int end = insertionPoint(times, block.size(), to);
            int stop = Math.min(block.size(), end + 1);
            for (int i = Math.max(0, insertionPoint(times, block.size(), from) - 1); i < stop; i++) {
                sink.add(times[i], values[i]);
            }
            if (end < block.size()) {
                return;
            }
        }
    }

    /** The readings from one time to another, both included. */
    public Readings within(long from, long to) {
        ReadingsWriter out = writer();
        for (ReadingsBlock block : blocks) {
            if (block.first() >= from && block.last() <= to) {
                out.add(block);
            } else {
                new Readings(spill, List.of(block), 0, 0).scan((millis, value) -> {
                    if (millis >= from && millis <= to) {
                        out.add(millis, value);
                    }
                });
            }
        }
        return new Readings(spill, out.blocks(), duplicates, unordered);
    }

    /** These readings at other times. */
    public Readings moved(LongUnaryOperator time) {
        ReadingsWriter out = writer();
        scan((millis, value) -> out.add(time.applyAsLong(millis), value));
        return new Readings(spill, out.finish().get(0).blocks, duplicates, unordered);
    }

    /** These readings with other values. */
    public Readings mapped(DoubleUnaryOperator change) {
        ReadingsWriter out = writer();
        scan((millis, value) -> out.add(millis, change.applyAsDouble(value)));
        return new Readings(spill, out.blocks(), duplicates, unordered);
    }

    /** A writer for a channel that is derived from this one. */
    public ReadingsWriter writer() {
        return new ReadingsWriter(spill, 1);
    }

    List<ReadingsBlock> blocks() {
        return blocks;
    }

    long[] times(ReadingsBlock block) {
        long[] times = new long[block.size()];
        block.loadTimes(spill, times);
        return times;
    }

    private static long size(List<ReadingsBlock> blocks) {
        return blocks.stream().mapToLong(ReadingsBlock::size).sum();
    }

    private static int insertionPoint(long[] sorted, int size, long key) {
        int found = Arrays.binarySearch(sorted, 0, size, key);
        return found < 0 ? -found - 1 : found;
    }
}
