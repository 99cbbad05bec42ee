package org.nilm.classifiers;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Components;
import org.nilm.data.support.Durations;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;

/** A model with its pipeline, period and provenance: what a model file holds. It is immutable and thread-safe. */
public final class TrainedModel {
    /** Repeating each reading more often than this would hand the model a signal unlike any that it was trained on. */
    private static final int MAX_UPSAMPLING = 2;

    private final ModelFile parts;

    private TrainedModel(ModelFile parts) {
        this.parts = parts;
    }

    /** Trains on data that is in memory. {@link Training} also reads it from houses. */
    public static TrainedModel train(Trainer trainer, TrainingSet data, long seed, Progress progress) {
        long start = System.nanoTime();
        Model model = trainer.train(data, seed, progress);
        return of(
                trainer,
                model,
                data.period(),
                data.extraChannels(),
                List.of(Provenance.of("train", data, seed, start)));
    }

    /**
     * Reads training data from houses, and trains on it.
     *
     * @param targets circuits, appliance types or sums, as in a config; each must be in at least one house
     */
    public static TrainedModel train(
            Trainer trainer,
            List<HouseSource> houses,
            TimeRange range,
            List<String> targets,
            Duration period,
            long seed,
            Progress progress) {
        return Training.on(houses.stream()
                        .map(house -> HouseSpan.whole(house)
                                .during(house.info().span().intersection(range)))
                        .toList())
                .withTargets(targets.toArray(String[]::new))
                .withPeriod(period)
                .withSeed(seed)
                .withProgress(progress)
                .train(trainer);
    }

    /** Trains for a house of which only the mains are known. */
    public static TrainedModel trainFor(
            Trainer trainer, TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        long start = System.nanoTime();
        Model model = trainer.trainFor(data, newHouse, seed, progress);
        List<Provenance> history = new ArrayList<>(List.of(Provenance.of("train", data, seed, start)));
        if (!newHouse.segments().isEmpty()) {
            history.add(Provenance.of("adapt", newHouse, seed, System.nanoTime()));
        }
        return of(trainer, model, data.period(), data.extraChannels(), history);
    }

    /**
     * A model that was made by other means. The trainer must be able to load what it saves.
     *
     * @param channels the mains channels, beside total power, that it reads
     * @param history at least one step, the oldest first
     */
    public static TrainedModel of(
            Trainer trainer, Model model, Duration period, List<Channel> channels, List<Provenance> history) {
        if (history.isEmpty()) {
            throw new IllegalArgumentException("A model needs a history of at least one step");
        }
        return new TrainedModel(new ModelFile(trainer, model, period, List.copyOf(channels), List.copyOf(history)));
    }

    /** Whether a path is meant as a model's file, by its name or by how it starts. */
    public static boolean isModelFile(Path file) {
        return ModelFile.isModel(file);
    }

    /** A model that ships as a resource beside a class. It is trusted as that class is, so its size is not limited. */
    public static TrainedModel load(Class<?> owner, String resource) {
        return new TrainedModel(ModelFile.resource(owner, resource));
    }

    public static TrainedModel load(Path file) {
        return new TrainedModel(ModelFile.read(file));
    }

    /**
     * The built-in model, which needs no training: kettle, microwave, dishwasher, washer, fridge and six more types, from
     * mains at 1 min. {@link #apply} averages finer data, and {@link #describe} says how far to trust each type. For slower
     * meters there is {@code new General().modelFor(period)}.
     */
    public static TrainedModel general() {
        return ((Pretrained) Components.named(Trainer.class, "general")).model();
    }

    public void save(Path file) {
        parts.write(file);
    }

    /**
     * Continues training on labelled data at this model's period.
     *
     * @param trainer {@link #tuner()}, or a copy with other options for tuning
     * @return nothing if the pipeline cannot be tuned
     */
    public Optional<TrainedModel> tune(Trainer trainer, TrainingSet data, long seed, Progress progress) {
        if (!data.period().equals(period())) {
            throw new IllegalArgumentException(
                    "A model of period " + period() + " cannot be tuned at " + data.period());
        }
        long start = System.nanoTime();
        Trainer tuner = tuner(trainer);
        return tuner.tune(parts.model(), data, seed, progress).map(tuned -> {
            List<Provenance> history = new ArrayList<>(parts.history());
            history.add(Provenance.of("tune", data, seed, start));
            return new TrainedModel(new ModelFile(tuner, tuned, period(), channels(), history));
        });
    }

