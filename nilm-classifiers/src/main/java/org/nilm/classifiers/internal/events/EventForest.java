package org.nilm.classifiers.internal.events;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.learners.RandomForest;
import org.nilm.classifiers.internal.sharing.Memo;
import org.nilm.classifiers.internal.sharing.Shareable;
import org.nilm.classifiers.internal.sharing.SharedDetector;
import org.nilm.classifiers.internal.sharing.SharedFeatures;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.internal.detect.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.internal.events.FeatureSets;

/** The event pipeline, with each of its three stages chosen by name. */
@AutoService(Trainer.class)
public record EventForest(
        @Help("What finds the events") Detector detector,
        @Help("The feature sets that describe an event") List<FeatureExtractor> features,

        @Help("What tells from the features which target made an event")
        Classifier classifier)
        implements Trainer, Shareable {
    public EventForest {
        features = List.copyOf(features);
        Require.that(!features.isEmpty(), "features", "must name at least one feature set, such as [step]");
    }

    public EventForest() {
        this(new Threshold(), FeatureSets.builtIn(), new RandomForest());
    }

    @Override
    public String name() {
        return "event-forest";
    }

    @Override
    public String summary() {
        return "Detects events, classifies them by their features, and rebuilds each target's power";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        Blockwise<EventModel> model = Blockwise.train(data, part -> EventModel.train(this, part, seed, progress));
        int[] events = model.full().lessons().get(0).events();
        List<String> unseen = IntStream.range(0, data.targets().size())
                .filter(target -> events[target] == 0)
                .mapToObj(data.targetNames()::get)
                .toList();
        if (!unseen.isEmpty()) {
            progress.note("No event in the training mains matches a step of " + String.join(", ", unseen) + ", so "
                    + name() + " cannot tell when that is on.");
        }
        return model;
    }

    @Override
    public Trainer sharing(Memo.Client memo) {
        return new EventForest(
                new SharedDetector(detector, memo),
                features.stream()
                        .<FeatureExtractor>map(set -> new SharedFeatures(set, memo))
                        .toList(),
                classifier);
    }

    @Override
    public Model load(State state) {
        return Blockwise.load(state, part -> EventModel.load(this, part));
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        Blockwise<?> both = (Blockwise<?>) model;
        EventModel plain = (EventModel) both.plain();
        if (!plain.options().equals(this)) {
            throw new InputException("Tuning cannot change the detector, features or classifier of " + name()
                    + ". Tune without --set, or train a new model.");
        }
        return Optional.of(new Blockwise<>(both.channels(), (EventModel) both.full(), plain)
                .tune(data, (old, part) -> old.tune(part, seed, progress)));
    }
}
