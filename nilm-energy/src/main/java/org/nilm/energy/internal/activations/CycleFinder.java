package org.nilm.energy.internal.activations;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.targets.Thresholds;

/**
 * Finds an appliance's activations in its trace by grouping and splitting, after section 3.5 of Voinov et al. 2020.
 * Energies are those above standby.
 */
public record CycleFinder(
        double standbyWatts,
        double minWatts,
        double edgeWatts,
        double minWattHours,
        double maxWattHours,
        double durationSeconds) {
    /** A machine rests this long within a programme, while it soaks or drains. */
    private static final Duration REST = Duration.ofMinutes(10);

    private static final double STANDBY_QUANTILE = 0.1;

    /** The paper's authors chose about 500 W for machines that heat at about 2 kW. */
    private static final double SHARE_OF_WORKING_POWER = 0.25;

    /** Takes what the rule gives, and learns the rest from the stretches in which the trace is above standby. */
    public static CycleFinder learn(Series trace, ActivationRule given) {
        float[] watts = trace.values();
        double[] sorted = IntStream.range(0, watts.length)
                .mapToDouble(i -> watts[i])
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double standby = Math.max(0, quantile(sorted, STANDBY_QUANTILE));
        double peak = Objects.requireNonNullElse(
                given.minWatts(),
                standby
                        + Math.max(
                                Thresholds.WORKING_RISE_WATTS, SHARE_OF_WORKING_POWER * workingPower(sorted, standby)));
        double edge =
                Math.min(peak, Objects.requireNonNullElse(given.edgeWatts(), standby + Thresholds.WORKING_RISE_WATTS));
        CycleFinder rough = new CycleFinder(standby, peak, edge, 0, Double.POSITIVE_INFINITY, REST.toSeconds());
        List<Run> runs = substantial(rough.groups(trace), run -> rough.wattHours(trace, run));
        double[] energies = runs.stream()
                .mapToDouble(run -> rough.wattHours(trace, run))
                .sorted()
                .toArray();
        double[] lengths = runs.stream().mapToDouble(Run::length).sorted().toArray();
        double usual = quantile(energies, 0.5);
        double least =
                Objects.requireNonNullElse(given.minWattHours(), Math.min(quantile(energies, 0.1), 0.75 * usual));
        double most = Objects.requireNonNullElse(
                given.maxWattHours(), Math.max(least, Math.max(quantile(energies, 0.75), 1.25 * usual)));
        Duration duration = given.duration();
        double durationSeconds = duration != null
                ? duration.toSeconds()
                : quantile(lengths, 0.5) * trace.grid().periodSeconds();
        return new CycleFinder(standby, peak, edge, Math.min(least, most), most, durationSeconds);
    }

    /** The power above standby that half of the energy is drawn above. */
    private static double workingPower(double[] sorted, double standby) {
        double[] above = Arrays.stream(sorted)
                .map(watts -> watts - standby)
                .filter(watts -> watts > Thresholds.WORKING_RISE_WATTS)
                .toArray();
        return energyMedian(above);
    }

    private static double energyMedian(double[] sorted) {
        double left = Arrays.stream(sorted).sum() / 2;
        for (double value : sorted) {
            left -= value;
            if (left <= 0) {
                return value;
            }
        }
        return 0;
    }

    /** Spikes and an estimate's false alarms can outnumber the real runs, but hold little of the energy. */
    private static List<Run> substantial(List<Run> runs, ToDoubleFunction<Run> energy) {
        double floor = energyMedian(runs.stream().mapToDouble(energy).sorted().toArray()) / 4;
        return runs.stream().filter(run -> energy.applyAsDouble(run) >= floor).toList();
    }

    private static double quantile(double[] sorted, double share) {
        return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** The activations in time order. None spans a gap, and one with under half the least usual energy is dropped. */
    public List<Run> find(Series trace) {
        return groups(trace).stream()
                .flatMap(group -> split(trace, group).stream())
                .filter(run -> run.length() > 0 && wattHours(trace, run) >= minWattHours / 2)
                .toList();
    }

    /** The power above standby during an activation, but no more than a ceiling such as the mains. */
    public double[] profile(float[] watts, float[] ceiling, Run run) {
        return IntStream.range(run.from(), run.to())
                .mapToDouble(i -> Math.max(0, Math.min(watts[i] - standbyWatts, ceiling[i])))
                .toArray();
    }

    /** Joins peaks that are at most a usual duration apart, which errs towards too few groups, and extends their edges. */
    private List<Run> groups(Series trace) {
        double seconds = trace.grid().periodSeconds();
        int rest = edgeWatts < minWatts ? (int) (REST.toSeconds() / seconds) : 0;
        List<Run> peaks = RunJoiner.runs(trace.values(), minWatts, (int) (durationSeconds / seconds), 1);
        List<Run> edges = RunJoiner.runs(trace.values(), edgeWatts, rest, 1);
        return RunJoiner.union(Stream.concat(peaks.stream(), edges.stream()).toList(), 0).stream()
                .filter(group ->
                        IntStream.range(group.from(), group.to()).anyMatch(i -> trace.values()[i] >= (float) minWatts))
                .toList();
    }

    /** Cuts a group into the number of equal parts whose energies are nearest to the usual range and to each other. */
    private List<Run> split(Series trace, Run group) {
        double byLength = group.length() * trace.grid().periodSeconds() / (durationSeconds / 2);
        double byEnergy = 2 * wattHours(trace, group) / minWattHours;
        List<Run> best = List.of(group);
        double least = splitCost(trace, best);
        for (int count = 2; count <= Math.min(group.length(), Math.min(byLength, byEnergy)) && least > 0; count++) {
            List<Run> parts = new ArrayList<>();
            for (long part = 0; part < count; part++) {
                parts.add(new Run(
                        group.from() + (int) (part * group.length() / count),
                        group.from() + (int) ((part + 1) * group.length() / count)));
            }
            double cost = splitCost(trace, parts);
            if (cost < least) {
                least = cost;
                best = parts;
            }
        }
        return best.stream().map(part -> trimmed(trace.values(), part)).toList();
    }

    private double splitCost(Series trace, List<Run> parts) {
        double[] energies =
                parts.stream().mapToDouble(part -> wattHours(trace, part)).toArray();
        double mean = Arrays.stream(energies).sum() / energies.length;
        return Arrays.stream(energies)
                        .map(energy -> Math.max(0, Math.max(minWattHours - energy, energy - maxWattHours))
                                + Math.abs(energy - mean))
                        .sum()
                / energies.length;
    }

    private Run trimmed(float[] watts, Run part) {
        int from = part.from();
        int to = part.to();
        while (from < to && watts[from] < edgeWatts) {
            from++;
        }
        while (to > from && watts[to - 1] < edgeWatts) {
            to--;
        }
        return new Run(from, to);
    }

    private double wattHours(Series trace, Run run) {
        double sum = 0;
        for (int i = run.from(); i < run.to(); i++) {
            sum += Math.max(0, trace.values()[i] - standbyWatts);
        }
        return sum * trace.grid().periodSeconds() / 3600;
    }
}
