package org.nilm.classifiers.general;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;

/**
 * The network of {@link General}, trained further on labelled data. A target of a type that the built-in model knows
 * starts from that type's output. Any other circuit gets a new output on the same body, which already tells loads apart.
 * All weights then take a few hundred steps on remixed windows of the data, with the loss of {@code Tcn}. Between these
 * come generated houses, the more of them the less the data can show of the house that the model is meant for.
 *
 * <p>It reads total power as minutes or, for data slower than 2 min, as quarter-hours. So it gains nothing from finer
 * data or from further channels.
 *
 * <p>Source for fine-tuning across houses: M. D'Incecco, S. Squartini and M. Zhong, Transfer learning for non-intrusive
 * load monitoring, IEEE Transactions on Smart Grid 11(2), 2020.
 */
@AutoService(Trainer.class)
public final class FineTuned extends Configurable<FineTuned> implements Trainer {
    @Help("Steps of gradient descent; tuning on a week, and training for another house, take under half as many")
    private int steps = 450;

    /** The default options. */
    public FineTuned() {}

    @Override
    protected void check() {
        Require.between("steps", steps, 1, 1_000_000);
    }

    /** Steps of gradient descent; tuning on a week, and training for another house, take under half as many. */
    public int steps() {
        return steps;
    }

    /** A copy with {@link #steps()} changed. */
    public FineTuned withSteps(int steps) {
        return with(copy -> copy.steps = steps);
    }

    @Override
    public String name() {
        return "fine-tuned";
    }

    @Override
    public String summary() {
        return "The built-in network, pretrained on generated houses, trained further on the labelled data";
    }

    @Override
    public List<String> citations() {
        return List.of("M. D'Incecco, S. Squartini and M. Zhong. Transfer learning for non-intrusive load monitoring."
                + " IEEE Transactions on Smart Grid 11(2), 2020.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return run(
                data.houses().size() > 1 ? FineTuning.Purpose.OTHER_HOUSE : FineTuning.Purpose.SAME_HOUSE,
                start(data),
                data,
                seed,
                progress);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return run(FineTuning.Purpose.OTHER_HOUSE, start(data), data, seed, progress);
    }

    /** Takes a model of this pipeline or of {@link General}. Targets that the data lacks keep their estimates. */
    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(run(FineTuning.Purpose.FEW_DAYS, model, data, seed, progress));
    }

    private Model run(FineTuning.Purpose purpose, Model start, TrainingSet data, long seed, Progress progress) {
        return start instanceof HouseModel house
                ? new HouseTuning(steps, purpose).run(house, data, seed, progress)
                : new FineTuning(steps, purpose).run((PretrainedModel) start, data, seed, progress);
    }

    /** The built-in network for the data's period, with no target yet. */
    private Model start(TrainingSet data) {
        if (new General().objection(data.period()).isPresent()) {
            throw new InputException(name() + " needs a reading at least every hour, and this data has one every "
                    + Durations.format(data.period())
                    + ". Use a shorter period if the data has one, or the pipeline tcn.");
        }
        Model general = new General().modelFor(data.period()).model();
        return general instanceof HouseModel house
                ? house.keeping(List.of(), data.period(), Ownership.UNKNOWN)
                : ((GeneralModel) general).keeping(List.of(), new int[0]);
    }

    @Override
    public Model load(State state) {
        return HouseModel.isStoredIn(state) ? HouseModel.load(state) : FineTunedModel.load(state);
    }
}
