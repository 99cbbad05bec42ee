package org.nilm.data.internal.readings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes the rows of a table in any order, and makes sorted {@link Readings} of each column. */
public final class ReadingsWriter {
    private final Spill spill;
    private final List<List<ReadingsBlock>> blocks = new ArrayList<>();
    private final double[][] values;
    private long[] times = new long[64];
    private int size;
    private boolean rising = true;
    private long rows;
    private long previous;
    private long forwards;
    private long backwards;
    private long duplicates;

    public ReadingsWriter(Spill spill, int columns) {
        this.spill = spill;
        this.values = new double[columns][times.length];
        for (int i = 0; i < columns; i++) {
            blocks.add(new ArrayList<>());
        }
    }

    /** Starts a row. Every one of its columns must then be {@link #set}. */
    public void row(long millis) {
        if (size == ReadingsBlock.MAX_SIZE) {
            flush();
        } else if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            Arrays.setAll(values, column -> Arrays.copyOf(values[column], times.length));
        }
        if (rows++ > 0) {
            forwards += millis > previous ? 1 : 0;
            backwards += millis < previous ? 1 : 0;
            rising &= size == 0 || millis > previous;
        }
        previous = millis;
        times[size++] = millis;
    }

    public void set(int column, double value) {
        values[column][size - 1] = value;
    }

    /** Adds a row to a table of one column. */
    public void add(long millis, double value) {
        row(millis);
        set(0, value);
    }

    public List<Readings> finish() {
        flush();
        // A file with its newest row first is not out of order.
        long unordered = Math.min(forwards, backwards);
        return blocks.stream()
                .map(column -> Readings.sorted(spill, column, duplicates, unordered))
                .toList();
    }

    /** Adds a stored block to a table of one column, after all the rows so far. */
    void add(ReadingsBlock block) {
        flush();
        blocks.get(0).add(block);
    }

    /** The blocks of a table of one column, as they were written. */
    List<ReadingsBlock> blocks() {
        flush();
        return blocks.get(0);
    }

    private void flush() {
        if (size == 0) {
            return;
        }
        if (!rising) {
            sortAndMerge();
        }
        long timesAt = ReadingsBlock.storeTimes(spill, times, size);
        for (int column = 0; column < values.length; column++) {
            blocks.get(column).add(ReadingsBlock.store(spill, times, timesAt, values[column], size));
        }
        size = 0;
        rising = true;
    }

    /** Rows of one time become their mean, which does not depend on their order. */
    private void sortAndMerge() {
        long[] sorted = Arrays.copyOf(times, size);
        Arrays.sort(sorted);
        int distinct = 1;
        for (int i = 1; i < size; i++) {
            if (sorted[i] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[i];
            }
        }
        int[] places = new int[size];
        for (int i = 0; i < size; i++) {
            places[i] = Arrays.binarySearch(sorted, 0, distinct, times[i]);
        }
        for (double[] column : values) {
            double[] means = new double[distinct];
            int[] counts = new int[distinct];
            for (int i = 0; i < size; i++) {
                if (!Double.isNaN(column[i])) {
                    means[places[i]] += (column[i] - means[places[i]]) / ++counts[places[i]];
                }
            }
            for (int i = 0; i < distinct; i++) {
                column[i] = counts[i] == 0 ? Double.NaN : means[i];
            }
        }
        System.arraycopy(sorted, 0, times, 0, distinct);
        duplicates += size - distinct;
        size = distinct;
    }
}
