package org.nilm.features.support.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretch around a sample in which power stays within some depth of it. A running load lies on such a plateau, whose
 * two edges are its switchings, whatever else came and went on top of it.
 */
final class Plateaus {
    static final int[] DEPTH_WATTS = {40, 100, 250, 700, 1500};
    /** Coarse levels keep the walk to an edge short on a slow ramp. */
    private static final int LEVEL_WATTS = 10;

    private final QuantisedChannel power;
    private final int horizon;
    private final int[] lowerBefore;
    private final int[] lowerAfter;

    Plateaus(QuantisedChannel power, Scales scales) {
        this.power = power;
        horizon = scales.horizon;
        int[] levels = new int[power.size()];
        Arrays.setAll(levels, i -> Math.floorDiv(power.watts[i], LEVEL_WATTS));
        lowerBefore = nearestLower(levels, -1);
        lowerAfter = nearestLower(levels, 1);
    }

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (int depth : DEPTH_WATTS) {
            for (String what : List.of(
                    "time since start",
                    "time until end",
                    "length",
                    "rise at start",
                    "fall at end",
                    "mismatch of edges",
                    "height above start",
                    "height above end")) {
                names.add(what + " of " + depth + " W plateau");
            }
        }
        return names;
    }

    /** @param edges receives, for each depth, the indices of the steps into and out of the plateau, or -1 for none */
    int fill(int i, float[] row, int start, int[] edges) {
        int at = start;
        int watts = power.watts[i];
        int left = i;
        int right = i;
        int first = Math.max(0, i - horizon);
        int last = Math.min(power.size() - 1, i + horizon);
        for (int depth = 0; depth < DEPTH_WATTS.length; depth++) {
            int floor = watts - DEPTH_WATTS[depth];
            while (left >= first && power.watts[left] > floor) {
                left = lowerBefore[left];
            }
            while (right <= last && power.watts[right] > floor) {
                right = lowerAfter[right];
            }
            boolean starts = left >= first;
            boolean ends = right <= last;
            int since = starts ? i - left : horizon + 1;
            int until = ends ? right - i : horizon + 1;
            int rise = starts ? power.edgeAt(left + 1) : 0;
            int fall = ends ? power.edgeAt(right) : 0;
            edges[2 * depth] = starts ? left + 1 : -1;
            edges[2 * depth + 1] = ends ? right : -1;
            row[at++] = since;
            row[at++] = until;
            row[at++] = since + until;
            row[at++] = rise;
            row[at++] = fall;
            row[at++] = rise + fall;
            row[at++] = starts ? watts - Math.min(power.at(left), power.at(left - 1)) : 0;
            row[at++] = ends ? watts - Math.min(power.at(right), power.at(right + 1)) : 0;
        }
        return at;
    }

    /** For each sample, the nearest lower one in a direction, or the index just outside the signal. */
    private static int[] nearestLower(int[] levels, int direction) {
        int[] lower = new int[levels.length];
        for (int done = 0; done < levels.length; done++) {
            int i = direction < 0 ? done : levels.length - 1 - done;
            int other = i + direction;
            while (other >= 0 && other < levels.length && levels[other] >= levels[i]) {
                other = lower[other];
            }
            lower[i] = other;
        }
        return lower;
    }
}
