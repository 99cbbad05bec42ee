package org.nilm.features.support.waveform;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.support.recordings.Recording;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.Medians;
import org.nilm.features.support.table.Moments;

/**
 * Features of an appliance that is switched on, and perhaps off again, in a recording of power. All are differences
 * from the background, whose own level would only tell when the recording was made.
 *
 * <p>The appliance is taken to be on during the run of samples that departs most clearly from the first half second.
 *
 * <ul>
 *   <li>{@code step_w_l1} to {@code step_var_l3}: Median while on, less the median of the 2 s before and after. 0 for
 *       a phase with under 30 % of the largest step.
 *   <li>{@code step_w}, {@code step_var}, {@code step_angle_deg}: Their sums, and the angle between them.
 *   <li>{@code overshoot_w}, {@code overshoot_ratio}: Peak of the first second above the level while on, and its share
 *       of the step.
 *   <li>{@code inrush_j}: Energy of the first second above that level.
 *   <li>{@code rise_s}: Time to reach 90 % of the step.
 *   <li>{@code ripple_w}: Median distance from that level while on.
 * </ul>
 */
public final class Switching {
    public static final List<String> COLUMNS = List.of(
            "step_w",
            "step_var",
            "step_angle_deg",
            "step_w_l1",
            "step_w_l2",
            "step_w_l3",
            "step_var_l1",
            "step_var_l2",
            "step_var_l3",
            "overshoot_w",
            "overshoot_ratio",
            "inrush_j",
            "rise_s",
            "ripple_w");

    private static final List<Phase> PHASES = List.of(Phase.L1, Phase.L2, Phase.L3);
    private static final double LEAD_SECONDS = 0.5;
    private static final double BACKGROUND_SECONDS = 2;
    private static final double TRANSIENT_SECONDS = 1;
    /** A phase with less than this share of the largest step carries only the background's noise. */
    private static final double INVOLVED = 0.3;

    private final double[] seconds;
    private final int on;
    private final int off;

    private Switching(double[] seconds, int on, int off) {
        this.seconds = seconds;
        this.on = on;
        this.off = off;
    }

    /** One row, or none if the power never changes. The stretch must begin before the switching. */
    public static FeatureTable of(Recording recording, Recording.Stretch stretch) {
        boolean byPhase = PHASES.stream()
                .anyMatch(phase -> recording.channels().containsKey(new Channel(Quantity.ACTIVE, phase)));
        List<Phase> phases = byPhase ? PHASES : List.of(Phase.TOTAL);
        double[][] active = phases.stream()
                .map(phase -> recording.values(Quantity.ACTIVE, phase, stretch))
                .toArray(double[][]::new);
        double[][] reactive = phases.stream()
                .map(phase -> recording.values(Quantity.REACTIVE, phase, stretch))
                .toArray(double[][]::new);
        double[] seconds = Arrays.copyOfRange(recording.seconds(), stretch.from(), stretch.to());
        return new FeatureTable(
                COLUMNS,
                find(seconds, departure(seconds, active, reactive))
                        .map(found -> found.measure(active, reactive))
                        .stream()
                        .toArray(double[][]::new));
    }

    /** How far each sample is from the start of the recording, over all channels. */
    private static double[] departure(double[] seconds, double[][] active, double[][] reactive) {
        double[] squares = new double[seconds.length];
        for (double[] channel :
                Stream.of(active, reactive).flatMap(Arrays::stream).toList()) {
            double start = Medians.of(where(channel, i -> seconds[i] <= seconds[0] + LEAD_SECONDS));
            Arrays.setAll(squares, i -> squares[i] + orZero(Math.pow(channel[i] - start, 2)));
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** The run that two levels explain best. Several thresholds are tried, as an inrush can dwarf the step. */
    private static Optional<Switching> find(double[] seconds, double[] departure) {
        double peak = Arrays.stream(departure).max().orElse(0);
        return DoubleStream.iterate(peak / 2, threshold -> threshold / Math.sqrt(2))
                .limit(10)
                .mapToObj(threshold -> runAbove(seconds, departure, threshold))
                .filter(run -> run.on > 0 && run.off > run.on)
                .max(Comparator.comparingDouble(run -> run.explained(departure)));
    }

    /** The run of samples with the largest sum above a threshold. */
    private static Switching runAbove(double[] seconds, double[] values, double threshold) {
        Switching best = new Switching(seconds, 0, 0);
        double bestSum = 0;
        double sum = 0;
        int start = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] - threshold;
            if (sum <= 0) {
                sum = 0;
                start = i + 1;
            } else if (sum > bestSum) {
                bestSum = sum;
                best = new Switching(seconds, start, i + 1);
            }
        }
        return best;
    }