    public Trainer trainer() {
        return parts.trainer();
    }

    /** The pipeline that {@link #tune} runs: this model's own or, for the built-in model, {@code fine-tuned}. */
    public Trainer tuner() {
        return tuner(trainer());
    }

    private static Trainer tuner(Trainer trainer) {
        return trainer instanceof Pretrained pretrained ? pretrained.tuner() : trainer;
    }

    public Model model() {
        return parts.model();
    }

    public Duration period() {
        return parts.period();
    }

    /** The mains channels, beside total power, that the model uses where a house has them. */
    public List<Channel> channels() {
        return parts.channels();
    }

    /** The steps that made it, the oldest first. */
    public List<Provenance> history() {
        return parts.history();
    }

    /** The elapsed time of training and of any tuning. */
    public double trainingSeconds() {
        return parts.history().stream().mapToDouble(Provenance::seconds).sum();
    }

    public List<Table> describe() {
        return parts.describe();
    }

    /** Estimates watts by target, then by sample, for mains at the model's period. Gaps stay gaps. */
    public float[][] estimate(Mains mains) {
        if (!mains.grid().period().equals(period())) {
            throw new IllegalArgumentException("A model of period " + period() + " cannot read "
                    + mains.grid().period());
        }
        return Estimation.bounded(parts.model(), mains.keeping(channels()));
    }

    /** The probability that each target runs, as {@link #estimate} gives its watts; nothing if the model has no measure of its doubt. */
    public Optional<float[][]> probabilities(Mains mains) {
        return Estimation.probabilities(parts.model(), mains.keeping(channels()));
    }

    /** Estimates a whole house at the model's period, and hands the result over a chunk at a time. Gaps of over a year are left out. */
    public void apply(HouseSource house, BiConsumer<Grid, float[][]> sink, Progress progress) {
        HouseInfo info = house.info();
        requireReadable(info, progress);
        List<Channel> offered =
                channels().stream().filter(info.channels()::contains).toList();
        List<TimeRange> stretches = house.stretches();
        for (int next = 1; next < stretches.size(); next++) {
            progress.note(info.name() + " has no reading from "
                    + stretches.get(next - 1).to() + " to "
                    + stretches.get(next).from() + ", so that time gets no rows. Was the meter's clock reset?");
        }
        for (TimeRange stretch : stretches) {
            Grid grid = info.grid(stretch, period());
            for (Chunk piece : Chunk.cover(grid, model().reach(), HouseSource.CHUNK_SAMPLES)) {
                Mains mains = house.read(piece.wide(), Selection.of(offered, List.of()))
                        .mains();
                sink.accept(piece.core(), piece.trim(estimate(mains)));
                progress.update(
                        "Estimating " + info.name(),
                        grid.indexOf(piece.core().range().to()),
                        grid.size());
            }
        }
    }

    /** Refuses a house whose readings are too far apart for this model, and notes any other difference from its training. */
    public void requireReadable(HouseInfo info, Progress progress) {
        if (trainer() instanceof Pretrained pretrained) {
            pretrained.objection(info.period()).ifPresent(reason -> {
                throw new InputException(info.name() + ": " + reason);
            });
        }
        if (!info.period().equals(period())) {
            String periods = info.name() + " has a reading every " + Durations.format(info.period())
                    + ", and the model was trained at " + Durations.format(period());
            if (info.period().compareTo(period().multipliedBy(MAX_UPSAMPLING)) > 0) {
                throw new InputException(periods + ". The detail that it relies on is not in this data. "
                        + (trainer().name().equals("general")
                                ? "The built-in model has a network for this period: use general, or in Java General.modelFor."
                                : "Train it again with --period " + Durations.format(info.period()) + "."));
            }
            progress.note(periods + ", so the data is resampled to that."
                    + (info.period().compareTo(period()) > 0 && !(trainer() instanceof Pretrained)
                            ? " Repeating readings costs accuracy; a model trained with --period "
                                    + Durations.format(info.period()) + " would do better."
                            : ""));
        }
        List<Channel> offered =
                channels().stream().filter(info.channels()::contains).toList();
        if (offered.size() < channels().size()) {
            progress.note(
                    info.name() + " lacks some mains channels that the model was trained with; it does without them.");
        } else if (offered.stream().anyMatch(channel -> channel.phase() != Channel.Phase.TOTAL)) {
            progress.note(
                    "The model learnt which phase each load is on. For a house other than the one it was trained in, train with --channels totals.");
        }
    }
}
