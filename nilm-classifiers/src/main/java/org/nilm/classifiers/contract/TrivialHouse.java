package org.nilm.classifiers.contract;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

/** A house that any method should solve: a 2,000 W heater and a 500 W pump over a quiet 150 W background. */
final class TrivialHouse {
    static final Duration PERIOD = Duration.ofSeconds(30);
    static final List<Target> TARGETS = List.of(new Target("heater", 50), new Target("pump", 50));

    private TrivialHouse() {}

    /** Four days, with reactive power and three phases. */
    static TrainingSet training() {
        return new TrainingSet(PERIOD, TARGETS, List.of(days(1, 0, 4)));
    }

    /** Two later days. */
    static Segment test() {
        return days(2, 4, 2);
    }

    private static Segment days(long seed, int firstDay, int days) {
        SplittableRandom random = new SplittableRandom(seed);
        Grid grid =
                new Grid(Instant.parse("2022-01-01T00:00:00Z").plus(Duration.ofDays(firstDay)), PERIOD, days * 2880);
        float[] heater = cycles(grid.size(), 2000, 12, 90, random);
        float[] pump = cycles(grid.size(), 500, 30, 70, random);
        float[] rest = new float[grid.size()];
        float[] total = new float[grid.size()];
        float[] reactive = new float[grid.size()];
        for (int i = 0; i < total.length; i++) {
            rest[i] = (float) random.nextDouble(147, 153);
            total[i] = rest[i] + heater[i] + pump[i];
            reactive[i] = 0.6f * pump[i] + (float) random.nextDouble(18, 22);
        }
        Map<Channel, float[]> channels = Map.of(
                Channel.ACTIVE,
                total,
                Channel.REACTIVE,
                reactive,
                new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L1),
                heater.clone(),
                new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L2),
                pump.clone(),
                new Channel(Channel.Quantity.ACTIVE, Channel.Phase.L3),
                rest);
        return new Segment("trivial", new Mains(grid, channels, false), new float[][] {heater, pump});
    }

    private static float[] cycles(int size, float watts, int onSamples, int offSamples, SplittableRandom random) {
        float[] power = new float[size];
        int start = random.nextInt(offSamples / 2, offSamples);
        while (start + 3 * onSamples < size) {
            int end = start + random.nextInt(onSamples, 2 * onSamples);
            Arrays.fill(power, start, end, watts);
            start = end + random.nextInt(offSamples, 2 * offSamples);
        }
        return power;
    }
}
