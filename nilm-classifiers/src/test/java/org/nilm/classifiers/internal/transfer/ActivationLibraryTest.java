package org.nilm.classifiers.internal.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

class ActivationLibraryTest {
    @Test
    void aPauseIsBridgedButAGapInTheTruthIsNot() {
        float[] truth = {0, 900, 0, 900, 0, Float.NaN, 0, 900, 0};
        Grid grid = new Grid(Instant.EPOCH, Duration.ofMinutes(1), truth.length);
        TrainingSet data = new TrainingSet(
                grid.period(),
                List.of(new Target("oven", 50)),
                List.of(new Segment("house", Mains.of(grid, new float[truth.length]), new float[][] {truth})));

        assertThat(new ActivationLibrary(data).activations(0))
                .extracting(ActivationLibrary.Activation::run)
                .containsExactly(new Run(0, 5), new Run(6, 9));
    }
}
