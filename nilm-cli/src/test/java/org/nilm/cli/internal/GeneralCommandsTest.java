package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Table;
import org.nilm.testing.ToyHouse;

class GeneralCommandsTest {
    private static final String HEADER =
            "time,kettle,microwave,dishwasher,washer,fridge,oven,dryer,water_heater,air_conditioner,pool_pump,electric_vehicle";

    @TempDir
    Path folder;

    @Test
    void aDayOfMainsGivesEveryTypeAndASummary() throws IOException, InterruptedException {
        Path meter = ToyHouse.write(folder.resolve("meter.csv"), 0, 1, 100);

        assertThat(nilm("apply", "general", meter, "--out", folder.resolve("out.csv"))
                        .succeeded())
                .contains("Estimated in meter", "electric_vehicle", "unexplained", "nilm inspect general");
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).hasSize(1441).startsWith(HEADER);
        Invocation piped = Invocation.program(folder, Invocation.separateNilm("apply", "general", meter, "--out", "-"));
        assertThat(piped.err()).contains("unexplained");
        assertThat(piped.succeeded()).startsWith(HEADER).doesNotContain("unexplained");
        nilm("apply", meter, "general", "--out", folder.resolve("other.csv")).refused("The model comes first");
    }

    @Test
    void inspectSaysHowFarToTrustEachType() {
        assertThat(nilm("inspect", "general").succeeded())
                .contains("pretrain", "generated houses", "Error in real houses")
                .containsPattern("dishwasher +1min +\\d+ +0\\.\\d\\d")
                .containsPattern("no real house.*pool_pump, electric_vehicle")
                .containsPattern("pv +15min +\\d+ +0\\.\\d\\d")
                .containsPattern("air_conditioner +1h +\\d+")
                .containsPattern("no real house.*pool_pump, always_on");
    }

    @Test
    void aFileNamedGeneralIsReachedByItsPath() throws IOException, InterruptedException {
        ToyHouse.write(folder.resolve("general"), 0, 1, 100);

        assertThat(Invocation.program(folder, Invocation.separateNilm("inspect", "./general"))
                        .succeeded())
                .contains("2022-01-01")
                .doesNotContain("pretrain");
    }

    @Test
    void pretrainChecksItsFlagsBeforeAnyWork() {
        Path meter = ToyHouse.write(folder.resolve("meter.csv"), 0, 1, 100);

        nilm("pretrain", "--out", meter).refused("not a model");
        nilm("pretrain", "--rounds", 0, "--out", folder.resolve("m.nilm")).refused("--rounds must be from 1");
    }

    /** Two hours of 1 kW, of which the oven draws 600 W for 2 x 10 minutes and the kettle 300 W for 2 x 2. */
    @Test
    void theSummaryAddsUpEnergyAndCountsAProgrammeOnce() {
        float[] mains = new float[120];
        float[][] estimates = new float[2][120];
        Arrays.fill(mains, 1000);
        for (int from : new int[] {10, 25}) {
            Arrays.fill(estimates[0], from, from + 10, 600);
            Arrays.fill(estimates[1], from, from + 2, 300);
        }
        Grid grid = new Grid(Instant.EPOCH, Duration.ofMinutes(1), 120);
        EnergySummary summary = new EnergySummary(List.of("oven", "kettle"), grid.period());
        summary.add(Mains.of(grid, mains), estimates);

        assertThat(summary.table("h", "").rows())
                .extracting(row ->
                        String.join(" ", row.stream().map(Table.Value::text).toList()))
                .containsExactly("oven 0.2 10.0 1", "kettle 0.0 1.0 2", "unexplained 1.8 89.0 ");

        summary.add(new Mains(grid, Map.of(Channel.ACTIVE, mains), true), estimates);
        assertThat(summary.table("h", "").fullNote()).contains("generation is netted off");
    }
}
