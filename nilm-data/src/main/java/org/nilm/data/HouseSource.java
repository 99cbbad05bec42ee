package org.nilm.data;

import java.util.List;

/** Gives a house by time range, so that no more of it than is asked for need be in memory. It is thread-safe. */
public interface HouseSource {
    /** A number of samples worth reading at once: few enough for dozens of series to fit a small heap. */
    int CHUNK_SAMPLES = 1 << 20;

    HouseInfo info();

    /** The name in {@link #info}, which a source may know without reading anything. */
    default String houseName() {
        return info().name();
    }

    /**
     * Reads the selected series onto a grid, which may reach past the house's span. A sample's value depends on its
     * interval alone, not on where the grid starts or ends.
     */
    House read(Grid grid, Selection selection);

    /** The span without its gaps of over a year, which a clock that was reset leaves. Most houses are one stretch. */
    default List<TimeRange> stretches() {
        return List.of(info().span());
    }

    /** The publications that a report cites for this data, where its format tells. */
    default List<String> citations() {
        return List.of();
    }

    /** What only this format can say about the data's quality. It may read all of the data. */
    default List<Table> describe(Progress progress) {
        return List.of();
    }
}
