package org.nilm.classifiers.events;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.DayByDay;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.TrainingSet;
import org.nilm.events.Detector;
import org.nilm.features.support.FeatureSets;

/**
 * Detects events, classifies them and rebuilds each target's power.
 *
 * <p>In tuning, it adds a classifier of the new house and averages the two. Targets with at least six events there
 * take that house's levels. The three options cannot change in tuning.
 *
 * @param floorWatts the lowest level of the training mains
 */
record EventModel(
        EventForest options,
        Detector.Fitted detector,
        FeatureSets features,
        List<EventClassifier> lessons,
        List<String> targets,
        List<LevelTransitions> loads,
        double floorWatts)
        implements Model {
    /** With fewer events than this in the tuning data, a target stays as it was. */
    private static final int FEWEST_TO_TUNE = 6;

    static EventModel train(EventForest options, TrainingSet data, long seed, Progress progress) {
        Detector.Fitted detector = options.detector().fit(data);
        List<LabelledEvents> labelled = label(data, detector, progress);
        List<LevelTransitions> loads = new ArrayList<>();
        for (int target = 0; target < data.targets().size(); target++) {
            loads.add(LevelTransitions.learn(labelled, target));
        }
        FeatureSets features = new FeatureSets(options.features())
                .fit(data.segments().stream().map(Segment::mains).toList());
        EventClassifier lesson = EventClassifier.learn(options, features, data.targetNames(), labelled, seed, progress);
        return new EventModel(options, detector, features, List.of(lesson), data.targetNames(), loads, floor(labelled));
    }

    /** Adds a classifier of the new house, and takes that house's levels for each target that it shows in use. */
    EventModel tune(TrainingSet data, long seed, Progress progress) {
        List<LabelledEvents> labelled = label(data, detector, progress);
        Map<String, LevelTransitions> tuned = new LinkedHashMap<>();
        IntStream.range(0, targets.size()).forEach(target -> tuned.put(targets.get(target), loads.get(target)));
        for (int target = 0; target < data.targets().size(); target++) {
            LevelTransitions load = LevelTransitions.learn(labelled, target);
            String name = data.targetNames().get(target);
            if (Arrays.stream(load.seen()).sum() >= FEWEST_TO_TUNE || !tuned.containsKey(name)) {
                tuned.put(name, load);
            }
        }
        List<EventClassifier> all = new ArrayList<>(lessons);
        all.add(EventClassifier.learn(options, features, data.targetNames(), labelled, seed, progress));
        return new EventModel(
                options,
                detector,
                features,
                all,
                List.copyOf(tuned.keySet()),
                List.copyOf(tuned.values()),
                floor(labelled));
    }

    static EventModel load(EventForest options, State state) {
        List<String> targets = state.texts("targets");
        List<EventClassifier> lessons = new ArrayList<>();
        for (int index = 0; index < state.integer("lessons"); index++) {
            lessons.add(EventClassifier.load(options.classifier(), state.child("lesson", index)));
        }
        List<LevelTransitions> loads = IntStream.range(0, targets.size())
                .mapToObj(target -> LevelTransitions.load(state.child("load", target)))
                .toList();
        return new EventModel(
                options,
                options.detector().load(state.child("detector")),
                new FeatureSets(options.features()).load(state.child("features")),
                lessons,
                targets,
                loads,
                state.number("floor"));
    }

    @Override
    public void save(State state) {
        state.put("targets", targets);
        state.put("floor", floorWatts);
        state.put("lessons", lessons.size());
        features.save(state.child("features"));
        detector.save(state.child("detector"));
        IntStream.range(0, lessons.size()).forEach(index -> lessons.get(index).save(state.child("lesson", index)));
        IntStream.range(0, loads.size()).forEach(target -> loads.get(target).save(state.child("load", target)));
    }

    /** Its memory has no end, so it is run by {@link DayByDay}. */
    @Override
    public Duration reach() {
        return DayByDay.REACH;
    }

    @Override
    public float[][] estimate(Mains mains) {
        Timeline timeline = Timeline.of(mains, detector);
        double[][] probabilities = probabilities(features.rows(mains, timeline.events()));
        // In a short stretch a target may be on throughout, and the lowest level there is no floor.
        double floor = mains.net() ? Double.NEGATIVE_INFINITY : Math.min(floorWatts, timeline.lowestWatts());
        float[][] estimates = new float[targets.size()][];
        Arrays.setAll(
                estimates,
                target -> new Reconstruction(loads.get(target), timeline, floor).watts(probabilities[target]));
        return estimates;
    }

    @Override
    public List<Table> describe() {
        List<Table> tables = new ArrayList<>();
        for (EventClassifier lesson : lessons) {
            tables.add(
                    lesson.confusionTable("Event confusion" + (tables.isEmpty() ? "" : " in tuning " + tables.size())));
        }
        List<List<Table.Value>> rows = new ArrayList<>();
        for (int target = 0; target < targets.size(); target++) {
            LevelTransitions load = loads.get(target);
            for (int state = 0; state < load.states(); state++) {
                rows.add(List.of(
                        Table.Value.of(targets.get(target)),
                        Table.Value.of(load.levels()[state], 0),
                        Table.Value.of(load.seconds()[state] / 3600, 1),
                        Table.Value.of((long) load.eventsFrom(state))));
            }
        }
        tables.add(new Table(
                "Levels",
                "The levels that each target's power is rebuilt from, with the training time and the events in each.",
                List.of("target", "power (W)", "time (h)", "events"),
                rows));
        return tables;
    }

    /** By target and event. A later lesson counts as much as all the earlier ones, for the targets that it has seen. */
    private double[][] probabilities(double[][] rows) {
        double[][] probabilities = new double[targets.size()][rows.length];
        boolean[] taught = new boolean[targets.size()];
        for (EventClassifier lesson : lessons) {
            double[][] own =
                    Arrays.stream(rows).map(lesson.classifier()::probabilities).toArray(double[][]::new);
            for (int label = 0; label < lesson.classes().size(); label++) {
                int target = targets.indexOf(lesson.classes().get(label));
                double weight = !taught[target] ? 1 : lesson.events()[label] >= FEWEST_TO_TUNE ? 0.5 : 0;
                for (int event = 0; event < rows.length; event++) {
                    probabilities[target][event] += weight * (own[event][label] - probabilities[target][event]);
                }
                taught[target] = true;
            }
        }
        return probabilities;
    }

    private static List<LabelledEvents> label(TrainingSet data, Detector.Fitted detector, Progress progress) {
        List<LabelledEvents> labelled = new ArrayList<>();
        for (Segment segment : data.segments()) {
            labelled.add(LabelledEvents.of(segment, detector));
            progress.update("Labelling events", labelled.size(), data.segments().size());
        }
        return labelled;
    }

    /** The level that the mains stay above for all but a hundredth of their pieces. */
    private static double floor(List<LabelledEvents> data) {
        double[] levels = data.stream()
                .flatMap(part -> part.timeline().pieces().stream())
                .mapToDouble(Timeline.Piece::watts)
                .sorted()
                .toArray();
        return levels[levels.length / 100];
    }
}
