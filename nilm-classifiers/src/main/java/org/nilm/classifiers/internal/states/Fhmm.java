package org.nilm.classifiers.internal.states;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A factorial hidden Markov model of the steps in the mains, with a chain for each target over a learnt background. */
@AutoService(Trainer.class)
public record Fhmm(
        @Help("The most power levels of a target, rest included; how many it needs is learnt")
        int maxLevels,

        @Help("The smallest change of the mains that counts as a step, in watts")
        double minStep)
        implements Trainer {
    /** Unmetered pulses above and below this have a chain each, so that a large one can run during a small one. */
    private static final double LARGE_PULSE_WATTS = 500;

    private static final double MIN_PULSE_WATTS = 40;

    /** When tuning, the old background counts for this much of the new house's data. */
    private static final Duration OLD_BACKGROUND_WORTH = Duration.ofDays(2);

    public Fhmm {
        Require.between("max-levels", maxLevels, 2, 12);
        Require.atLeast("min-step", minStep, 1);
    }

    public Fhmm() {
        this(6, 20);
    }

    @Override
    public String name() {
        return "fhmm";
    }

    @Override
    public String summary() {
        return "Factorial hidden Markov model of steps, durations and unmetered load";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "J. Z. Kolter and T. Jaakkola. Approximate inference in additive factorial HMMs with application to energy disaggregation. AISTATS, PMLR 22, 2012.",
                "J. Williams and R. Lau. Approximate evaluation of marginal association probabilities with belief propagation. IEEE Transactions on Aerospace and Electronic Systems 50(4), 2942-2959, 2014.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return learn(data, progress);
    }

    private FhmmModel learn(TrainingSet data, Progress progress) {
        List<ChainLearner.Lesson> lessons = data.segments().stream()
                .map(segment -> new ChainLearner.Lesson(segment, Observed.of(segment.mains(), minStep), new BitSet()))
                .toList();
        Map<String, List<Chain>> targets = new LinkedHashMap<>();
        for (int target = 0; target < data.targets().size(); target++) {
            targets.put(data.targets().get(target).name(), List.of(ChainLearner.ofTarget(lessons, data, target, this)));
            progress.update("Learning states", targets.size(), data.targets().size());
        }
        List<Chain> pulses = Stream.of(
                        ChainLearner.ofPulses(lessons, data.period(), LARGE_PULSE_WATTS, Double.POSITIVE_INFINITY),
                        ChainLearner.ofPulses(lessons, data.period(), MIN_PULSE_WATTS, LARGE_PULSE_WATTS))
                .filter(Chain::everRuns)
                .toList();
        List<Mark> unexplained = lessons.stream()
                .flatMap(lesson -> IntStream.range(0, lesson.observed().marks().size())
                        .filter(step -> !lesson.explained().get(step))
                        .mapToObj(lesson.observed().marks()::get))
                .toList();
        return new FhmmModel(this, data.period(), targets, pulses, Background.of(unexplained, (double) data.samples()));
    }

    /** Gives each target that ran in the new house a further chain, beside those it has. */
    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        FhmmModel old = (FhmmModel) model;
        FhmmModel fresh = learn(data, progress);
        Map<String, List<Chain>> targets = new LinkedHashMap<>(old.chains());
        fresh.chains()
                .forEach((name, chains) -> targets.merge(
                        name,
                        chains,
                        (known, added) -> Stream.concat(
                                        known.stream(), added.stream().filter(Chain::everRuns))
                                .toList()));
        Background background =
                old.background().merged(Durations.samples(OLD_BACKGROUND_WORTH, data.period()), fresh.background());
        return Optional.of(new FhmmModel(this, data.period(), targets, old.pulses(), background));
    }

    @Override
    public Model load(State state) {
        return FhmmModel.load(this, state);
    }
}
