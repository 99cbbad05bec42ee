package org.nilm.classifiers.internal.general;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Pretrained;
import org.nilm.classifiers.internal.store.ModelFile;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.ApplianceTypes;
import org.nilm.data.internal.Durations;
import org.nilm.data.internal.generator.LoadType;

/**
 * The model that ships with nilm: one network for eleven appliance types, trained on generated houses and on no measured
 * trace. It reads a house three times, each with what the pass before found in the weeks around each sample.
 */
@AutoService(Trainer.class)
public record General() implements Pretrained {
    public static final String NAME = "general";
    /** It was also trained on meters that give a reading every other minute, but on none that are slower. */
    private static final Duration COARSEST = Duration.ofMinutes(2);

    private static final Supplier<ModelFile> SHIPPED = new Supplier<>() {
        private @Nullable ModelFile model;

        @Override
        public synchronized ModelFile get() {
            if (model == null) {
                model = ModelFile.resource(General.class, NAME + ".nilm");
            }
            return model;
        }
    };

    /** The built-in model, with all its types, at its own period. */
    public static ModelFile shipped() {
        return SHIPPED.get();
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

    private static int output(String target) {
        String type = ApplianceTypes.of(target);
        return type.equals("heat_pump") ? LoadType.AIR_CONDITIONER.ordinal() : GeneralNetwork.TARGETS.indexOf(type);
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
    public ModelFile model(List<String> targets, Duration period) {
        objection(period).ifPresent(reason -> {
            throw new InputException(reason);
        });
        List<String> names = targets.isEmpty() ? types() : known(targets);
        if (names.isEmpty()) {
            throw new InputException(
                    lacking(targets).orElseThrow() + " Name a target after its type, as in 'oven=P3'.");
        }
        GeneralModel model = ((GeneralModel) shipped().model())
                .keeping(names, names.stream().mapToInt(General::output).toArray());
        return new ModelFile(this, model, period, List.of(), shipped().history());
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        Model model = model(data.targetNames(), data.period()).model();
        progress.note(NAME + " comes trained, and takes only the targets and the period from this data.");
        lacking(data.targetNames()).ifPresent(progress::note);
        return model;
    }

    @Override
    public Model load(State state) {
        return GeneralModel.load(state);
    }
}
