package org.nilm.events.detectors;

import java.util.Arrays;
import org.nilm.data.Channel;

/** The recent samples of one channel. */
final class Track {
    final Channel channel;
    final Marker marker;
    private final boolean mayHaveGaps;
    private float[] measured = new float[0];
    private float[] bridged = measured;
    private int size;
    private float offset;

    Track(Channel channel, Marker marker, boolean mayHaveGaps) {
        this.channel = channel;
        this.marker = marker;
        this.mayHaveGaps = mayHaveGaps;
    }

    /** The samples as they were read. */
    float[] measured() {
        return measured;
    }

    /** The samples held level across each gap, and shifted after it, so that a gap makes no step. */
    float[] bridged() {
        return bridged;
    }

    int size() {
        return size;
    }

    void append(float[] values, int from, int to) {
        int end = size + to - from;
        if (end > measured.length) {
            measured = Arrays.copyOf(measured, Math.max(end, 2 * measured.length));
            bridged = mayHaveGaps ? Arrays.copyOf(bridged, measured.length) : measured;
        }
        System.arraycopy(values, from, measured, size, to - from);
        if (mayHaveGaps) {
            bridge(end);
        }
        size = end;
    }

    void repeat(float value, int times) {
        float[] values = new float[times];
        Arrays.fill(values, value);
        append(values, 0, times);
    }

    void dropFirst(int count) {
        size -= count;
        System.arraycopy(measured, count, measured, 0, size);
        if (mayHaveGaps) {
            System.arraycopy(bridged, count, bridged, 0, size);
        }
    }

    private void bridge(int end) {
        float last = size == 0 ? 0 : bridged[size - 1];
        for (int i = size; i < end; i++) {
            if (!Float.isNaN(measured[i])) {
                if (i > 0 && Float.isNaN(measured[i - 1])) {
                    offset = last - measured[i];
                }
                last = measured[i] + offset;
            }
            bridged[i] = last;
        }
    }
}
