package org.nilm.events.detectors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Series;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.events.CircuitEvents;
import org.nilm.events.Event;

/**
 * Shapes around an edge, with zero mean and unit energy. A shape is constant within each of at most eight bins, so that
 * matching it costs the same at any period.
 */
final class Templates {
    private static final int BINS_A_SIDE = 4;
    private static final int MOST = 4;
    private static final int FEWEST_EVENTS = 5;
    private static final double ALIKE = 0.98;

    private final int window;
    /** Where each bin starts and the last ends, counted from the edge. */
    private final int[] borders;

    private final List<double[]> shapes = new ArrayList<>();

    private Templates(int window) {
        this.window = window;
        int side = Math.min(window, BINS_A_SIDE);
        this.borders = new int[2 * side + 1];
        Arrays.setAll(borders, bin -> (int) ((long) (bin - side) * window / side));
    }

    static Templates step(int window) {
        Templates templates = new Templates(window);
        double[] step = new double[templates.bins()];
        Arrays.fill(step, step.length / 2, step.length, 1);
        templates.shapes.add(templates.normalised(step));
        return templates;
    }

    /** Adds to the step the mean shape in the mains of each target's rises and falls, where it is a new one. */
    static Templates learn(TrainingSet data, int window, double minStep, Duration hold) {
        Templates templates = step(window);
        Map<Integer, List<double[]>> groups = new TreeMap<>();
        for (Segment segment : data.segments()) {
            Mains mains = segment.mains();
            float[][] sources = data.targets().isEmpty() ? new float[][] {mains.power()} : segment.truth();
            for (int source = 0; source < sources.length; source++) {
                for (Event event : CircuitEvents.find(new Series(mains.grid(), sources[source]), minStep, hold)) {
                    List<double[]> group =
                            groups.computeIfAbsent(2 * source + (event.rising() ? 1 : 0), key -> new ArrayList<>());
                    templates.shapeOf(event, mains).ifPresent(group::add);
                }
            }
        }
        groups.values().stream()
                .filter(group -> group.size() >= FEWEST_EVENTS)
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .forEachOrdered(templates::addMean);
        return templates;
    }

    static Templates load(State state) {
        Templates templates = new Templates(state.integer("window"));
        for (int shape = 0; shape < state.integer("templates"); shape++) {
            templates.shapes.add(state.doubles("template." + shape));
        }
        return templates;
    }

    void save(State state) {
        state.put("window", window);
        state.put("templates", shapes.size());
        for (int shape = 0; shape < shapes.size(); shape++) {
            state.put("template." + shape, shapes.get(shape));
        }
    }

    int window() {
        return window;
    }

    int bins() {
        return borders.length - 1;
    }

    /** Sums the signal around a sample into bins. */
    void bin(WindowSums sums, int at, double[] bins) {
        for (int bin = 0; bin < bins.length; bin++) {
            bins[bin] = sums.sum(at + borders[bin], at + borders[bin + 1]);
        }
    }

    /** The largest squared projection of binned sums on a shape. */
    double bestMatch(double[] bins) {
        double best = 0;
        for (int index = 0; index < shapes.size(); index++) {
            double[] shape = shapes.get(index);
            double projection = 0;
            for (int bin = 0; bin < bins.length; bin++) {
                projection += shape[bin] * bins[bin];
            }
            best = Math.max(best, projection * projection);
        }
        return best;
    }

    /** The mains around their steepest move near a circuit's event, since two meters' clocks seldom agree. */
    private Optional<double[]> shapeOf(Event event, Mains mains) {
        float[] power = mains.power();
        int at = (int) mains.grid().indexOf(event.onset());
        int slack = mains.grid().samples(CircuitEvents.CLOCK_SLACK);
        if (at - slack - window < 0 || at + slack + window > power.length) {
            return Optional.empty();
        }
        int edge = at;
        for (int i = at - slack; i <= at + slack; i++) {
            if ((power[i] - power[i - 1]) / event.watts() > (power[edge] - power[edge - 1]) / event.watts()) {
                edge = i;
            }
        }
        WindowSums sums = new WindowSums();
        sums.cover(power, edge - window, edge + window);
        if (sums.rise(edge, window) / window / event.watts() < 0.5) {
            return Optional.empty();
        }
        double[] means = new double[bins()];
        bin(sums, edge, means);
        Arrays.setAll(means, bin -> means[bin] / width(bin));
        return Optional.of(normalised(means));
    }

    private void addMean(List<double[]> group) {
        double[] sum = new double[bins()];
        group.forEach(shape -> Arrays.setAll(sum, bin -> sum[bin] + shape[bin]));
        double[] mean = normalised(sum);
        Arrays.setAll(sum, bin -> mean[bin] * width(bin));
        if (shapes.size() < MOST && bestMatch(sum) < ALIKE * ALIKE) {
            shapes.add(mean);
        }
    }

    private double[] normalised(double[] shape) {
        double mean = IntStream.range(0, bins())
                        .mapToDouble(bin -> shape[bin] * width(bin))
                        .sum()
                / (2 * window);
        double norm = Math.sqrt(IntStream.range(0, bins())
                .mapToDouble(bin -> Math.pow(shape[bin] - mean, 2) * width(bin))
                .sum());
        return Arrays.stream(shape).map(value -> (value - mean) / norm).toArray();
    }

    private int width(int bin) {
        return borders[bin + 1] - borders[bin];
    }
}
