package org.nilm.energy.internal;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;

/** Finds nothing, and keeps in its model's file whether it was told that the model is for another house. */
@AutoService(Trainer.class)
public record Traveller() implements Trainer {
    @Override
    public String name() {
        return "traveller";
    }

    @Override
    public String summary() {
        return "Records where it is sent";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return model(data, "home");
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return model(data, "away");
    }

    private Model model(TrainingSet data, String place) {
        State state = new State();
        state.put("targets", data.targetNames());
        state.put("place", List.of(place));
        return load(state);
    }

    @Override
    public Model load(State state) {
        return Model.of(state.texts("targets"), Duration.ZERO, state, (mains, target) -> new float[mains.size()]);
    }
}
