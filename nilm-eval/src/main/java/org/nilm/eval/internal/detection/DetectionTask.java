package org.nilm.eval.internal.detection;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Training;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.metrics.EventScores;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Leaks;
import org.nilm.eval.support.run.Workspace;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.EventStream;

/** A task with its houses opened and checked. It makes a cell for each detector. */
final class DetectionTask {
    private static final String TRUTH_FILE = "truth.json";

    private final String name;
    private final DetectionConfig config;
    private final Workspace workspace;
    private final Origin origin;
    private final List<HouseSpan> train;
    private final List<HouseSpan> test;

    DetectionTask(String name, DetectionConfig.Task task, DetectionConfig config, Workspace workspace) {
        this.name = name;
        this.config = config;
        this.workspace = workspace;
        this.origin = task.origin();
        this.train = workspace.houses(task.train());
        this.test = workspace.houses(task.test());
        Leaks.requireApart("train", train, "test", test, origin);
        train.forEach(this::requireTruth);
        test.forEach(this::requireTruth);
    }

    Cell cell(DetectorEntry contender) {
        if (train.isEmpty() && contender.variants().size() > 1) {
            throw origin.error("the sweep of '" + contender.label() + "' needs 'train' in the task '" + name
                    + "', since a setting chosen on the test data would flatter it. Add it, or remove the sweep.");
        }
        List<String> identity = new ArrayList<>(List.of(
                workspace.identity(train),
                workspace.identity(test),
                truthSettings(),
                String.valueOf(config.channels())));
        contender.variants().forEach(variant -> identity.add(Options.brief(Options.choice(variant.detector()))));
        return new Cell(DetectionResult.KIND, name + " / " + contender.label(), identity, (folder, progress) -> {
            DetectionResult outcome = run(contender, progress);
            Json.write(folder.resolve(DetectionResult.FILE), outcome);
            EventScores all = outcome.tests().stream()
                    .map(DetectionResult.InHouse::tally)
                    .reduce(EventScores.NONE, EventScores::plus);
            return Map.of(
                    "hits", (double) all.hits(), "misses", (double) all.misses(), "false", (double) all.falseAlarms());
        });
    }

    private DetectionResult run(DetectorEntry contender, Progress progress) {
        List<DetectorEntry.Variant> variants = contender.variants();
        List<Detector.Fitted> fitted = fit(variants, progress);
        List<DetectionResult.Trial> sweep = new ArrayList<>();
        if (variants.size() > 1) {
            List<List<DetectionResult.InHouse>> byHouse =
                    train.stream().map(house -> score(house, fitted, progress)).toList();
            for (DetectorEntry.Variant variant : variants) {
                sweep.add(new DetectionResult.Trial(
                        variant.choices(),
                        byHouse.stream()
                                .map(house -> house.get(sweep.size()).tally())
                                .reduce(EventScores.NONE, EventScores::plus)));
            }
        }
        int best = IntStream.range(0, sweep.size())
                .reduce(
                        0,
                        (one, other) -> sweep.get(other).tally().f1().value()
                                        > sweep.get(one).tally().f1().value()
                                ? other
                                : one);
        return new DetectionResult(
                name,
                contender.label(),
                variants.get(best).choices(),
                Options.brief(Options.choice(variants.get(best).detector())),
                sweep,
                test.stream()
                        .map(house -> score(house, List.of(fitted.get(best)), progress)
                                .get(0))
                        .toList());
    }

    private List<Detector.Fitted> fit(List<DetectorEntry.Variant> variants, Progress progress) {
        if (train.isEmpty()) {
            return variants.stream()
                    .<Detector.Fitted>map(variant -> variant.detector()::scan)
                    .toList();
        }
        TrainingSet data = Training.onNamedHouses(train)
                .withTargets(train.stream()
                        .flatMap(house -> circuits(house).stream())
                        .distinct()
                        .toList())
                .withPeriod(Collections.max(train.stream().map(this::period).toList()))
                .withChannels(channels(train))
                .withProgress(progress)
                .load();
        return variants.stream().map(variant -> variant.detector().fit(data)).toList();
    }

    /** Runs several detectors in one reading of a house. */
    private List<DetectionResult.InHouse> score(HouseSpan house, List<Detector.Fitted> detectors, Progress progress) {
        Grid grid = house.grid(period(house));
        List<EventStream> streams = detectors.stream().map(EventStream::new).toList();
        List<List<Event>> found = Stream.<List<Event>>generate(ArrayList::new)
                .limit(streams.size())
                .toList();
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            Mains mains = house.read(chunk, channels(List.of(house)), List.of()).mains();
            IntStream.range(0, streams.size())
                    .forEach(index -> found.get(index).addAll(streams.get(index).accept(mains)));
            progress.update(
                    "Finding events in " + house.name(),
                    grid.indexOf(chunk.range().to()),
                    grid.size());
        }
        IntStream.range(0, streams.size())
                .forEach(index -> found.get(index).addAll(streams.get(index).finish()));
        Path shared = workspace.shared(
                List.of("true events", workspace.identity(List.of(house)), truthSettings()),
                folder -> Json.write(
                        folder.resolve(TRUTH_FILE), TrueEvents.of(house, grid, circuits(house), config.truth())));
        TrueEvents truth = Json.read(shared.resolve(TRUTH_FILE), TrueEvents.class);
        boolean repeated =
                test.stream().filter(other -> other.name().equals(house.name())).count() > 1;
        String label = repeated ? house.name() + " from " + house.range().from() : house.name();
        return found.stream()
                .map(events -> truth.score(label, events, config.truth().toleranceAt(grid.period())))
                .toList();
    }

    private void requireTruth(HouseSpan house) {
        if (house.info().circuits().isEmpty()) {
            throw origin.error(house.name() + " has no circuit meters, so its true events are not known. Choose a house"
                    + " that has some; nilm events lists the events of any house.");
        }
        for (TargetSpec circuit : circuits(house)) {
            if (circuit.circuitsIn(house.info()).isEmpty()) {
                throw origin.error(circuit.missingFrom(house.name(), house.info()));
            }
        }
        if (!house.hasValues(circuits(house))) {
            throw origin.error(house.name() + " has no time in this range at which the mains and all its circuits were"
                    + " read. See nilm inspect, and list the working ones under 'circuits'.");
        }
    }

    private String truthSettings() {
        return config.period() + " " + config.circuits() + " " + Cell.identityOf(config.truth());
    }

    private List<TargetSpec> circuits(HouseSpan house) {
        return TargetSpec.of(config.circuits().isEmpty() ? house.info().circuitNames() : config.circuits());
    }

    private Duration period(HouseSpan house) {
        return Objects.requireNonNullElse(config.period(), house.info().period());
    }

    private List<Channel> channels(List<HouseSpan> houses) {
        return Objects.requireNonNullElse(config.channels(), ChannelUse.ALL)
                .commonTo(houses.stream().map(HouseSpan::info).toList());
    }
}
