package org.nilm.classifiers.ensemble;

import com.google.auto.service.AutoService;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.ensemble.EnsembleTraining.Fit;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * Blends several pipelines, target by target. Each member m gives a probability p(m) that the target runs, and its
 * power if it does. The probabilities are pooled by their log-odds,
 *
 * <pre>
 * logit p = Σ w(m) · logit p(m)
 * </pre>
 *
 * <p>and the power is the mean of the members' around their weighted median. The weights move from a prior towards those that did best when a short training of each member was tested on held-out
 * data: on held-out houses if the model is for another house and there are several, and else on the latest quarter. For another house they then move towards the
 * built-in model until the blend does no worse than it in any of them. Estimates that
 * together exceed the mains are then cut, the doubtful ones most.
 *
 * <p>Of the default members only those take part that help. {@code tcn} does where the pretrained network falls short: at
 * periods under 30 s or over 2 min, with further channels, and for circuits of no known type. {@code general} does for
 * another house, in place of {@code event-forest}. Any other list of members is trained as it is given.
 *
 * <p>Sources: D. H. Wolpert, Stacked generalization, Neural Networks 5(2), 1992; and for the pooling C. Genest and J.
 * V. Zidek, Combining probability distributions, Statistical Science 1(1), 1986.
 */
@AutoService(Trainer.class)
public final class Ensemble extends Configurable<Ensemble> implements Trainer {

    @Help("The pipelines to blend, each with its own options")
    private List<Trainer> members = Lineup.DEFAULT_MEMBERS;

    @Help("Whether members that start from the built-in model take part; false trains from scratch")
    private boolean pretrained = true;

    /** The default options. */
    public Ensemble() {}

    @Override
    protected void check() {
        members = List.copyOf(members);
        Require.that(!members.isEmpty(), "members", "must name at least one pipeline");
        Require.that(
                pretrained || !members.stream().allMatch(Lineup::isPretrained),
                "members",
                "must name one that is not pretrained, since 'pretrained' is false");
    }

    /** The pipelines to blend, each with its own options. */
    public List<Trainer> members() {
        return members;
    }

    /** A copy with {@link #members()} changed. */
    public Ensemble withMembers(List<? extends Trainer> members) {
        return with(copy -> copy.members = List.copyOf(members));
    }

    /** Whether members that start from the built-in model take part; false trains from scratch. */
    public boolean pretrained() {
        return pretrained;
    }

    /** A copy with {@link #pretrained()} changed. */
    public Ensemble withPretrained(boolean pretrained) {
        return with(copy -> copy.pretrained = pretrained);
    }

    @Override
    public String name() {
        return "ensemble";
    }

    @Override
    public String summary() {
        return "Blends other pipelines target by target, and keeps the sum of the estimates within the mains";
    }

    @Override
    public List<String> citations() {
        return members.stream()
                .flatMap(member -> member.citations().stream())
                .distinct()
                .toList();
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return train(Ensemble::trained, data, data.houses().size() > 1, seed, progress);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        Fit fit = (member, trainer, all, ownSeed, report) -> trainer.trainFor(all, newHouse, ownSeed, report);
        return train(fit, data, true, seed, progress);
    }

    private Model train(Fit fit, TrainingSet data, boolean forAnotherHouse, long seed, Progress progress) {
        Lineup lineup = Lineup.forTraining(
                members, pretrained, data, forAnotherHouse ? Lineup.Purpose.OTHER_HOUSE : Lineup.Purpose.SAME_HOUSE);
        Fit forHeldOutHouses = (member, trainer, part, ownSeed, report) ->
                trainer.trainFor(part, part.with(List.of()), ownSeed, report);
        // The built-in model would only say that it comes trained, and which targets it leaves to the others.
        Fit quietly = (member, trainer, all, ownSeed, report) ->
                fit.run(member, trainer, all, ownSeed, trainer instanceof Pretrained ? Progress.SILENT : report);
        return training(data, progress)
                .run(
                        quietly,
                        data.houses().size() > 1 ? forHeldOutHouses : Ensemble::trained,
                        new Blending(lineup, forAnotherHouse, List.of(), false),
                        seed);
    }

    /** A member that cannot be tuned stays as it is, and keeps what weight it earns in the new house. */
    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        EnsembleModel old = (EnsembleModel) model;
        if (!old.names().equals(names())) {
            throw new InputException("Tuning cannot change the 'members' of a trained ensemble, which are "
                    + String.join(", ", old.names()) + ". Leave them as they are, or train a new model.");
        }
        Fit fit = (member, trainer, part, ownSeed, report) -> tuned(
                        trainer, old.members().get(member), part, ownSeed, report)
                .orElseGet(() -> unchanged(old, member));
        Optional<Lineup> anew = Lineup.forTuning(members, old.members());
        Blending blending =
                new Blending(anew.orElse(Lineup.equal(members.size())), false, old.blends(), anew.isEmpty());
        return Optional.of(training(data, progress).run(fit, fit, blending, seed));
    }

    @Override
    public Model load(State state) {
        return EnsembleModel.load(state, members, names());
    }

    private static Model trained(int member, Trainer trainer, TrainingSet data, long seed, Progress progress) {
        return trainer.train(data, seed, progress);
    }

    private static Optional<Model> tuned(
            Trainer trainer, Model member, TrainingSet data, long seed, Progress progress) {
        try {
            return member instanceof LeftOut ? Optional.empty() : trainer.tune(member, data, seed, progress);
        } catch (NoEventsException e) {
            progress.note("The labelled mains hold no event, so " + trainer.name() + " stays as it is.");
            return Optional.empty();
        }
    }

    /** A model file loads each member with the stored options, so these must be the ones that made it. */
    private Model unchanged(EnsembleModel old, int member) {
        if (!members.get(member).equals(old.trainers().get(member))) {
            throw new InputException(
                    "Tuning cannot change the options of " + old.names().get(member)
                            + ", a member that it leaves as it is. Tune without changing them, or train a new model.");
        }
        return old.members().get(member);
    }

    private EnsembleTraining training(TrainingSet data, Progress progress) {
        return new EnsembleTraining(members, names(), data, progress);
    }

    /** The members' names, numbered where one comes twice. */
    private List<String> names() {
        List<String> plain = members.stream().map(Trainer::name).toList();
        return IntStream.range(0, plain.size())
                .mapToObj(member -> plain.get(member)
                        + (Collections.frequency(plain, plain.get(member)) > 1 ? " " + (member + 1) : ""))
                .toList();
    }
}
