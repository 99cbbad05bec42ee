package org.nilm.eval;

import java.util.stream.IntStream;
import org.nilm.data.options.Help;
import org.nilm.eval.metrics.Comparison;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/** A metric that no sums give. It is registered only by the tests that want it. */
public record LargestError(@Help("What it is multiplied by") double scale) implements Metric {
    public LargestError() {
        this(1);
    }

    @Override
    public String name() {
        return "largest";
    }

    @Override
    public String summary() {
        return "The largest error";
    }

    @Override
    public String heading() {
        return "largest <W>";
    }

    @Override
    public int decimals() {
        return 1;
    }

    @Override
    public Score score(Comparison comparison) {
        float[] truth = comparison.truth().values();
        return Score.of(scale
                * IntStream.range(0, truth.length)
                        .mapToDouble(
                                i -> Math.abs(truth[i] - comparison.estimate().values()[i]))
                        .filter(Double::isFinite)
                        .max()
                        .orElseThrow());
    }
}
