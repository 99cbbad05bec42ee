package org.nilm.classifiers.hmm;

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
import org.nilm.classifiers.internal.transfer.LookAlikes;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;

/**
 * A factorial hidden Markov model of the steps in the mains. Each target is a Markov chain of its own, whose states are
 * power levels held for a typical time. What is observed is not the mains x but their steps Δx(t), and each step is
 * caused by at most one chain, or else by the unmetered load:
 *
 * <pre>
 * P(states, steps) ∝ Π over t of [ Π over chains of P(s(t) | s(t − 1)) ] · R(t)
 * R(t) = P(Δx(t) | the move of the chain that claims it) / P(Δx(t) | unmetered load), or 1 if none does
 * </pre>
 *
 * <p>Steps ignore whatever else is running, which a sum of levels cannot. A state is split into stages, so that its
 * duration is negative binomial rather than geometric. Two further chains stand for unmetered loads that switch on and
 * off.
 *
 * <p>Training only counts, since circuit meters reveal the states. Decoding is by forward-backward where the joint
 * states are few, and otherwise by belief propagation; the estimate is the posterior median. It follows loads that
 * drift or modulate poorly.
 *
 * <p>Sources: J. Z. Kolter and T. Jaakkola, Approximate inference in additive factorial HMMs with application to energy
 * disaggregation, AISTATS, 2012; J. Williams and R. Lau, Approximate evaluation of marginal association probabilities
 * with belief propagation, IEEE Transactions on Aerospace and Electronic Systems 50(4), 2014.
 */
@AutoService(Trainer.class)
public final class Fhmm extends Configurable<Fhmm> implements Trainer {
    /** Unmetered pulses above and below this have a chain each, so that a large one can run during a small one. */
    private static final double LARGE_PULSE_WATTS = 500;

    private static final double MIN_PULSE_WATTS = 40;

    /** When tuning, the old background counts for this much of the new house's data. */
    private static final Duration OLD_BACKGROUND_WORTH = Duration.ofDays(2);

    @Help("The most power levels of a target, rest included; how many it needs is learnt")
    private int maxLevels = 6;

    @Help("The smallest change of the mains that counts as a step, in watts")
    private double minStep = 20;

    /** The default options. */
    public Fhmm() {}

    @Override
    protected void check() {
        Require.between("max-levels", maxLevels, 2, 12);
        Require.atLeast("min-step", minStep, 1);
    }

    /** The most power levels of a target, rest included; how many it needs is learnt. */
    public int maxLevels() {
        return maxLevels;
    }

    /** A copy with {@link #maxLevels()} changed. */
    public Fhmm withMaxLevels(int maxLevels) {
        return with(copy -> copy.maxLevels = maxLevels);
    }

    /** The smallest change of the mains that counts as a step, in watts. */
    public double minStep() {
        return minStep;
    }

    /** A copy with {@link #minStep()} changed. */
    public Fhmm withMinStep(double minStep) {
        return with(copy -> copy.minStep = minStep);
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
        return learn(data.houses().size() > 1 ? LookAlikes.mixedInto(data, seed) : data, progress);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return learn(LookAlikes.mixedInto(data, seed), progress);
    }

    private FhmmModel learn(TrainingSet data, Progress progress) {
        List<ChainLearner.TrainingSteps> training = data.segments().stream()
                .map(segment ->
                        new ChainLearner.TrainingSteps(segment, Observed.of(segment.mains(), minStep), new BitSet()))
                .toList();
        Map<String, List<Chain>> targets = new LinkedHashMap<>();
        for (int target = 0; target < data.targets().size(); target++) {
            targets.put(
                    data.targets().get(target).name(), List.of(ChainLearner.ofTarget(training, data, target, this)));
            progress.update("Learning states", targets.size(), data.targets().size());
        }
        List<Chain> pulses = Stream.of(
                        ChainLearner.ofPulses(training, data.period(), LARGE_PULSE_WATTS, Double.POSITIVE_INFINITY),
                        ChainLearner.ofPulses(training, data.period(), MIN_PULSE_WATTS, LARGE_PULSE_WATTS))
                .filter(Chain::everRuns)
                .toList();
        List<StepBins> unexplained = training.stream()
                .flatMap(part -> IntStream.range(0, part.observed().marks().size())
                        .filter(step -> !part.explained().get(step))
                        .mapToObj(part.observed().marks()::get))
                .toList();
        return new FhmmModel(
                this, data.period(), targets, pulses, UnmeteredSteps.of(unexplained, (double) data.samples()));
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
        UnmeteredSteps background =
                old.background().merged(Durations.samples(OLD_BACKGROUND_WORTH, data.period()), fresh.background());
        return Optional.of(new FhmmModel(this, data.period(), targets, old.pulses(), background));
    }

    @Override
    public Model load(State state) {
        return FhmmModel.load(this, state);
    }
}
