package org.nilm.classifiers.internal.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.State;
import smile.classification.DecisionTree;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.DoubleVector;
import smile.data.vector.IntVector;
import smile.regression.RegressionTree;

class FlatTreesTest {
    private final Random random = new Random(1);
    private final double[][] rows = Stream.generate(
                    () -> new double[] {random.nextFloat(), random.nextFloat(), random.nextFloat()})
            .limit(300)
            .toArray(double[][]::new);
    private final DataFrame numbers = DataFrame.of(rows)
            .merge(DoubleVector.of("y", Arrays.stream(rows).mapToDouble(row -> 9 * row[0] * row[1] - row[2])));
    private final RegressionTree regression = RegressionTree.fit(Formula.lhs("y"), numbers);

    @Test
    void storedRegressionTreesPredictAsSmileDoes() {
        State state = new State();
        FlatTrees.ofRegression(List.of(regression, regression), 3, 0.25).save(state);
        FlatTrees flat = FlatTrees.load(state);
        for (int i = 0; i < rows.length; i++) {
            double expected = 0.5 * regression.predict(numbers.get(i));
            float[] floats = {(float) rows[i][0], (float) rows[i][1], (float) rows[i][2]};
            assertThat(flat.sum(rows[i])).isCloseTo(expected, within(1e-5));
            assertThat(flat.sum(floats)).isCloseTo(expected, within(1e-5));
        }
    }

    @Test
    void classificationTreesPredictAsSmileDoes() {
        DataFrame classes = DataFrame.of(rows)
                .merge(IntVector.of("y", Arrays.stream(rows).mapToInt(row -> (int) (1.5 * (row[0] + row[1])))));
        DecisionTree tree = DecisionTree.fit(Formula.lhs("y"), classes);
        FlatTrees flat = FlatTrees.ofClassification(List.of(tree), 3, 3);
        for (int i = 0; i < rows.length; i++) {
            double[] shares = flat.sums(rows[i]);
            assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-6));
            assertThat(shares[tree.predict(classes.get(i))])
                    .isEqualTo(Arrays.stream(shares).max().orElseThrow());
        }
    }

    @ParameterizedTest
    @CsvSource({"links, 0", "links, 99999", "features, 3", "roots, -1", "outputs, 2000000000"})
    void damagedArraysAreRefused(String array, int value) {
        State state = new State();
        FlatTrees.ofRegression(List.of(regression), 3, 1).save(state);
        state.ints(array)[0] = value;
        assertThatThrownBy(() -> FlatTrees.load(state)).isInstanceOf(IllegalStateException.class);
    }
}
