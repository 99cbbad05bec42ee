package org.nilm.classifiers.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class ReconciliationTest {
    private static final float[] OVEN = {0, 2000, 2000, 0};
    private static final float[] KETTLE = {0, 0, 1500, 1500};
    private static final float[] KITCHEN = {0, 2000, 3500, 1500};

    @Test
    void aSumOfCircuitsIsKeptApartFromItsParts() {
        assertThat(Reconciliation.groups(set(false, OVEN, KITCHEN, KETTLE))).containsExactly(0, 1, 0);
        assertThat(Reconciliation.groups(set(false, KITCHEN, OVEN, KETTLE))).containsExactly(0, 1, 1);
    }

    @Test
    void netMainsShowNothingAboutOverlap() {
        assertThat(Reconciliation.groups(set(true, OVEN, KETTLE))).containsExactly(0, 1);
    }

    @Test
    void theDoubtfulEstimateYieldsAndOtherGroupsDoNot() {
        float[][] watts = {{2000, 500}, {2000, 500}, {2100, 1000}};
        float[][] probability = {{1, 1}, {0.6f, 0.6f}, {1, 1}};
        Reconciliation.reconcile(watts, probability, new int[] {0, 0, 1}, new float[] {2600, 2600});
        // The excess of 1,400 W is shared as 0.02 to 0.02 + 0.6 * 0.4.
        assertThat(watts[0]).containsExactly(new float[] {1900, 500}, within(0.01f));
        assertThat(watts[1]).containsExactly(new float[] {700, 500}, within(0.01f));
        assertThat(watts[2]).containsExactly(2100, 1000);
    }

    @Test
    void noSumExceedsTheMainsAndNoEstimateTurnsNegative() {
        SplittableRandom random = new SplittableRandom(1);
        float[][] watts = new float[6][500];
        float[][] probability = new float[6][500];
        float[] mains = new float[500];
        for (int i = 0; i < mains.length; i++) {
            mains[i] = random.nextInt(4000);
            for (int target = 0; target < watts.length; target++) {
                watts[target][i] = random.nextInt(-100, 3000);
                probability[target][i] = random.nextInt(3) / 2f;
            }
        }
        Reconciliation.reconcile(watts, probability, new int[6], mains);
        for (int i = 0; i < mains.length; i++) {
            double sum = 0;
            for (float[] own : watts) {
                assertThat(own[i]).isNotNegative();
                sum += own[i];
            }
            assertThat(sum).isLessThan(mains[i] + 0.01);
        }
    }

    private static TrainingSet set(boolean net, float[]... truth) {
        Duration period = Duration.ofMinutes(1);
        Mains mains = new Mains(
                new Grid(Instant.EPOCH, period, 4), Map.of(Channel.ACTIVE, new float[] {100, 2100, 3600, 1600}), net);
        return new TrainingSet(
                period,
                IntStream.range(0, truth.length)
                        .mapToObj(target -> new Target("t" + target, 50))
                        .toList(),
                List.of(new Segment("home", mains, truth)));
    }
}
