package example;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.events.EventForest;
import org.nilm.classifiers.learners.RandomForest;
import org.nilm.data.Mains;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.PowerEvaluator;
import org.nilm.events.Event;
import org.nilm.events.detectors.Cusum;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.sets.ContextFeatures;
import org.nilm.features.sets.StepFeatures;

/**
 * Puts a pipeline together from a detector, feature sets and a classifier. Each is an object, so any can be your own. A
 * model with a component of your own is saved like any other; to load it again, register the component as the example
 * plug-in does.
 */
public final class Example2ComposePipeline {
    private Example2ComposePipeline() {}

    /** A feature set of one column. */
    record HourOfDay() implements FeatureExtractor {
        @Override
        public String name() {
            return "hour";
        }

        @Override
        public String summary() {
            return "The hour of the event, in UTC";
        }

        @Override
        public FeatureTable extract(Mains mains, List<Event> events) {
            return new FeatureTable(
                    List.of("hour"),
                    events.stream()
                            .map(event -> new double[] {
                                event.time().atZone(ZoneOffset.UTC).getHour()
                            })
                            .toArray(double[][]::new));
        }

        @Override
        public Duration reach(Duration period) {
            return period;
        }
    }

    public static void main(String[] args) {
        Trainer pipeline = new EventForest()
                .withDetector(new Cusum().withMinStep(80))
                .withFeatures(List.of(new StepFeatures(), new ContextFeatures(), new HourOfDay()))
                .withClassifier(new RandomForest().withTrees(50));

        HouseSpan house = Houses.labelled(1);
        TrainedModel model = Training.on(house.before(Houses.LAST_DAY))
                .withTargets("pool_pump", "fridge")
                .withPeriod(Duration.ofSeconds(10))
                .train(pipeline);
        System.out.println("On simulated data:\n" + new PowerEvaluator().evaluate(model, house.since(Houses.LAST_DAY)));
    }
}
