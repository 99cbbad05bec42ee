package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.transfer.Levels;

class LossesTest {
    private static final GatedOutputs GATES = new GatedOutputs(List.of(new Levels(50, 500, 2), new Levels(20, 100, 0)));
    private static final float[] OUTPUTS = {3.5f, 0.2f, 1, -0.3f, 5, -0.5f, 4, 0.4f};

    @Test
    void anUndecidedGateOnThePowerOfAnExactEstimateCostsLogTwoAndFourTimesTheMissingHalf() {
        GatedOutputs one = new GatedOutputs(List.of(new Levels(50, 500, 0)));
        assertThat(one.evaluate(new float[] {3, 0}, new float[] {500}, new float[2]))
                .isCloseTo(Math.log(2) + 4 * (0.5 - 0.015), within(1e-5));
    }

    @Test
    void theGatedLossHasTheGradientOfItsValue() {
        assertGradient(GATES, new float[] {700, 0, 3, 60});
    }

    @Test
    void crossEntropyHasTheGradientOfItsValue() {
        assertGradient(PerceptronTraining::crossEntropy, new float[] {2, 0.5f, 0, 3});
    }

    @Test
    void anUnknownLabelTeachesNothing() {
        float[] gradient = new float[OUTPUTS.length];
        float[] labels = {700, Float.NaN, 3, Float.NaN};
        double loss = GATES.evaluate(OUTPUTS, labels, gradient);
        assertThat(new float[] {gradient[2], gradient[3], gradient[6], gradient[7]})
                .containsOnly(0);
        float[] changed = OUTPUTS.clone();
        changed[2] = 40;
        assertThat(GATES.evaluate(changed, labels, gradient)).isEqualTo(loss).isPositive();
    }

    private static void assertGradient(Loss loss, float[] labels) {
        float[] gradient = new float[OUTPUTS.length];
        loss.evaluate(OUTPUTS, labels, gradient);
        for (int i = 0; i < OUTPUTS.length; i++) {
            float[] above = OUTPUTS.clone();
            float[] below = OUTPUTS.clone();
            above[i] += 0.005f;
            below[i] -= 0.005f;
            double rise = loss.evaluate(above, labels, new float[8]) - loss.evaluate(below, labels, new float[8]);
            assertThat((double) gradient[i]).as("output " + i).isCloseTo(rise / 0.01, within(1e-3));
        }
    }
}
