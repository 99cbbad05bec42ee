package org.nilm.classifiers.general;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.support.Durations;
import org.nilm.simulator.support.generator.LoadType;

/**
 * The model that ships with nilm: one network for eleven appliance types, trained on generated houses and on no
 * measured trace. It is a pyramid of dilated convolutions on mains at 1 min, with the gates of {@code Tcn}: for each
 * type a probability p that it runs, and its power P if it does. A doubtful run gets a part of its power,
 *
 * <pre>
 * estimate(t) = P(t) · clamp((p(t) − shut) / (open − shut), 0, 1)
 * </pre>
 *
 * <p>between two probabilities that are fixed for the type. It reads a house three times, each with what the pass
 * before found in the weeks around each sample, and takes the mean.
 *
 * <p>The method is nilm's own. {@code TrainedModel.general()} gives the model, and its description says how far to
 * trust each type.
 */
@AutoService(Trainer.class)
public final class General extends Configurable<General> implements Pretrained {
    public General() {}

    public static final String NAME = "general";
    /** It was also trained on meters that give a reading every other minute, but on none that are slower. */
    static final Duration COARSEST = Duration.ofMinutes(2);

    /** Loads the model when it is first used. */
    private static final class Shipped {
        static final TrainedModel MODEL = TrainedModel.load(General.class, NAME + ".nilm");
    }

    @Override
    public TrainedModel model() {
        return Shipped.MODEL;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The built-in network for common appliances, pretrained on generated houses; it needs no labels";
    }

    @Override
    public boolean needsLabels() {
        return false;
    }

    @Override
    public List<String> types() {
        return GeneralNetwork.TARGETS;
    }

    /** It gives the sum of a type, so it cannot serve two targets of one type. */
    @Override
    public List<String> known(List<String> targets) {
        List<Integer> outputs = targets.stream().map(General::output).toList();
        return targets.stream()
                .filter(target -> output(target) >= 0 && Collections.frequency(outputs, output(target)) == 1)
                .toList();
    }

    static int output(String target) {
        return LoadType.of(target).map(GeneralNetwork::output).orElse(-1);
    }

    @Override
    public Optional<String> objection(Duration period) {
        return period.compareTo(COARSEST) <= 0
                ? Optional.empty()
                : Optional.of(NAME + " needs a reading at least every " + Durations.format(COARSEST)
                        + ", and this data has one every " + Durations.format(period)
                        + ", in which one appliance's run looks like another's. Export the meter at 1min if it can;"
                        + " or train on a house with circuit meters: nilm train LABELLED --period "
                        + Durations.format(period) + " --out model.nilm");
    }

    @Override
    public TrainedModel model(List<String> targets, Duration period) {
        objection(period).ifPresent(reason -> {
            throw new InputException(reason);
        });
        List<String> names = targets.isEmpty() ? types() : known(targets);
        if (names.isEmpty()) {
            throw new InputException(
                    lacking(targets).orElseThrow() + " Name a target after its type, as in 'oven=P3'.");
        }
        GeneralModel model = ((GeneralModel) model().model())
                .keeping(names, names.stream().mapToInt(General::output).toArray());
        return TrainedModel.of(this, model, period, List.of(), model().history());
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        Model model = model(data.targetNames(), data.period()).model();
        progress.note(NAME + " comes trained, and takes only the targets and the period from this data.");
        lacking(data.targetNames()).ifPresent(progress::note);
        return model;
    }

    @Override
    public Trainer tuner() {
        return new FineTuned();
    }

    @Override
    public Model load(State state) {
        return HouseModel.isStoredIn(state) ? HouseModel.load(state) : GeneralModel.load(state);
    }
}
