package org.nilm.classifiers.events;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.transfer.LookAlikes;
import org.nilm.classifiers.learners.RandomForest;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.detectors.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.sets.ContextFeatures;
import org.nilm.features.sets.SteadyStateFeatures;
import org.nilm.features.sets.StepFeatures;
import org.nilm.features.sets.TransientFeatures;

/**
 * The event pipeline. A detector finds the events, feature sets describe them, and a classifier gives the probability p
 * that each is a target's. Any of the three may be your own:
 *
 * <pre>
 * new EventForest()
 *     .withDetector(new Glr())
 *     .withFeatures(List.of(new StepFeatures(), new ContextFeatures()))
 *     .withClassifier(new Svm())
 * </pre>
 *
 * <p>Adding up the classified steps would leave a load on for ever after one missed fall. Each target's power is
 * therefore rebuilt by forward-backward smoothing over its levels, in which an event weighs a move from one level to
 * another by
 *
 * <pre>
 * p / (1 − p) · P(that move | the step) / P(the level left)
 * </pre>
 *
 * <p>and a level is all but ruled out while the mains are too low for it. The estimate is the posterior median.
 *
 * <p>The stages are those of G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992;
 * the smoothing is nilm's own.
 */
@AutoService(Trainer.class)
public final class EventForest extends Configurable<EventForest> implements Trainer {

    @Help("What finds the events")
    private Detector detector = new Threshold();

    @Help("The feature sets that describe an event")
    private List<FeatureExtractor> features =
            List.of(new StepFeatures(), new TransientFeatures(), new SteadyStateFeatures(), new ContextFeatures());

    @Help("What tells from the features which target made an event")
    private Classifier classifier = new RandomForest();

    /** The default options. */
    public EventForest() {}

    @Override
    protected void check() {
        features = List.copyOf(features);
        Require.that(!features.isEmpty(), "features", "must name at least one feature set, such as [step]");
    }

    /** What finds the events. */
    public Detector detector() {
        return detector;
    }

    /** A copy with {@link #detector()} changed. */
    public EventForest withDetector(Detector detector) {
        return with(copy -> copy.detector = detector);
    }

    /** The feature sets that describe an event. */
    public List<FeatureExtractor> features() {
        return features;
    }

    /** A copy with {@link #features()} changed. */
    public EventForest withFeatures(List<? extends FeatureExtractor> features) {
        return with(copy -> copy.features = List.copyOf(features));
    }

    /** What tells from the features which target made an event. */
    public Classifier classifier() {
        return classifier;
    }

    /** A copy with {@link #classifier()} changed. */
    public EventForest withClassifier(Classifier classifier) {
        return with(copy -> copy.classifier = classifier);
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
        return learn(data.houses().size() > 1 ? LookAlikes.mixedInto(data, seed) : data, seed, progress);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return learn(LookAlikes.mixedInto(data, seed), seed, progress);
    }

    private Model learn(TrainingSet data, long seed, Progress progress) {
        ChannelFallback<EventModel> model =
                ChannelFallback.train(data, part -> EventModel.train(this, part, seed, progress));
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
    public Model load(State state) {
        return ChannelFallback.load(state, part -> EventModel.load(this, part));
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        ChannelFallback<?> both = (ChannelFallback<?>) model;
        EventModel plain = (EventModel) both.plain();
        if (!plain.options().equals(this)) {
            throw new InputException("Tuning cannot change the detector, features or classifier of " + name()
                    + ". Tune without --set, or train a new model.");
        }
        return Optional.of(new ChannelFallback<>(both.channels(), (EventModel) both.full(), plain)
                .tune(data, (old, part) -> old.tune(part, seed, progress)));
    }
}
