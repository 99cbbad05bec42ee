package org.nilm.features.support.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The nearest switchings of each size, and the nearest spells of heating. They place a sample within a cycle or a
 * programme even while the appliance itself draws little.
 */
final class Landmarks {
    private static final int[] BAND_WATTS = {50, 160, 500, 1500, Integer.MAX_VALUE};
    private static final int[] HEATING_WATTS = {500, 1600};

    /** For each sample, the nearest index at or before it, and after it, that passes a test; -1 if there is none. */
    private record Nearest(int[] before, int[] after) {
        static Nearest of(int size, IntPredicate test) {
            Nearest nearest = new Nearest(new int[size], new int[size]);
            for (int i = 0, found = -1; i < size; i++) {
                found = test.test(i) ? i : found;
                nearest.before[i] = found;
            }
            for (int i = size - 1, found = -1; i >= 0; i--) {
                nearest.after[i] = found;
                found = nearest.before[i] == i ? i : found;
            }
            return nearest;
        }
    }

    private final int horizon;
    private final int[] edges;
    private final int[] heating;
    private final Nearest[] bands = new Nearest[BAND_WATTS.length - 1];
    private final Nearest[] spells = new Nearest[HEATING_WATTS.length];
    private final Sums[] heated = new Sums[HEATING_WATTS.length];
    private final Rolling hottest;

    Landmarks(QuantisedChannel power, Scales scales) {
        horizon = scales.horizon;
        edges = new int[power.size()];
        Arrays.setAll(edges, i -> isSteepest(power, i) ? power.edgeAt(i) : 0);
        Arrays.setAll(
                bands,
                band -> Nearest.of(
                        edges.length,
                        i -> Math.abs(edges[i]) >= BAND_WATTS[band] && Math.abs(edges[i]) < BAND_WATTS[band + 1]));
        int[] sustained = Rolling.opening(power.watts, scales.brief);
        int[] background = Rolling.opening(power.watts, scales.lasting);
        heating = new int[power.size()];
        Arrays.setAll(heating, i -> sustained[i] - background[i]);
        Arrays.setAll(spells, level -> Nearest.of(heating.length, i -> heating[i] >= HEATING_WATTS[level]));
        Arrays.setAll(heated, level -> new Sums(heating.length, i -> heating[i] >= HEATING_WATTS[level] ? 1 : 0));
        hottest = Rolling.max(heating, horizon / 2);
    }

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (int band = 0; band < BAND_WATTS.length - 1; band++) {
            for (String what : List.of("signed time since", "size of last", "signed time until", "size of next")) {
                names.add(what + " switching from " + BAND_WATTS[band] + " W");
            }
        }
        for (int watts : HEATING_WATTS) {
            for (String what : List.of(
                    "time since",
                    "time until",
                    "time between",
                    "power of last",
                    "power of next",
                    "earlier share of",
                    "later share of")) {
                names.add(what + " heating from " + watts + " W");
            }
        }
        names.addAll(List.of("heating now", "strongest earlier heating", "strongest later heating"));
        return names;
    }

    int fill(int i, float[] row, int start) {
        int at = start;
        for (Nearest band : bands) {
            int lastEdge = valueAt(edges, band.before()[i], i);
            int nextEdge = valueAt(edges, band.after()[i], i);
            row[at++] = Integer.signum(lastEdge) * (distance(band.before()[i], i) + 1);
            row[at++] = lastEdge;
            row[at++] = Integer.signum(nextEdge) * distance(band.after()[i], i);
            row[at++] = nextEdge;
        }
        for (int level = 0; level < spells.length; level++) {
            int last = spells[level].before()[i];
            int next = spells[level].after()[i];
            row[at++] = distance(last, i);
            row[at++] = distance(next, i);
            row[at++] = distance(last, i) + distance(next, i);
            row[at++] = valueAt(heating, last, i);
            row[at++] = valueAt(heating, next, i);
            row[at++] = heated[level].mean(i - horizon, i);
            row[at++] = heated[level].mean(i, i + horizon);
        }
        row[at++] = heating[i];
        row[at++] = hottest.before(i);
        row[at++] = hottest.after(i);
        return at;
    }

    private int distance(int landmark, int i) {
        return landmark < 0 ? horizon + 1 : Math.min(horizon + 1, Math.abs(landmark - i));
    }

    private int valueAt(int[] values, int landmark, int i) {
        return distance(landmark, i) > horizon ? 0 : values[landmark];
    }

    /** Whether no neighbouring step in the same direction is larger, so that a switching counts once. */
    private static boolean isSteepest(QuantisedChannel power, int i) {
        int sign = Integer.signum(power.steps[i]);
        int size = Math.abs(power.steps[i]);
        return size > sign * power.stepAt(i - 1) && size >= sign * power.stepAt(i + 1);
    }
}
