package org.nilm.eval.internal.sharing;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Results that the cells of one run share, in a bounded part of the heap. The least recently used give way first, and
 * all give way before the heap runs out. It is thread-safe, and a result that several threads want is made by one.
 */
public final class Memo {
    private static final long ENTRY_BYTES = 256;

    /** Names a result by all that decides it. */
    public interface Key<T> {
        /** About how much memory the result and this key keep alive. */
        long bytes(T result);
    }

    private final long limitBytes;
    private SoftReference<@Nullable Shelf> shelf = new SoftReference<>(null);

    public Memo(long limitBytes) {
        this.limitBytes = limitBytes;
    }

    public Client client() {
        return new Client();
    }

    /** One piece of work's use of the memo. */
    public final class Client {
        private final AtomicLong savedNanos = new AtomicLong();

        private Client() {}

        /** The result of a key, which nobody may change. A failure is not kept. */
        public <T> T get(Key<T> key, Supplier<T> work) {
            long start = System.nanoTime();
            Slot<T> slot = slot(key);
            synchronized (slot) {
                T result = slot.result;
                if (result != null) {
                    savedNanos.addAndGet(slot.nanos - (System.nanoTime() - start));
                    return result;
                }
                result = work.get();
                slot.result = result;
                slot.nanos = System.nanoTime() - start;
                weigh(key, slot, ENTRY_BYTES + key.bytes(result));
                return result;
            }
        }

        /** How much longer this client would have taken alone. Reported costs add it, so that no pipeline rides free. */
        public long savedNanos() {
            return savedNanos.get();
        }
    }

    @SuppressWarnings("unchecked") // A slot is stored only under a key of its own type.
    private synchronized <T> Slot<T> slot(Key<T> key) {
        return (Slot<T>) shelf().slots.computeIfAbsent(key, unused -> new Slot<T>());
    }

    private synchronized void weigh(Key<?> key, Slot<?> slot, long bytes) {
        Shelf own = shelf();
        if (own.slots.get(key) != slot) {
            return;
        }
        if (bytes > limitBytes) {
            own.slots.remove(key);
            return;
        }
        slot.bytes = bytes;
        own.bytes += bytes;
        for (Iterator<Slot<?>> oldest = own.slots.values().iterator(); own.bytes > limitBytes; ) {
            own.bytes -= oldest.next().bytes;
            oldest.remove();
        }
    }

    private Shelf shelf() {
        Shelf own = shelf.get();
        if (own == null) {
            own = new Shelf();
            shelf = new SoftReference<>(own);
        }
        return own;
    }

    private static final class Shelf {
        final Map<Key<?>, Slot<?>> slots = new LinkedHashMap<>(16, 0.75f, true);
        long bytes;
    }

    private static final class Slot<T> {
        @Nullable
        T result;

        long nanos;
        long bytes;
    }
}
