package org.nilm.classifiers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Require;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;

/**
 * What a pipeline is trained or tuned on: houses, targets, a period and channels. The command line and every study
 * train through this class.
 *
 * <pre>
 * TrainedModel model = Training.on(house.before(cut))
 *         .withTargets("kettle", "fridge")
 *         .withPeriod(Duration.ofSeconds(10))
 *         .train(new Fhmm());
 * </pre>
 *
 * <p>It is immutable; each {@code with} method returns a copy. Nothing is read before {@link #load}, {@link #train} or
 * {@link #tune}.
 */
public final class Training {
    private final List<HouseSpan> houses;
    private @Nullable List<TargetSpec> targets;
    private @Nullable Duration period;
    private @Nullable List<Channel> channels;
    private Thresholds thresholds = new Thresholds();
    private boolean forAnotherHouse;
    private List<HouseSpan> newHouse = List.of();
    private long seed = 1;
    private Progress progress = Progress.SILENT;

    private Training(List<HouseSpan> houses) {
        this.houses = List.copyOf(houses);
    }

    /** Spans of one or more houses. Each source is a house of its own, also where two have one name. */
    public static Training on(List<HouseSpan> spans) {
        return new Training(HouseSpan.distinctlyNamed(spans));
    }

    public static Training on(HouseSpan... spans) {
        return on(List.of(spans));
    }

    /** Spans whose names say which are one house, as when a house's months come in several files. */
    public static Training onNamedHouses(List<HouseSpan> spans) {
        return new Training(spans);
    }

