package org.nilm.classifiers.ensemble;

import com.google.auto.service.AutoService;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.boosting.BoostedTrees;
import org.nilm.classifiers.ensemble.EnsembleTraining.Fit;
import org.nilm.classifiers.events.EventForest;
import org.nilm.classifiers.hmm.Fhmm;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.classifiers.networks.Tcn;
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
 * <p>and the power is the mean of the members' around their weighted median. The weights start equal, and move towards
 * those that did best when a short training of each member was tested on the latest quarter of the data. Estimates that
 * together exceed the mains are then cut, the doubtful ones most.
 *
 * <p>Sources: D. H. Wolpert, Stacked generalization, Neural Networks 5(2), 1992; and for the pooling C. Genest and J.
 * V. Zidek, Combining probability distributions, Statistical Science 1(1), 1986.
 */
@AutoService(Trainer.class)
public final class Ensemble extends Configurable<Ensemble> implements Trainer {

    @Help("The pipelines to blend, each with its own options")
    private List<Trainer> members = List.of(new Tcn(), new BoostedTrees(), new Fhmm(), new EventForest());

    /** The default options. */
    public Ensemble() {}

    @Override
    protected void check() {
        members = List.copyOf(members);
        Require.that(!members.isEmpty(), "members", "must name at least one pipeline");
    }

    /** The pipelines to blend, each with its own options. */
    public List<Trainer> members() {
        return members;
    }

    /** A copy with {@link #members()} changed. */
    public Ensemble withMembers(List<? extends Trainer> members) {
        return with(copy -> copy.members = List.copyOf(members));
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
        return training(data, progress)
                .run(
                        Ensemble::trained,
                        Ensemble::trained,
                        List.of(),
                        data.houses().size() > 1,
                        seed);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        Fit fit = (member, trainer, all, ownSeed, report) -> trainer.trainFor(all, newHouse, ownSeed, report);
        return training(data, progress).run(fit, Ensemble::trained, List.of(), true, seed);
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
        return Optional.of(training(data, progress).run(fit, fit, old.blends(), false, seed));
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
