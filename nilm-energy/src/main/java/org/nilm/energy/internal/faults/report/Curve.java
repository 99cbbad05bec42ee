package org.nilm.energy.internal.faults.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nilm.energy.internal.faults.FaultScores;
import org.nilm.energy.internal.faults.Feature;
import org.nilm.energy.internal.faults.FeatureSet;
import org.nilm.energy.internal.faults.FoldResult;

/** The folds of one question and one set of features, in time order. */
record Curve(FeatureSet set, List<FoldResult> folds) {
    /** One number of features on a curve. */
    record Step(Curve curve, int features) {
        FaultScores test() {
            return pooled(FoldResult.Point::test);
        }

        FaultScores training() {
            return pooled(FoldResult.Point::training);
        }

        private FaultScores pooled(Function<FoldResult.Point, double[][]> counts) {
            return FaultScores.of(curve.folds().stream()
                    .map(fold -> counts.apply(fold.at(features)))
                    .toList());
        }

        /** NaN for a block without a fault. */
        double[] f1ByBlock() {
            return curve.folds().stream()
                    .mapToDouble(fold -> FaultScores.of(
                                    List.<double[][]>of(fold.at(features).test()))
                            .f1())
                    .toArray();
        }

        double sensors() {
            return mean(fold -> Feature.sensorsOf(fold.best(features)).size());
        }

        /** How many of the selected features are not plain sensors. */
        double made() {
            return mean(fold -> fold.best(features).stream()
                    .filter(feature -> feature.kind() != Feature.Kind.SENSOR)
                    .count());
        }

        double mean(ToDoubleFunction<FoldResult> value) {
            return curve.folds().stream().mapToDouble(value).average().orElseThrow();
        }
    }

    List<Step> steps() {
        return folds.get(0).points().stream()
                .map(point -> new Step(this, point.features()))
                .toList();
    }
}
