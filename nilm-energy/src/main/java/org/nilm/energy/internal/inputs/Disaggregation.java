package org.nilm.energy.internal.inputs;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.config.Grids;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.eval.support.config.Pipelines;
import org.nilm.eval.support.run.Leaks;
import org.nilm.eval.support.run.Workspace;

/** Pipelines whose estimates a study uses beside, or for want of, sub-meters. */
public record Disaggregation(
        @Help("Houses and ranges to train on; general needs none")
        List<HouseRange> train,

        @Help("The pipelines, by name, each with its options")
        Map<String, Setting.Entries> pipelines,

        @Help("The period that they work at; the study's shortest, or 1min if that is longer, if not given") @Nullable
        Duration period,

        @Help("The seed of their training; 1 if not given") @Nullable
        Long seed,

        Origin origin) {
    private static final Duration LONGEST_DEFAULT_PERIOD = Duration.ofMinutes(1);

    public Disaggregation {
        Require.that(!pipelines.isEmpty(), "pipelines", "must name a pipeline, such as {fhmm: {}}");
        Optional.ofNullable(period).ifPresent(given -> Require.positive("period", given));
    }

    /**
     * One pipeline's estimates of some targets in a house.
     *
     * @param traces watts by target on a grid whose period is the study's; it trains the pipeline if nobody has yet
     */
    public record Estimates(String pipeline, String identity, BiFunction<Grid, Progress, float[][]> traces) {}

    /** Checks the pipelines against a house and the study's period. It trains nothing. */
    public List<Estimates> plan(HouseSpan house, List<TargetSpec> targets, Duration studyPeriod, Workspace workspace) {
        List<HouseSpan> training = workspace.houses(train);
        Leaks.requireApart("train", training, "house", List.of(house), origin);
        boolean divides = studyPeriod.toMillis() % LONGEST_DEFAULT_PERIOD.toMillis() == 0;
        Duration own = Objects.requireNonNullElse(period, divides ? LONGEST_DEFAULT_PERIOD : studyPeriod);
        if (studyPeriod.toMillis() % own.toMillis() != 0) {
            throw origin.error("'period' must divide the study's period of " + Durations.format(studyPeriod) + ".");
        }
        boolean seen = training.stream().allMatch(span -> Leaks.sameHouse(span, house));
        List<Channel> channels = ChannelUse.usual(seen)
                .commonTo(Stream.concat(training.stream(), Stream.of(house))
                        .map(HouseSpan::info)
                        .toList());
        long chosenSeed = Objects.requireNonNullElse(seed, 1L);
        Training plain = Training.onNamedHouses(training)
                .withTargets(targets)
                .withPeriod(own)
                .withChannels(channels)
                .withSeed(chosenSeed);
        Training plan =
                training.stream().anyMatch(span -> Leaks.sameHouse(span, house)) ? plain : plain.forAnotherHouse();
        List<Estimates> all = new ArrayList<>();
        pipelines.forEach((label, settings) -> {
            for (Grids.Variant variant : Grids.expand(settings)) {
                Trainer trainer = Pipelines.trainer(label, variant.settings());
                requireAble(trainer, training, targets, own);
                String identity = Json.node(Options.choice(trainer)) + " seed " + chosenSeed + " " + own + targets
                        + channels + workspace.identity(training)
                        + (plan.tellsOfAnotherHouse() ? " for another house" : "");
                all.add(new Estimates(variant.label(label), identity, (grid, progress) -> {
                    Path model = workspace.model(
                            List.of(identity), () -> plan.withProgress(progress).train(trainer));
                    return estimate(TrainedModel.load(model), house, grid, targets.size());
                }));
            }
        });
        return all;
    }

    private void requireAble(Trainer trainer, List<HouseSpan> training, List<TargetSpec> targets, Duration own) {
        if (trainer instanceof Pretrained pretrained) {
            pretrained
                    .objection(own)
                    .or(() -> pretrained.lacking(
                            targets.stream().map(TargetSpec::name).toList(), own))
                    .ifPresent(reason -> {
                        throw origin.error(reason);
                    });
            return;
        }
        if (training.isEmpty()) {
            throw origin.error("'train' must name a house, such as [{house: TH1, to: 2022-03-01}].");
        }
        for (TargetSpec target : targets) {
            if (training.stream()
                    .allMatch(span -> target.circuitsIn(span.info()).isEmpty())) {
                throw origin.error(target.missingFrom(
                        training.get(0).name(), training.get(0).info()));
            }
        }
    }

    private static float[][] estimate(TrainedModel model, HouseSpan house, Grid grid, int targets) {
        Grid fine = Grid.covering(grid.range(), model.period(), grid.start());
        float[][] watts = new float[targets][fine.size()];
        for (Chunk piece : Chunk.cover(fine, model.model().reach(), HouseSource.CHUNK_SAMPLES)) {
            float[][] part = piece.trim(model.estimate(
                    house.read(piece.wide(), model.channels(), List.of()).mains()));
            for (int target = 0; target < targets; target++) {
                System.arraycopy(
                        part[target],
                        0,
                        watts[target],
                        (int) fine.indexOf(piece.core().start()),
                        part[target].length);
            }
        }
        return Arrays.stream(watts)
                .map(trace -> Means.of(new Series(fine, trace), grid.period()).values())
                .toArray(float[][]::new);
    }
}