    private Training with(Consumer<Training> change) {
        Training copy = new Training(houses);
        copy.targets = targets;
        copy.period = period;
        copy.channels = channels;
        copy.thresholds = thresholds;
        copy.forAnotherHouse = forAnotherHouse;
        copy.newHouse = newHouse;
        copy.seed = seed;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Circuits, appliance types or sums such as {@code cooking=oven+hob}. Each must be in at least one house. */
    public Training withTargets(String... names) {
        List<TargetSpec> specs = TargetSpec.distinct(List.of(names));
        specs.forEach(target -> target.requireInAny(houses));
        return withTargets(specs);
    }

    /** Targets that any house may lack; their truth is then missing there. */
    public Training withTargets(List<TargetSpec> specs) {
        return with(copy -> copy.targets = List.copyOf(specs));
    }

    public Training withPeriod(Duration period) {
        Require.positive("period", period);
        return with(copy -> copy.period = period);
    }

    /** The channels of a kind that all the houses have. Call {@link #forHouse} first, if at all. */
    public Training withChannels(ChannelUse use) {
        return withChannels(commonChannels(use));
    }

    public Training withChannels(List<Channel> channels) {
        return with(copy -> copy.channels = List.copyOf(channels));
    }

    public Training withThresholds(Thresholds thresholds) {
        return with(copy -> copy.thresholds = thresholds);
    }

    /** The seed of all randomness; 1 if not given. */
    public Training withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    public Training withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** Says that the model is meant for a house that is not among these, so that pipelines learn less of their habits. */
    public Training forAnotherHouse() {
        return with(copy -> copy.forAnotherHouse = true);
    }

    /** Says which house the model is meant for. Pipelines may adapt to its mains, and see none of its circuits. */
    public Training forHouse(List<HouseSpan> spans) {
        return forAnotherHouse().with(copy -> copy.newHouse = List.copyOf(spans));
    }

    /** This data as a model needs it for tuning: at its period, with its channels and, unless some were given, its targets. The built-in model also gets every other circuit. */
    public Training fitting(TrainedModel model) {
        List<TargetSpec> known = TargetSpec.of(model.model().targets()).stream()
                .filter(target -> houses.stream()
                        .anyMatch(house ->
                                (ApplianceTypes.isGeneration(target.name()) && model.trainer() instanceof Pretrained)
                                        ? house.hasMeasuredNetGeneration()
                                        : !target.circuitsIn(house.info()).isEmpty()))
                .toList();
        // The built-in model was not made for any choice of circuits, so it gains those that it lacks.
        Stream<TargetSpec> added = model.trainer() instanceof Pretrained
                ? targets().stream()
                        .filter(circuit -> houses.stream()
                                .noneMatch(house -> known.stream()
                                        .anyMatch(target -> !Collections.disjoint(
                                                target.circuitsIn(house.info()), circuit.circuitsIn(house.info())))))
                : Stream.empty();
        return withPeriod(model.period())
                .withTargets(
                        targets == null ? Stream.concat(known.stream(), added).toList() : targets)
                .withChannels(model.channels().stream()
                        .filter(channel -> houses.stream()
                                .allMatch(house -> house.info().channels().contains(channel)))
                        .toList());
    }

    public List<HouseSpan> houses() {
        return houses;
    }

    /** Those given, or else every circuit that no earlier house's circuit already stands for as a synonym. */
    public List<TargetSpec> targets() {
        if (targets != null) {
            return targets;
        }
        List<TargetSpec> all = new ArrayList<>();
        for (HouseSpan house : houses) {
            List<String> covered = all.stream()
                    .flatMap(target -> target.circuitsIn(house.info()).stream())
                    .toList();
            house.info().circuitNames().stream()
                    .filter(name -> !covered.contains(name))
                    .map(TargetSpec::new)
                    .forEach(all::add);
        }
        return List.copyOf(all);
    }

    /** The one given, or else that of the coarsest house. */
    public Duration period() {
        return period != null
                ? period
                : infos().stream()
                        .map(HouseInfo::period)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(() -> new InputException("Training needs a house."));
    }

    /** The mains channels beside total power: those given, or else all within one house and the totals across houses. */
    public List<Channel> channels() {
        return channels != null ? channels : commonChannels(ChannelUse.usual(!forAnotherHouse && isOneHouse()));
    }

    /**
     * Whether pipelines are trained through {@link Trainer#trainFor}. With several houses and no mains of the new one
     * they are not, since they can tell by themselves that they must generalise.
     */
    public boolean tellsOfAnotherHouse() {
        return !newHouse.isEmpty() || (forAnotherHouse && isOneHouse());
    }

    private boolean isOneHouse() {
        return houses.stream().map(HouseSpan::name).distinct().count() == 1;
    }

    private List<HouseInfo> infos() {
        return Stream.concat(houses.stream(), newHouse.stream())
                .map(HouseSpan::info)
                .toList();
    }

    private List<Channel> commonChannels(ChannelUse use) {
        return houses.isEmpty() ? List.of() : use.commonTo(infos());
    }

    /** Reads the data. Beyond a cap on memory it takes days spread evenly over the time, and says so. */
    public TrainingSet load() {
        return load(houses, targets());
    }

    private TrainingSet load(List<HouseSpan> spans, List<TargetSpec> specs) {
        return spans.isEmpty()
                ? new TrainingSet(
                        period(),
                        specs.stream()
                                .map(target -> thresholds.target(target.name()))
                                .toList(),
                        List.of())
                : TrainingSets.load(spans, specs, period(), channels(), thresholds, progress);
    }

    /** Reads the data and trains on it. A pipeline that comes trained takes only the targets and the period. */
    public TrainedModel train(Trainer trainer) {
        return trainer instanceof Pretrained pretrained
                ? pretrained.model(targets().stream().map(TargetSpec::name).toList(), period())
                : train(trainer, load());
    }

    /** Trains on what {@link #load} gave, so that several pipelines need only one reading. */
    public TrainedModel train(Trainer trainer, TrainingSet data) {
        return tellsOfAnotherHouse()
                ? TrainedModel.trainFor(trainer, data, load(newHouse, List.of()), seed, progress)
                : TrainedModel.train(trainer, data, seed, progress);
    }

    /** Continues a model's training on this data; nothing if its pipeline cannot be tuned. */
    public Optional<TrainedModel> tune(TrainedModel model) {
        TrainingSet data = fitting(model).load();
        if (data.targets().isEmpty()) {
            throw new InputException("The data has none of the model's targets, which are "
                    + String.join(", ", model.model().targets()) + ". Name the circuits that they stand for.");
        }
        return model.tune(model.trainer(), data, seed, progress);
    }
}
