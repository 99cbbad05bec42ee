package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.testing.ToyHouse;

/** Finds a toy house's heater exactly, except in the first hours of each day. Each hour missed adds 5 W to its MAE. */
@AutoService(Trainer.class)
public record Forgetful(
        @Help("The hours missed on each day from the house's first; none after these")
        List<Integer> hours,

        @Help("Further hours missed for each unit of the seed")
        int perSeed)
        implements Trainer {
    public Forgetful() {
        this(List.of(), 0);
    }

    @Override
    public String name() {
        return "forgetful";
    }

    @Override
    public String summary() {
        return "Misses given hours";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        State state = new State();
        state.put("more", (int) seed * perSeed);
        return load(state);
    }

    @Override
    public Model load(State state) {
        return Model.of(List.of("heater"), Duration.ZERO, state, (mains, target) -> {
            float[] watts = new float[mains.size()];
            for (int i = 0; i < watts.length; i++) {
                Duration age = Duration.between(ToyHouse.START, mains.grid().timeAt(i));
                int missed = state.integer("more")
                        + (!age.isNegative() && age.toDays() < hours.size() ? hours.get((int) age.toDays()) : 0);
                watts[i] = mains.power()[i] > 1000 && age.toHoursPart() >= missed ? 1200 : 0;
            }
            return watts;
        });
    }
}