    /** The variation between the run and the rest, in square roots of the values so that a spike counts for less. */
    private double explained(double[] values) {
        double inside = Arrays.stream(values, on, off).map(Math::sqrt).sum();
        double outside = Arrays.stream(values).map(Math::sqrt).sum() - inside;
        double length = off - on;
        double rest = values.length - length;
        return length * rest * Math.pow(inside / length - outside / rest, 2);
    }

    private double[] measure(double[][] active, double[][] reactive) {
        double[] watts = Arrays.stream(active).mapToDouble(this::step).toArray();
        double[] vars = Arrays.stream(reactive).mapToDouble(this::step).toArray();
        double[] sizes = new double[watts.length];
        Arrays.setAll(sizes, phase -> Math.hypot(orZero(watts[phase]), orZero(vars[phase])));
        double largest = Arrays.stream(sizes).max().orElseThrow();
        int[] involved = IntStream.range(0, sizes.length)
                .filter(phase -> sizes[phase] >= INVOLVED * largest)
                .toArray();
        double step = Arrays.stream(involved).mapToDouble(phase -> watts[phase]).sum();
        double reactiveStep =
                Arrays.stream(involved).mapToDouble(phase -> vars[phase]).sum();
        double[] power = new double[seconds.length];
        Arrays.setAll(
                power,
                i -> Arrays.stream(involved)
                        .mapToDouble(phase -> active[phase][i])
                        .sum());
        return Stream.of(
                        new double[] {step, reactiveStep, Math.toDegrees(Math.atan2(reactiveStep, step))},
                        involvedOnly(watts, involved),
                        involvedOnly(vars, involved),
                        shape(power, step))
                .flatMapToDouble(Arrays::stream)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    private static double[] involvedOnly(double[] steps, int[] involved) {
        double[] kept = new double[PHASES.size()];
        Arrays.stream(involved).forEach(phase -> kept[phase] = steps[phase]);
        return steps.length == kept.length ? kept : new double[] {Double.NaN, Double.NaN, Double.NaN};
    }

    private double[] shape(double[] power, double step) {
        double level = Medians.of(Arrays.copyOfRange(power, on, off));
        double[] excess = Arrays.stream(power)
                .map(watts -> Math.signum(step) * (watts - level))
                .toArray();
        double[] early = where(excess, i -> i >= on && i < off && seconds[i] < seconds[on] + TRANSIENT_SECONDS);
        double overshoot = Arrays.stream(early).filter(Double::isFinite).max().orElse(Double.NaN);
        double inrush = Moments.of(early).mean() * Math.min(TRANSIENT_SECONDS, seconds[off - 1] - seconds[on - 1]);
        int risen = IntStream.range(on, off)
                .filter(i -> excess[i] >= -0.1 * Math.abs(step))
                .findFirst()
                .orElse(off - 1);
        double ripple = Medians.of(Arrays.stream(excess, on, off).map(Math::abs).toArray());
        return new double[] {overshoot, overshoot / Math.abs(step), inrush, seconds[risen] - seconds[on - 1], ripple};
    }

    private double step(double[] channel) {
        double[] background = where(
                channel,
                i -> i < on
                        ? seconds[i] >= seconds[on - 1] - BACKGROUND_SECONDS
                        : i >= off && seconds[i] <= seconds[off] + BACKGROUND_SECONDS);
        return Medians.of(Arrays.copyOfRange(channel, on, off)) - Medians.of(background);
    }

    private static double[] where(double[] values, IntPredicate wanted) {
        return IntStream.range(0, values.length)
                .filter(wanted)
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
