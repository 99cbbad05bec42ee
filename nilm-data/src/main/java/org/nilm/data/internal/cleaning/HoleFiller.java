package org.nilm.data.internal.cleaning;

import java.time.Duration;
import org.nilm.data.internal.Resampler;

/** The filling of {@link Cleaning} for readings that stream past, where a hole is a jump in time rather than NaN. */
public final class HoleFiller {
    /** How many periods outside a stretch a reading can lie and still matter to it. */
    public static final int MARGIN_PERIODS = Cleaning.LONGEST_HOLE + 4;

    private final Resampler out;
    private final long period;

    private long lastTime;
    private float last = Float.NaN;
    private float beforeLast = Float.NaN;

    // A hole waits for the second reading after it.
    private int holeLength;
    private long holeStart;
    private float beforeHole;
    private float earlierThanHole;

    public HoleFiller(Resampler out, Duration period) {
        this.out = out;
        this.period = period.toMillis();
    }

    /** Takes the next reading, in time order. */
    public void add(long epochMillis, float value) {
        long step = epochMillis - lastTime;
        boolean adjacent = step < 2 * period;
        fillWaitingHole(adjacent ? value : Float.NaN);
        if (!adjacent && !Float.isNaN(last + value) && Cleaning.missing(step, period) <= Cleaning.LONGEST_HOLE) {
            holeLength = (int) Cleaning.missing(step, period);
            holeStart = lastTime;
            beforeHole = last;
            earlierThanHole = beforeLast;
        } else {
            out.add(epochMillis, value);
        }
        beforeLast = adjacent ? last : Float.NaN;
        last = value;
        lastTime = epochMillis;
    }

    /** Passes on all that is waiting. What follows is not joined to what went before. */
    public void flush() {
        fillWaitingHole(Float.NaN);
        last = Float.NaN;
    }

    private void fillWaitingHole(float later) {
        if (holeLength > 0) {
            for (int i = 0; i < holeLength; i++) {
                out.add(
                        holeStart + (i + 1) * period,
                        Cleaning.median(i, holeLength, earlierThanHole, beforeHole, last, later));
            }
            out.add(lastTime, last);
            holeLength = 0;
        }
    }
}
