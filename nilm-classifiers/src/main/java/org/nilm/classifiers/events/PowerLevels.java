package org.nilm.classifiers.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the few levels of power that a target moves between. */
final class PowerLevels {
    private static final int MOST = 8;
    private static final double LEAST_GAIN_SHARE = 0.003;
    private static final double APART_WATTS = 25;
    private static final double APART_SHARE = 0.18;
    private static final double BINS_PER_E_FOLD = 40;

    private PowerLevels() {}

    /** Adds levels one by one, each where it takes the most off the absolute error. They are returned in order. */
    static float[] of(List<LabelledEvents> data, int target) {
        List<Bin> bins = histogram(data, target);
        double energy =
                bins.stream().mapToDouble(bin -> bin.watts * bin.seconds).sum();
        List<Double> levels = new ArrayList<>(List.of(standby(bins)));
        while (levels.size() < MOST) {
            Optional<Bin> best = bins.stream()
                    .filter(bin -> levels.stream().allMatch(level -> apart(level, bin.watts)))
                    .max(Comparator.comparingDouble(bin -> gain(bins, levels, bin.watts)));
            if (best.isEmpty() || gain(bins, levels, best.get().watts) <= LEAST_GAIN_SHARE * energy) {
                break;
            }
            levels.add(best.get().watts);
            levels.replaceAll(level -> medianNearest(bins, List.copyOf(levels), level));
        }
        Collections.sort(levels);
        float[] sorted = new float[levels.size()];
        for (int state = 0; state < sorted.length; state++) {
            sorted[state] = levels.get(state).floatValue();
        }
        return sorted;
    }

    static int nearest(float[] levels, float watts) {
        int state = 0;
        while (state + 1 < levels.length && watts > (levels[state] + levels[state + 1]) / 2) {
            state++;
        }
        return state;
    }

    private record Bin(double watts, double seconds) {
        Bin plus(Bin other) {
            double both = seconds + other.seconds;
            return new Bin((watts * seconds + other.watts * other.seconds) / both, both);
        }
    }

    private static List<Bin> histogram(List<LabelledEvents> data, int target) {
        Map<Long, Bin> bins = new TreeMap<>();
        for (LabelledEvents part : data) {
            for (Timeline.Piece piece : part.timeline().pieces()) {
                double watts = Math.max(0, part.truth(target, piece));
                if (!Double.isNaN(watts)) {
                    long key = Math.round(Math.log1p(watts) * BINS_PER_E_FOLD);
                    bins.merge(key, new Bin(watts, part.timeline().seconds(piece)), Bin::plus);
                }
            }
        }
        return List.copyOf(bins.values());
    }

    private static double standby(List<Bin> bins) {
        return median(
                bins.stream()
                        .filter(bin -> !apart(bins.get(0).watts, bin.watts))
                        .toList(),
                0);
    }

    private static double medianNearest(List<Bin> bins, List<Double> levels, double level) {
        return median(
                bins.stream()
                        .filter(bin -> Math.abs(bin.watts - level) <= distance(levels, bin.watts))
                        .toList(),
                level);
    }

    private static double median(List<Bin> bins, double otherwise) {
        double left = bins.stream().mapToDouble(Bin::seconds).sum() / 2;
        for (Bin bin : bins) {
            left -= bin.seconds;
            if (left <= 0) {
                return bin.watts;
            }
        }
        return otherwise;
    }

    private static double gain(List<Bin> bins, List<Double> levels, double candidate) {
        double gain = 0;
        for (Bin bin : bins) {
            gain += bin.seconds * Math.max(0, distance(levels, bin.watts) - Math.abs(bin.watts - candidate));
        }
        return gain;
    }

    private static double distance(List<Double> levels, double watts) {
        double least = Double.POSITIVE_INFINITY;
        for (double level : levels) {
            least = Math.min(least, Math.abs(watts - level));
        }
        return least;
    }

    private static boolean apart(double one, double other) {
        return Math.abs(one - other) >= Math.max(APART_WATTS, APART_SHARE * Math.max(one, other));
    }
}
