package org.nilm.features.support.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.features.support.table.Moments;
import smile.math.MathEx;

/** The shape that a typical cycle draws in the plane of voltage and current, each scaled to a peak of 1. */
final class Trajectory {
    static final List<String> COLUMNS =
            List.of("vi_signed_area", "vi_area", "vi_intersections", "vi_middle_slope", "vi_curvature", "vi_asymmetry");

    /** The branches are compared at the middles of this many equal slices of the voltage from -1 to 1. */
    private static final int SLICES = 60;
    /** Branches closer than this do not count as being on either side of each other. */
    private static final double TOUCHING = 0.02;

    private Trajectory() {}

    static double[] of(Cycles cycles) {
        double[] voltage = scaled(cycles.typical(cycles.voltage()));
        double[] current = scaled(cycles.typical(cycles.current()));
        double[] levels = new double[SLICES];
        double[] widths = new double[SLICES];
        double[] meanLine = new double[SLICES];
        for (int slice = 0; slice < SLICES; slice++) {
            levels[slice] = (2 * slice + 1.0) / SLICES - 1;
            double rising = branch(voltage, current, levels[slice], 1);
            double falling = branch(voltage, current, levels[slice], -1);
            widths[slice] = falling - rising;
            meanLine[slice] = (falling + rising) / 2;
        }
        double[] middleLevels = Arrays.copyOfRange(levels, SLICES / 3, 2 * SLICES / 3);
        double[] middleLine = Arrays.copyOfRange(meanLine, SLICES / 3, 2 * SLICES / 3);
        return new double[] {
            2 * MathEx.mean(widths),
            2 * MathEx.mean(Arrays.stream(widths).map(Math::abs).toArray()),
            intersections(widths),
            slope(middleLevels, middleLine),
            curvature(levels, meanLine),
            asymmetry(current)
        };
    }

    private static double[] scaled(double[] values) {
        double peak = MathEx.normInf(values);
        return Arrays.stream(values).map(value -> value / peak).toArray();
    }

    /** The current where the voltage passes a level, going forward (1) or backward (-1) in time from its lowest point. */
    private static double branch(double[] voltage, double[] current, double level, int direction) {
        int top = MathEx.whichMax(voltage);
        int at = MathEx.whichMin(voltage);
        while (at != top && voltage[at] < level) {
            int next = Math.floorMod(at + direction, voltage.length);
            if (voltage[next] >= level) {
                return current[at]
                        + (current[next] - current[at]) * (level - voltage[at]) / (voltage[next] - voltage[at]);
            }
            at = next;
        }
        return current[at];
    }

    private static double intersections(double[] widths) {
        double[] apart = Arrays.stream(widths)
                .filter(width -> Math.abs(width) > TOUCHING)
                .toArray();
        return (double) IntStream.range(1, apart.length)
                .filter(i -> apart[i] * apart[i - 1] < 0)
                .count();
    }

    private static double slope(double[] levels, double[] line) {
        return MathEx.cov(levels, line) / MathEx.var(levels);
    }

    /** The root mean square distance of the mean line from the straight line that fits it best. */
    private static double curvature(double[] levels, double[] line) {
        double slope = slope(levels, line);
        return Moments.of(IntStream.range(0, SLICES)
                        .mapToDouble(slice -> line[slice] - slope * levels[slice])
                        .toArray())
                .deviation();
    }

    /** The root mean square of the part of the current that does not reverse after half a cycle. */
    private static double asymmetry(double[] current) {
        int half = current.length / 2;
        return Math.sqrt(IntStream.range(0, half)
                        .mapToDouble(i -> Math.pow((current[i] + current[i + half]) / 2, 2))
                        .sum()
                / half);
    }
}
