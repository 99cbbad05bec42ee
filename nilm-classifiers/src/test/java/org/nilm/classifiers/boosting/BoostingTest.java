package org.nilm.classifiers.boosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.classifiers.internal.trees.RowBlock;
import smile.math.MathEx;

class BoostingTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void binsAgreeWithTheirLimitsAndMissingValuesGoAboveAll() {
        float[][] rows = new float[5000][];
        Arrays.setAll(rows, row -> new float[] {(float) random.nextGaussian(), row % 9 == 0 ? Float.NaN : row % 3 - 1});
        Bins bins = new Bins(rows);
        for (int column = 0; column < 2; column++) {
            for (int row = 0; row < rows.length; row += 7) {
                for (int bin = 0; bin < Bins.COUNT - 1; bin++) {
                    assertThat(bins.codes[column][row] <= bin).isEqualTo(rows[row][column] <= bins.limit(column, bin));
                }
            }
        }
        assertThat(IntStream.range(0, rows.length)
                        .map(row -> bins.codes[0][row])
                        .distinct())
                .hasSize(Bins.COUNT - 1);
    }

    @Test
    void aTreeTakesTheNewtonStepOnEitherSideOfTheBestSplit() {
        float[][] rows = new float[40][];
        Arrays.setAll(rows, row -> new float[] {row});
        float[] slopes = new float[40];
        float[] curvatures = new float[40];
        Arrays.fill(slopes, 0, 10, 3);
        Arrays.fill(slopes, 10, 40, -1);
        Arrays.fill(curvatures, 0.5f);
        Bins bins = new Bins(rows);
        MathEx.setSeed(1);
        HistogramTree tree = new HistogramTree(
                HistogramTree.frameOf(bins),
                bins,
                new HistogramTree.Step(IntStream.range(0, 40).toArray(), slopes, curvatures, 5, 100),
                2);
        FlatTrees flat = FlatTrees.ofRegression(List.of(tree), 1, 1);
        assertThat(flat.sum(new float[] {9.4f})).isEqualTo(30.0 / (5 + 5));
        assertThat(flat.sum(new float[] {9.6f})).isEqualTo(-30.0 / (15 + 5));
    }

    @Test
    void aBlockOfRowsScoresToTheBitAsEachRowAlone() {
        Reservoir reservoir = new Reservoir(2000);
        float[][] rows = new float[2000][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = new float[] {row / 100f, (float) random.nextGaussian(), row % 300 < 100 ? Float.NaN : row % 7};
            reservoir.offer(
                    rows[row], Math.sin(rows[row][0]) + rows[row][1] > 0.5 || rows[row][2] > 5 ? 1 : 0, 1, random);
        }
        Stages stages = Stages.from(0, -2);
        for (int stage = 0; stage < 4; stage++) {
            stages = stage == 2 ? stages.handedDown(0) : stages;
            stages = stages.with(
                    new Booster(reservoir, stages).grow(new Objective.Logistic(), 8, 16, 0.3, new double[3], random));
        }

        assertThat(Arrays.stream(rows).mapToDouble(stages::score))
                .contains(-2.0)
                .anyMatch(score -> score > 0);
        RowBlock block = new RowBlock(3);
        for (int first = 0; first < rows.length; first += RowBlock.CAPACITY) {
            block.clear();
            Arrays.stream(rows).skip(first).limit(RowBlock.CAPACITY).forEach(block::add);
            double[] scores = stages.scores(block, block.all());
            for (int row = 0; row < block.size(); row++) {
                assertThat(scores[row]).isEqualTo(stages.score(rows[first + row]));
            }
        }
    }

    @Test
    void aReservoirFavoursImportantRowsAndItsWeightsUndoThat() {
        Reservoir reservoir = new Reservoir(4000);
        for (int row = 0; row < 100_000; row++) {
            boolean rare = row % 100 == 0;
            reservoir.offer(new float[] {row}, rare ? 1 : 0, rare ? 1 : 0.01, random);
        }
        assertThat(reservoir.rows()).hasSize(4000).allMatch(row -> row.features()[0] % 100 == 0 == (row.label() == 1));
        assertThat(reservoir.rows().stream().filter(row -> row.label() == 1)).hasSize(1000);
        assertThat(reservoir.rows().stream().mapToDouble(reservoir::weightOf).sum())
                .isCloseTo(100_000, within(6000.0));
    }

    @Test
    void boostingAThinnedSampleFindsTheTrueProbability() {
        Reservoir reservoir = new Reservoir(8000);
        for (int row = 0; row < 100_000; row++) {
            boolean on = random.nextDouble() < (row % 2 == 0 ? 0.02 : 0.3);
            reservoir.offer(new float[] {row % 2}, on ? 1 : 0, on ? 1 : 0.2, random);
        }
        FlatTrees trees = new Booster(reservoir, Stages.from(0, -100))
                .grow(new Objective.Logistic(), 60, 2, 0.2, new double[1], random);
        assertThat(Objective.Logistic.probability(trees.sum(new float[] {0}))).isCloseTo(0.02, within(0.005));
        assertThat(Objective.Logistic.probability(trees.sum(new float[] {1}))).isCloseTo(0.3, within(0.03));
    }
}
