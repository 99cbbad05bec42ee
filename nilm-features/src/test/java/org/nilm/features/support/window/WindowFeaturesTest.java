package org.nilm.features.support.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

class WindowFeaturesTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private final WindowFeatures features = new WindowFeatures(MINUTE, List.of(Channel.REACTIVE));

    /** On 100 W: a heater of 2,000 W and 300 var in minutes 200 to 219, and a 600 W load in 205 and 206. */
    private static Mains heating() {
        float[] watts = new float[500];
        float[] vars = new float[500];
        Arrays.fill(watts, 100);
        Arrays.fill(watts, 200, 220, 2100);
        Arrays.fill(watts, 205, 207, 2700);
        Arrays.fill(vars, 200, 220, 300);
        return mains(MINUTE, watts, vars);
    }

    @Test
    void describesARunningLoadBeneathAnother() {
        assertThat(named(heating(), 212))
                .containsEntry("height above base load", 2000f)
                .containsEntry("mean in 7min before", 2000f + 2 * 600 / 8)
                .containsEntry("depth below highest in 7min before", 600f)
                .containsEntry("largest fall in 18min after", -2000f)
                .containsEntry("height of peaks under 18min", 0f)
                .containsEntry("height of peaks under 45min", 2000f)
                .containsEntry("time since start of 700 W plateau", 13f)
                .containsEntry("time until end of 700 W plateau", 8f)
                .containsEntry("rise at start of 700 W plateau", 2000f)
                .containsEntry("mismatch of edges of 700 W plateau", 0f)
                .containsEntry("size of last switching from 500 W", -600f)
                .containsEntry("heating now", 2000f)
                .containsEntry("reactive: step at start of 700 W plateau", 300f)
                .containsEntry("reactive: step at end of 700 W plateau", -300f);
    }

    @Test
    void remembersHeatingForTwoHours() {
        assertThat(named(heating(), 319))
                .containsEntry("time since heating from 1600 W", 100f)
                .containsEntry("power of last heating from 1600 W", 2000f);
        assertThat(named(heating(), 340)).containsEntry("power of last heating from 1600 W", 0f);
    }

    @Test
    void aConstantLoadOrGenerationChangesNothing() {
        Mains lowered = heating();
        for (int i = 0; i < lowered.size(); i++) {
            lowered.power()[i] -= 4000;
        }
        assertThat(row(features, lowered, 212)).containsExactly(row(features, heating(), 212), within(1e-3f));
    }

    @Test
    void onlyTheColumnsOfAnAbsentChannelAreMissing() {
        named(heating().keeping(List.of()), 212)
                .forEach((name, value) -> assertThat(value.isNaN()).as(name).isEqualTo(name.startsWith("reactive")));
    }

    @Test
    void aShortHoleIsBridgedAndALongOneIsNotReadAsZero() {
        Mains mains = heating();
        float[] vars = mains.channel(Channel.REACTIVE).orElseThrow();
        Arrays.fill(vars, 208, 211, Float.NaN);
        assertThat(named(mains, 212)).isEqualTo(named(heating(), 212));
        Arrays.fill(vars, 150, 170, Float.NaN);
        assertThat(named(mains, 212).get("reactive: last step")).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 60, 900, 86_400})
    void nothingBeyondTheReachMatters(int seconds) {
        Duration period = Duration.ofSeconds(seconds);
        WindowFeatures own = new WindowFeatures(period, List.of(Channel.REACTIVE));
        SplittableRandom random = new SplittableRandom(seconds);
        int reach = own.reach();
        Mains mains = mains(period, walk(5 * reach, random), walk(5 * reach, random));
        WindowFeatures.Rows whole = own.over(mains);
        float[] expected = new float[own.names().size()];
        for (int trial = 0; trial < 10; trial++) {
            int i = random.nextInt(reach, 4 * reach);
            whole.fill(i, expected);
            assertThat(row(own, mains.slice(i - reach, i + reach + 1), reach)).containsExactly(expected);
        }
        assertThat(own.names()).doesNotHaveDuplicates();
    }

    private static float[] walk(int size, SplittableRandom random) {
        float[] values = new float[size];
        float level = 0;
        for (int i = 0; i < size; i++) {
            level = random.nextInt(1 + size / 30) == 0 ? random.nextInt(3000) : level;
            values[i] = level + (float) random.nextDouble(30);
        }
        return values;
    }

    private static Mains mains(Duration period, float[] watts, float[] vars) {
        return new Mains(
                new Grid(Instant.EPOCH, period, watts.length),
                Map.of(Channel.ACTIVE, watts, Channel.REACTIVE, vars),
                false);
    }

    private static float[] row(WindowFeatures features, Mains mains, int sample) {
        float[] row = new float[features.names().size()];
        features.over(mains).fill(sample, row);
        return row;
    }

    private Map<String, Float> named(Mains mains, int sample) {
        float[] row = row(features, mains, sample);
        return IntStream.range(0, row.length)
                .boxed()
                .collect(Collectors.toMap(features.names()::get, column -> row[column]));
    }
}
