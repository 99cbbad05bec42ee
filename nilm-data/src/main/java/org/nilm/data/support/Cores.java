package org.nilm.data.support;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Spreads a few long tasks of uneven size over the cores, which a parallel stream does badly. */
public final class Cores {
    /** Each task can hold a column of a month, so more threads would need more heap. */
    private static final int MAX_THREADS = 4;

    private Cores() {}

    public static int count() {
        return Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    }

    /** Starts the tasks in order and waits for all. If any fail, it throws the failure of the earliest. */
    public static void run(List<? extends Runnable> tasks) {
        AtomicInteger next = new AtomicInteger();
        NavigableMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
        IntStream.range(0, Math.min(count(), tasks.size())).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                try {
                    tasks.get(i).run();
                } catch (RuntimeException e) {
                    failures.put(i, e);
                    next.set(tasks.size());
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
    }
}
