package example;

import java.time.Duration;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.hmm.Fhmm;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.PowerEvaluation;
import org.nilm.eval.PowerEvaluator;
import org.nilm.eval.metrics.Score;

/**
 * Trains on two days of a house, applies the model to the third, and scores it. The test day lies after the training
 * days, as it must for the score to mean anything.
 */
public final class Example3TrainAndScore {
    private Example3TrainAndScore() {}

    public static void main(String[] args) {
        HouseSpan house = Houses.labelled(1);
        TrainedModel model = Training.on(house.before(Houses.LAST_DAY))
                .withTargets("pool_pump", "fridge")
                .withPeriod(Duration.ofSeconds(10))
                .train(new Fhmm().withMaxLevels(4));
        PowerEvaluation result = new PowerEvaluator().evaluate(model, house.since(Houses.LAST_DAY));

        System.out.println("On simulated data:\n" + result);
        // A score that has no value, such as F1 of a target that is never on, says why.
        Score sae = result.target("fridge").sae();
        System.out.println(sae.isDefined() ? "The fridge's energy is off by a share of " + sae : sae.reason());
    }
}
