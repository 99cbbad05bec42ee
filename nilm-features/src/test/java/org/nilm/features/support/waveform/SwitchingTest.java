package org.nilm.features.support.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Channel;
import org.nilm.data.support.recordings.Recording;
import org.nilm.features.FeatureTable;

class SwitchingTest {
    private static float[] trace(float background, float step, float inrush) {
        float[] values = new float[100];
        for (int i = 0; i < values.length; i++) {
            values[i] = background + (i >= 30 && i < 70 ? step : 0) + (i == 30 || i == 31 ? inrush : 0);
        }
        return values;
    }

    private static FeatureTable features(Map<Channel, float[]> channels) {
        Recording.Stretch whole = new Recording.Stretch("motor", 0, 100);
        double[] seconds = IntStream.range(0, 100).mapToDouble(i -> i / 8.0).toArray();
        return Switching.of(new Recording(Path.of("motor.csv"), channels, seconds, List.of(whole)), whole);
    }

    @Test
    void aMotorIsMeasuredAboveItsBackgroundDespiteALargeInrush() {
        FeatureTable table = features(Map.of(
                new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L1), trace(700, 9, 0),
                new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L2), trace(300, 200, 1000),
                new Channel(Channel.Quantity.REACTIVE, Channel.Phase.L2), trace(-50, 200, 0)));
        assertThat(table.rows()[0])
                .containsExactly(
                        new double[] {200, 200, 45, 0, 200, 0, 0, 200, 0, 1000, 5, 250, 0.125, 0}, within(1e-9));
    }

    @Test
    void whatWasNotRecordedIsUnknown() {
        double[] row = features(Map.of(Channel.ACTIVE, trace(100, 60, 0))).rows()[0];
        assertThat(row[0]).isEqualTo(60);
        assertThat(Arrays.stream(row, 1, 9)).allMatch(value -> value.isNaN());
    }

    @Test
    void constantPowerGivesNoRow() {
        assertThat(features(Map.of(Channel.ACTIVE, trace(100, 0, 0))).size()).isZero();
    }
}
