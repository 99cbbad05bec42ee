package org.nilm.data.internal.meters;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.nilm.data.TimeRange;

/** The times at which the mains read exactly 0 W for so long that the meter must have been off. */
final class Outages {
    static final Outages NONE = new Outages(List.of(), Set.of());

    private final long[] bounds;
    private final Set<Path> files;

    /** The ranges are in time order and apart. They hold for the channels in the files that the mains came from. */
    Outages(List<TimeRange> ranges, Set<Path> files) {
        this.bounds = ranges.stream()
                .flatMap(range -> Stream.of(range.from(), range.to()))
                .mapToLong(Instant::toEpochMilli)
                .toArray();
        this.files = files;
    }

    boolean concern(Path file) {
        return bounds.length > 0 && files.contains(file);
    }

    boolean contain(long millis) {
        int found = Arrays.binarySearch(bounds, millis);
        return (found < 0 ? -found - 2 : found) % 2 == 0;
    }
}
