package org.nilm.classifiers.general;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What a house draws at each time of day, over some days. It needs no clock or zone, and shows timers, nights and the sun.
 * Where nothing is known, it gives 0 W.
 */
final class DailyProfile {
    private final float[] watts;
    private final int from;
    private final int to;
    private final float[][] sortedByTime;
    private final float[] dailyMeans;

    /** @param day the samples of a day */
    DailyProfile(float[] watts, int from, int to, int day) {
        this.watts = watts;
        this.from = from;
        this.to = to;
        sortedByTime = new float[day][];
        dailyMeans = new float[(to - from + day - 1) / day];
        int[] counts = new int[dailyMeans.length];
        float[] column = new float[dailyMeans.length];
        for (int time = 0; time < day; time++) {
            int known = 0;
            for (int i = from + Math.floorMod(time - from, day); i < to; i += day) {
                if (!Float.isNaN(watts[i])) {
                    column[known++] = watts[i];
                    dailyMeans[(i - from) / day] += watts[i];
                    counts[(i - from) / day]++;
                }
            }
            sortedByTime[time] = Arrays.copyOf(column, known);
            Arrays.sort(sortedByTime[time]);
        }
        for (int date = 0; date < counts.length; date++) {
            dailyMeans[date] = 2 * counts[date] > day ? dailyMeans[date] / counts[date] : Float.NaN;
        }
    }

    /** By time of day. */
    float[] percentile(int percent) {
        float[] values = new float[sortedByTime.length];
        for (int time = 0; time < values.length; time++) {
            values[time] = percentile(sortedByTime[time], sortedByTime[time].length, percent);
        }
        return values;
    }

    float[] mean() {
        return meanOver(date -> true);
    }

    /** The mean of the quarter of days that draw least: the house without its heating or cooling. */
    float[] quietMean() {
        float most = dailyPercentile(25);
        return days() == 0 ? mean() : meanOver(date -> dailyMeans[date] <= most);
    }

    /** Of the days' mean powers. */
    float dailyPercentile(int percent) {
        float[] sorted = dailyMeans.clone();
        Arrays.sort(sorted);
        return percentile(sorted, days(), percent);
    }

    /** Those that are more than half known. */
    int days() {
        int known = 0;
        for (float mean : dailyMeans) {
            known += Float.isNaN(mean) ? 0 : 1;
        }
        return known;
    }

    private float[] meanOver(IntPredicate dates) {
        int day = sortedByTime.length;
        float[] means = new float[day];
        int[] counts = new int[day];
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(watts[i]) && dates.test((i - from) / day)) {
                means[i % day] += (watts[i] - means[i % day]) / ++counts[i % day];
            }
        }
        return means;
    }

    private static float percentile(float[] sorted, int count, int percent) {
        return count == 0 ? 0 : sorted[Math.round((count - 1) * percent / 100f)];
    }
}
