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
import org.nilm.data.options.Help;
import org.nilm.data.support.Durations;
import org.nilm.simulator.support.generator.LoadType;

/**
 * The model that ships with nilm, trained on generated houses and on no measured trace. For each type it gives a
 * probability p that it runs, and its power P if it does. A doubtful run gets a part of its power,
 *
 * <pre>
 * estimate(t) = P(t) · clamp((p(t) − shut) / (open − shut), 0, 1)
 * </pre>
 *
 * <p>between two fixed probabilities. It has two networks. Mains of 2 min or finer go to a pyramid of dilated
 * convolutions for eleven appliance types, which reads a house three times, each with what the pass before found in the
 * weeks around each sample. Slower mains, up to an hour, go to a U-shaped network with attention that reads eight days
 * at once. That one finds the large loads, solar power and the standing load, and first decides which the house has.
 *
 * <p>The method is nilm's own. {@link #modelFor} gives the model, and its description says how far to trust each type.
 */
@AutoService(Trainer.class)
public final class General extends Configurable<General> implements Pretrained {
    public General() {}

    public static final String NAME = "general";
    /** The network for minutes was also trained on meters that give a reading every other minute, but on no slower. */
    private static final Duration COARSEST_FOR_MINUTES = Duration.ofMinutes(2);

    @Help("Types that the house is known to have, such as heat_pump; used for data slower than 2min")
    private List<String> has = List.of();

    @Help("Types that the house is known not to have, such as electric_vehicle or pv")
    private List<String> lacks = List.of();

    /** Loads the model when it is first used. */
    private static final class Shipped {
        static final TrainedModel MODEL = TrainedModel.load(General.class, NAME + ".nilm");
    }

    private static final class ShippedForSmartMeters {
        static final TrainedModel MODEL = TrainedModel.load(General.class, "smart-meters.nilm");
    }

    @Override
    protected void check() {
        has = List.copyOf(has);
        lacks = List.copyOf(lacks);
        Ownership.of(has, lacks);
    }

    /** Types that the house is known to have; used for data slower than 2 min. */
    public List<String> has() {
        return has;
    }

    /** A copy with {@link #has()} changed. */
    public General withHas(List<String> types) {
        return with(copy -> copy.has = types);
    }

    /** Types that the house is known not to have. They get 0 W. */
    public List<String> lacks() {
        return lacks;
    }

    /** A copy with {@link #lacks()} changed. */
    public General withLacks(List<String> types) {
        return with(copy -> copy.lacks = types);
    }

    /** Whether data of a period goes to the network for minutes, and not to that for smart meters. */
    public static boolean readsAsMinutes(Duration period) {
        return period.compareTo(COARSEST_FOR_MINUTES) <= 0;
    }

    /** The model for a meter with a period: at 1 min for one of 2 min or finer, and else at the meter's own period. */
    public TrainedModel modelFor(Duration period) {
        return model(List.of(), readsAsMinutes(period) ? Pretraining.PERIOD : period);
    }

    /** The same with the weights of a model that {@code nilm pretrain} made. A model of another pipeline stays as it is. */
    public TrainedModel modelFor(Duration period, TrainedModel stored) {
        if (!(stored.trainer() instanceof General own)) {
            return stored;
        }
        General told = has.isEmpty() && lacks.isEmpty() ? own : this;
        boolean fits = stored.model() instanceof HouseModel
                && !readsAsMinutes(period)
                && objection(period).isEmpty();
        return told.restricted(stored, stored.model().targets(), fits ? period : stored.period());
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

    @Override
    public List<String> types(Duration period) {
        return readsAsMinutes(period)
                ? types()
                : Blueprint.smartMeter(PretrainingJob.SMART_METER_WIDTH).toldAt(period);
    }

    @Override
    public List<String> known(List<String> targets) {
        return known(targets, Pretraining.PERIOD);
    }

    /** It gives the sum of a type, so it cannot serve two targets of one type. */
    @Override
    public List<String> known(List<String> targets, Duration period) {
        List<String> told = types(period);
        List<String> types = targets.stream().map(General::type).toList();
        return targets.stream()
                .filter(target -> told.contains(type(target)) && Collections.frequency(types, type(target)) == 1)
                .toList();
    }

    /** The name of the output that a target stands for; empty if it is of no type. */
    static String type(String target) {
        return LoadType.of(target).map(LoadType::label).orElse("");
    }

    static int output(String target) {
        return GeneralNetwork.TARGETS.indexOf(type(target));
    }

    @Override
    public Optional<String> objection(Duration period) {
        return period.compareTo(Blueprint.HOUR) <= 0
                ? Optional.empty()
                : Optional.of(NAME + " needs a reading at least every hour, and this data has "
                        + (period.toDays() < 1 ? "one every " + Durations.format(period) : "totals of a day or more")
                        + ". It tells loads apart by when they switch and by the time of day, and such totals show"
                        + " neither. Export the meter at 15min, 30min or 1h; most utilities offer one of these.");
    }

    @Override
    public TrainedModel model(List<String> targets, Duration period) {
        objection(period).ifPresent(reason -> {
            throw new InputException(reason);
        });
        List<String> names = targets.isEmpty() ? types(period) : known(targets, period);
        if (names.isEmpty()) {
            throw new InputException(
                    lacking(targets, period).orElseThrow() + " Name a target after its type, as in 'oven=P3'.");
        }
        return restricted(readsAsMinutes(period) ? model() : ShippedForSmartMeters.MODEL, names, period);
    }

    private TrainedModel restricted(TrainedModel whole, List<String> names, Duration period) {
        Ownership owned = Ownership.of(has, lacks);
        Model model = whole.model() instanceof HouseModel house
                ? house.keeping(names, period, owned)
                : ((GeneralModel) whole.model())
                        .keeping(names, names.stream().mapToInt(General::output).toArray())
                        .without(owned.lacks());
        return TrainedModel.of(this, model, period, List.of(), whole.history());
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        Model model = model(data.targetNames(), data.period()).model();
        progress.note(NAME + " comes trained, and takes only the targets and the period from this data.");
        lacking(data.targetNames(), data.period()).ifPresent(progress::note);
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
