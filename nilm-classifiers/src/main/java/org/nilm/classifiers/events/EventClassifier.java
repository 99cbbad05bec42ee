package org.nilm.classifiers.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.FeatureSets;

/**
 * A classifier fitted on one training set. A model has one, and one more for each time it was tuned.
 *
 * @param classes the targets of that set; the class after them is the unknown one
 * @param events the number of training events in each class
 * @param confusion held-out events by true class and then by predicted class
 */
record EventClassifier(List<String> classes, Classifier.Fitted classifier, int[] events, int[] confusion) {
    private static final double HELD_OUT_SHARE = 0.25;
    /** Bounds the features in memory. */
    private static final int MOST_EVENTS = 200_000;

    static EventClassifier learn(
            EventForest options,
            FeatureSets features,
            List<String> targets,
            List<LabelledEvents> data,
            long seed,
            Progress progress) {
        int stride = 1 + data.stream().mapToInt(part -> part.labels().length).sum() / MOST_EVENTS;
        if (stride > 1) {
            progress.note("The classifier learns from one event in " + stride + ", to bound its memory.");
        }
        List<Row> rows = new ArrayList<>();
        data.stream()
                .collect(Collectors.groupingBy(part -> part.segment().house(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(house -> rows.addAll(rows(house, features, stride)));
        int classes = targets.size() + 1;
        if (rows.isEmpty()) {
            throw new NoEventsException("The detector " + options.detector().name()
                    + " finds no event in the training mains. Check their unit with nilm inspect, train on more data,"
                    + " or lower the detector's min-step.");
        }
        List<String> columns = features.columns(data.get(0).segment().mains());
        Function<List<Row>, Classifier.Fitted> fit = some -> options.classifier()
                .fit(
                        Examples.of(
                                new FeatureTable(
                                        columns, some.stream().map(Row::values).toArray(double[][]::new)),
                                some.stream().mapToInt(Row::label).toArray(),
                                classes),
                        seed);
        int[] events = new int[classes];
        rows.forEach(row -> events[row.label]++);
        return new EventClassifier(targets, fit.apply(rows), events, confusion(rows, fit, classes));
    }

    static EventClassifier load(Classifier options, State state) {
        return new EventClassifier(
                state.texts("classes"),
                options.load(state.child("classifier")),
                state.ints("events"),
                state.ints("confusion"));
    }

    void save(State state) {
        state.put("classes", classes);
        state.put("events", events);
        state.put("confusion", confusion);
        classifier.save(state.child("classifier"));
    }

    Table confusionTable(String title) {
        List<String> names =
                Stream.concat(classes.stream(), Stream.of("unknown")).toList();
        List<String> columns = new ArrayList<>(List.of("true class"));
        columns.addAll(names);
        columns.add("recall");
        List<List<Table.Value>> rows = new ArrayList<>();
        for (int label = 0; label < names.size(); label++) {
            int[] counts = Arrays.copyOfRange(confusion, label * names.size(), (label + 1) * names.size());
            int events = Arrays.stream(counts).sum();
            List<Table.Value> row = new ArrayList<>(List.of(Table.Value.of(names.get(label))));
            Arrays.stream(counts).forEach(count -> row.add(Table.Value.of(count)));
            row.add(
                    events == 0
                            ? Table.Value.undefined("no held-out event")
                            : Table.Value.of(1.0 * counts[label] / events, 2));
            rows.add(row);
        }
        return new Table(
                title,
                "Events of the last quarter of each house's training time, by the class that a classifier fitted on the"
                        + " rest gives them. No circuit explains an unknown event.",
                columns,
                rows);
    }

    private record Row(double[] values, int label, boolean heldOut) {}

    private static List<Row> rows(List<LabelledEvents> house, FeatureSets features, int stride) {
        // While a circuit meter is out, its events would pass for unknown ones.
        double usuallyUnmeasured = Edges.median(house.stream()
                .flatMapToDouble(
                        part -> IntStream.range(0, part.labels().length).mapToDouble(part::unmeasured)));
        long fitSamples = Math.round((1 - HELD_OUT_SHARE)
                * house.stream().mapToLong(part -> part.segment().size()).sum());
        List<Row> rows = new ArrayList<>();
        int count = 0;
        for (LabelledEvents part : house) {
            Mains mains = part.segment().mains();
            List<Event> events = part.timeline().events();
            double[][] values = features.rows(mains, events);
            for (int event = 0; event < values.length; event++) {
                if (part.unmeasured(event) <= usuallyUnmeasured && count++ % stride == 0) {
                    boolean heldOut = mains.grid().indexOf(events.get(event).time()) >= fitSamples;
                    rows.add(new Row(values[event], part.labels()[event], heldOut));
                }
            }
            fitSamples -= mains.size();
        }
        return rows;
    }

    private static int[] confusion(List<Row> rows, Function<List<Row>, Classifier.Fitted> fit, int classes) {
        int[] confusion = new int[classes * classes];
        List<Row> earlier = rows.stream().filter(row -> !row.heldOut).toList();
        if (!earlier.isEmpty()) {
            Classifier.Fitted classifier = fit.apply(earlier);
            rows.stream().filter(Row::heldOut).forEach(row -> {
                int best = Probabilities.best(classifier.probabilities(row.values));
                confusion[row.label * classes + best]++;
            });
        }
        return confusion;
    }
}
