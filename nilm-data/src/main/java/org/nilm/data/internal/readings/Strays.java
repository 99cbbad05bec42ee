package org.nilm.data.internal.readings;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Finds readings whose clock was plainly wrong, such as those that a meter stamps 1970 after a restart. */
public final class Strays {
    private static final long APART_MILLIS = Duration.ofDays(30).toMillis();
    private static final long YEAR_1980 = Instant.parse("1980-01-01T00:00:00Z").toEpochMilli();
    private static final long YEAR_1990 = Instant.parse("1990-01-01T00:00:00Z").toEpochMilli();

    /** Readings with no long pause between them. */
    private static final class Cluster {
        private final long first;
        private long last;
        private long size;

        Cluster(long first) {
            this.first = first;
        }
    }

    private Strays() {}

    /**
     * The readings without the small clusters at either end that lie further from the rest than the rest is long. The
     * same instance if there are none.
     */
    public static Readings removedFrom(Readings readings) {
        List<Cluster> clusters = clusters(readings);
        long small = Math.max(1, readings.size() / 100);
        boolean modern = clusters.stream().anyMatch(cluster -> cluster.size > small && cluster.last > YEAR_1990);
        List<Cluster> large = clusters.stream()
                .filter(cluster -> cluster.size > small && !(modern && cluster.last < YEAR_1980))
                .toList();
        if (large.isEmpty()) {
            return readings;
        }
        long from = large.get(0).first;
        long to = large.get(large.size() - 1).last;
        long reach = to - from;
        for (int i = clusters.indexOf(large.get(0)) - 1; i >= 0 && from - clusters.get(i).last <= reach; i--) {
            from = clusters.get(i).first;
        }
        for (Cluster cluster : clusters) {
            to = cluster.first - to <= reach ? Math.max(to, cluster.last) : to;
        }
        return from == readings.first() && to == readings.last() ? readings : readings.within(from, to);
    }

    private static List<Cluster> clusters(Readings readings) {
        List<Cluster> clusters = new ArrayList<>();
        for (ReadingsBlock block : readings.blocks()) {
            if (block.last() - block.first() <= APART_MILLIS) {
                extend(clusters, block.first(), block.last(), block.size());
            } else {
                for (long time : readings.times(block)) {
                    extend(clusters, time, time, 1);
                }
            }
        }
        return clusters;
    }

    private static void extend(List<Cluster> clusters, long first, long last, int size) {
        if (clusters.isEmpty() || first - clusters.get(clusters.size() - 1).last > APART_MILLIS) {
            clusters.add(new Cluster(first));
        }
        Cluster current = clusters.get(clusters.size() - 1);
        current.last = last;
        current.size += size;
    }
}
