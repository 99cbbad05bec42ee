package example;

import java.time.Duration;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.hmm.Fhmm;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.PowerEvaluator;

/**
 * Takes a model to a house that it was not trained in, and then tunes it on labelled days of that house. The gap
 * between the first two scores is the field's hard problem.
 */
public final class Example4Transfer {
    private Example4Transfer() {}

    public static void main(String[] args) {
        HouseSpan source = Houses.labelled(1);
        HouseSpan target = Houses.labelled(2);
        HouseSpan test = target.since(Houses.LAST_DAY);
        PowerEvaluator evaluator = new PowerEvaluator();

        // Saying that the model is for another house also leaves out the phases, which are a matter of wiring.
        TrainedModel model = Training.on(source.before(Houses.LAST_DAY))
                .withTargets("pool_pump", "fridge")
                .withPeriod(Duration.ofSeconds(10))
                .forAnotherHouse()
                .train(new Fhmm());
        TrainedModel tuned =
                Training.on(target.before(Houses.LAST_DAY)).tune(model).orElseThrow();

        System.out.println("MAE in watts, on simulated data");
        System.out.println("own house: "
                + evaluator
                        .evaluate(model, source.since(Houses.LAST_DAY))
                        .mean()
                        .mae());
        System.out.println(
                "other house: " + evaluator.evaluate(model, test).mean().mae());
        System.out.println(
                "other house, tuned: " + evaluator.evaluate(tuned, test).mean().mae());
    }
}
