package org.nilm.eval.internal.metrics;

import java.time.Duration;
import java.util.BitSet;
import org.nilm.data.internal.targets.Thresholds;

/** Applies a threshold rule's shortest on and off times. */
final class OnStates {
    private OnStates() {}

    /** Bridges short off spells, never across a gap, and then drops short on spells. The set is changed in place. */
    static void filter(BitSet on, BitSet valid, Thresholds.Rule rule, Duration period) {
        long step = period.toMillis();
        for (int end = endOfSpell(on, 0); end >= 0 && !rule.minOff().isZero(); end = endOfSpell(on, end)) {
            int next = on.nextSetBit(end);
            if (next >= 0
                    && (next - end) * step < rule.minOff().toMillis()
                    && valid.get(end, next).cardinality() == next - end) {
                on.set(end, next);
            }
        }
        for (int start = on.nextSetBit(0); start >= 0 && !rule.minOn().isZero(); ) {
            int end = on.nextClearBit(start);
            if ((end - start) * step < rule.minOn().toMillis()) {
                on.clear(start, end);
            }
            start = on.nextSetBit(end);
        }
    }

    /** Where the next on spell ends, or -1 if there is none. */
    static int endOfSpell(BitSet on, int from) {
        int start = on.nextSetBit(from);
        return start < 0 ? -1 : on.nextClearBit(start);
    }
}
