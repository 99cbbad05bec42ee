package org.nilm.classifiers.internal.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.Gated;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class PseudoLabelsTest {
    private record Fixed(float... probability) implements Gated {
        @Override
        public Gate[] gates(Mains mains) {
            float[] watts = new float[probability.length];
            Arrays.fill(watts, 900);
            return new Gate[] {new Gate(probability, watts, 2)};
        }

        @Override
        public List<String> targets() {
            return List.of("pump");
        }

        @Override
        public Duration reach() {
            return Duration.ZERO;
        }

        @Override
        public float[][] estimate(Mains mains) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void save(State state) {}
    }

    @Test
    void sureActivationsBecomeLabelsAndDoubtfulOnesUnknown() {
        Duration period = Duration.ofMinutes(1);
        Segment segment =
                new Segment("new", Mains.of(new Grid(Instant.EPOCH, period, 8), new float[8]), new float[0][]);
        TrainingSet guessed = PseudoLabels.confident(
                new TrainingSet(period, List.of(), List.of(segment)),
                List.of(new Target("pump", 50)),
                new Fixed(0, 0.3f, 0.99f, 0.8f, 0.1f, 0.6f, 0.7f, 0));
        float unknown = Float.NaN;
        assertThat(guessed.segments().get(0).truth()[0])
                .isEqualTo(new float[] {2, unknown, 900, 900, 2, unknown, unknown, 2});
    }
}
