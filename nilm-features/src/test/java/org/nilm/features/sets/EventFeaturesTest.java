package org.nilm.features.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Channel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.events.Event;
import org.nilm.events.detectors.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.EventCsv;
import org.nilm.features.support.FeatureSets;

class EventFeaturesTest {
    /** A motor of 300 W and 400 var that starts at 06:00 with an inrush, and runs for a minute. */
    private static Map<String, Double> motorStart(FeatureExtractor extractor) {
        Grid grid = new Grid(Instant.parse("2022-01-01T05:59:40Z"), Duration.ofSeconds(2), 60);
        float[] active = new float[60];
        float[] reactive = new float[60];
        Arrays.fill(active, 100);
        Arrays.fill(active, 10, 40, 400);
        System.arraycopy(new float[] {250, 1000, 600}, 0, active, 10, 3);
        Arrays.fill(reactive, 10, 40, 400);
        FeatureTable table = extractor.extract(
                new Mains(grid, Map.of(Channel.ACTIVE, active, Channel.REACTIVE, reactive), false),
                List.of(
                        new Event(grid.timeAt(10), grid.timeAt(10), grid.timeAt(11), 300, Map.of()),
                        new Event(grid.timeAt(40), -300)));
        return table.columns().stream()
                .collect(Collectors.toMap(
                        name -> name, name -> table.rows()[0][table.columns().indexOf(name)]));
    }

    @Test
    void describesTheTransient() {
        assertThat(motorStart(new TransientFeatures()))
                .containsAllEntriesOf(Map.of(
                        "overshoot_w",
                        600.0,
                        "overshoot_ratio",
                        2.0,
                        "rise_s",
                        2.0,
                        "settling_s",
                        6.0,
                        "transient_j",
                        2.0 * (-150 + 600 + 200)));
    }

    @Test
    void describesTheSteadyState() {
        Map<String, Double> row = motorStart(new SteadyStateFeatures());
        assertThat(row)
                .containsAllEntriesOf(
                        Map.of("steady_p_w", 300.0, "steady_q_var", 400.0, "steady_s_va", 500.0, "power_factor", 0.6));
        assertThat(row.get("phase_angle_deg")).isCloseTo(53.13, within(0.01));
    }

    @Test
    void describesTheContext() {
        Map<String, Double> row = motorStart(new ContextFeatures());
        assertThat(row.get("log_duration_s")).isCloseTo(Math.log(1 + 58), within(1e-9));
        assertThat(row.get("day_sin")).isCloseTo(1, within(1e-6));
    }

    @Test
    void theCsvIsTheSameWhateverTheChunkSize(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("time,mains\n");
        int level = 100;
        for (int i = 0; i < 6000; i++) {
            level = random.nextInt(40) == 0 ? random.nextInt(3000) : level;
            text.append(Instant.parse("2022-01-01T00:00:00Z").plusSeconds(10L * i))
                    .append(',');
            text.append(i % 2500 > 2400 ? "" : String.valueOf(level + random.nextInt(10)))
                    .append('\n');
        }
        HouseSource house = DataSet.open(Files.writeString(folder.resolve("house.csv"), text))
                .house(null);
        String whole = csv(house, 10_000);
        assertThat(whole).startsWith("time,delta_w,step_w,");
        assertThat(whole.lines().count()).isGreaterThan(100);
        assertThat(csv(house, 97)).isEqualTo(whole);
    }

    private static String csv(HouseSource house, int chunkSamples) throws IOException {
        StringWriter out = new StringWriter();
        Grid grid = house.info().grid(house.info().span(), house.info().period());
        new EventCsv(
                        house,
                        grid,
                        new FeatureSets(List.of(
                                new StepFeatures(),
                                new TransientFeatures(),
                                new SteadyStateFeatures(),
                                new ContextFeatures())),
                        chunkSamples)
                .write(new Threshold()::scan, out, Progress.SILENT);
        return out.toString();
    }
}
