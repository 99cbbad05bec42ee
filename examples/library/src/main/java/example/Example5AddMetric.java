package example;

import java.time.Duration;
import java.util.List;
import org.nilm.eval.PowerEvaluator;
import org.nilm.eval.PowerScores;
import org.nilm.eval.contract.MetricContract;
import org.nilm.eval.metrics.Comparison;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/**
 * Scores plain arrays by the standard metrics and by one of your own. Registered in a plug-in, the same class would
 * appear in every benchmark's results and report.
 */
public final class Example5AddMetric {
    private Example5AddMetric() {}

    /** The signed error of the energy, as a share of the true energy. */
    record Bias() implements Metric {
        @Override
        public String name() {
            return "bias";
        }

        @Override
        public String summary() {
            return "The estimated less the true energy, over the true energy";
        }

        @Override
        public Score score(Comparison comparison) {
            double truth = comparison.truth().wattHours();
            return Score.ratio(comparison.estimate().wattHours() - truth, truth, "the target used no energy");
        }
    }

    public static void main(String[] args) {
        // The contract's checks are what a test of yours would run.
        MetricContract.checks(new Bias()).forEach(check -> check.body().run());

        float[] truth = {0, 2000, 2000, 0, Float.NaN};
        float[] estimate = {0, 2100, 0, 0, 500};
        PowerScores scores = new PowerEvaluator()
                .withMetrics(List.of(new Bias()))
                .evaluate("kettle", truth, estimate, Duration.ofMinutes(1));
        System.out.println("MAE " + scores.mae() + " W, F1 " + scores.f1() + ", bias " + scores.of(new Bias()));
    }
}
