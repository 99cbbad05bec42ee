package org.nilm.energy.internal.shifting;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.energy.internal.activations.CycleFinder;

/**
 * Delays one appliance's activations towards the sun, after section 3.6 of Voinov et al. 2020. An activation moves only
 * forwards, ends before the next one originally began, and never lands in a gap. No two can therefore meet, so choosing
 * each delay by itself is exactly optimal. Delays are in samples, by activation.
 */
public final class Shifter {
    private final Grid grid;
    private final float[] load;
    private final float[] pv;
    private final float[] appliance;
    private final List<Run> runs;
    private final List<double[]> profiles;
    private final int maxDelay;

    /** The load without the activations; NaN wherever any of the series is. */
    private final double[] rest;

    /** How many samples before each index are gaps. */
    private final int[] gapsBefore;

    public Shifter(Series load, float[] pv, float[] appliance, CycleFinder finder, Duration maxDelay) {
        this.grid = load.grid();
        this.load = load.values();
        this.pv = pv;
        this.appliance = appliance.clone();
        this.maxDelay = (int) Math.min(grid.size(), maxDelay.dividedBy(grid.period()));
        this.rest = new double[grid.size()];
        this.gapsBefore = new int[grid.size() + 1];
        for (int i = 0; i < rest.length; i++) {
            boolean gap = Float.isNaN(this.load[i] + pv[i] + appliance[i]);
            rest[i] = gap ? Double.NaN : this.load[i];
            this.appliance[i] = gap ? Float.NaN : appliance[i];
            gapsBefore[i + 1] = gapsBefore[i] + (gap ? 1 : 0);
        }
        this.runs = finder.find(new Series(grid, this.appliance));
        this.profiles = runs.stream()
                .map(run -> finder.profile(this.appliance, this.load, run))
                .toList();
        for (int a = 0; a < runs.size(); a++) {
            add(rest, a, 0, -1);
        }
    }

    public List<Run> activations() {
        return runs;
    }

    /** The time that is no gap. */
    public double days() {
        return (grid.size() - gapsBefore[grid.size()]) * grid.periodSeconds() / 86_400;
    }

    int[] unshifted() {
        return new int[runs.size()];
    }

    /** What starts before a time of day is delayed until then, or as far towards it as it may go. */
    public int[] naive(LocalTime start, ZoneId zone) {
        return permitted(runs.stream()
                .mapToInt(run -> {
                    Instant target =
                            grid.timeAt(run.from()).atZone(zone).with(start).toInstant();
                    return (int)
                            Math.max(0, grid.indexOf(target.plus(grid.period().dividedBy(2))) - run.from());
                })
                .toArray());
    }

    /** The delays that self-consume the most, and among those the shortest. */
    public int[] optimal() {
        int[] delays = unshifted();
        for (int a = 0; a < delays.length; a++) {
            double most = covered(a, 0);
            for (int delay = 1; delay <= latest(a); delay++) {
                double covered = isClear(a, delay) ? covered(a, delay) : 0;
                if (covered > most + 1e-6) {
                    most = covered;
                    delays[a] = delay;
                }
            }
        }
        return delays;
    }

    /** The longest delays that are allowed and no longer than those wanted. */
    public int[] permitted(int[] wanted) {
        int[] delays = unshifted();
        for (int a = 0; a < delays.length; a++) {
            delays[a] = Math.min(wanted[a], latest(a));
            while (!isClear(a, delays[a])) {
                delays[a]--;
            }
        }
        return delays;
    }

    /** A load after one appliance is shifted optimally. Where only the appliance is unknown, it is as it was. */
    public static Series optimised(Series load, float[] pv, float[] appliance, CycleFinder finder, Duration maxDelay) {
        Shifter shifter = new Shifter(load, pv, appliance, finder, maxDelay);
        return new Series(load.grid(), shifter.loadAfter(shifter.optimal()));
    }

    /** The money that some delays save, at prices by the kWh. */
    public double saving(int[] delays, float[] price, double feedIn) {
        return Balance.bill(grid, load, pv, price, feedIn) - Balance.bill(grid, loadAfter(delays), pv, price, feedIn);
    }

    /** The house's load after some delays. */
    float[] loadAfter(int[] delays) {
        double[] shifted = rest.clone();
        for (int a = 0; a < delays.length; a++) {
            add(shifted, a, delays[a], 1);
        }
        float[] watts = new float[shifted.length];
        for (int i = 0; i < watts.length; i++) {
            watts[i] = Double.isNaN(shifted[i]) ? load[i] : (float) shifted[i];
        }
        return watts;
    }

    /** The self-consumed watt-hours that some delays add. */
    public double gain(int[] delays) {
        return IntStream.range(0, delays.length)
                        .mapToDouble(a -> covered(a, delays[a]) - covered(a, 0))
                        .sum()
                * hours();
    }

    /** The watt-hours gained if PV powered all that the appliance draws, standby included. No shift can gain more. */
    public double upperBound() {
        double sum = 0;
        for (int i = 0; i < rest.length; i++) {
            if (!Double.isNaN(rest[i])) {
                double own = Math.max(0, Math.min(appliance[i], load[i]));
                sum += own + Math.min(load[i] - own, pv[i]) - Math.min(load[i], pv[i]);
            }
        }
        return sum * hours();
    }

    private double hours() {
        return grid.periodSeconds() / 3600;
    }

    private int latest(int activation) {
        int next = activation + 1 < runs.size() ? runs.get(activation + 1).from() : grid.size();
        return Math.min(maxDelay, next - runs.get(activation).to());
    }

    private boolean isClear(int activation, int delay) {
        Run run = runs.get(activation);
        return gapsBefore[run.to() + delay] == gapsBefore[run.from() + delay];
    }

    /** The sum of the watts of an activation that spare PV covers. */
    private double covered(int activation, int delay) {
        double[] profile = profiles.get(activation);
        int start = runs.get(activation).from() + delay;
        double sum = 0;
        for (int k = 0; k < profile.length; k++) {
            double spare = pv[start + k] - rest[start + k];
            if (spare > 0) {
                sum += spare < profile[k] ? spare : profile[k];
            }
        }
        return sum;
    }

    private void add(double[] watts, int activation, int delay, int sign) {
        double[] profile = profiles.get(activation);
        int start = runs.get(activation).from() + delay;
        for (int k = 0; k < profile.length; k++) {
            watts[start + k] += sign * profile[k];
        }
    }
}
