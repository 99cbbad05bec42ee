package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.ToyHouse;

/** Training says how much of the data it could use, and what it could not learn. */
class ThinDataTest {
    @TempDir
    Path folder;

    private Path house;
    private Path model;

    /** Three days, with the mains missing for the first hour, a pump metered on the last day, and an idle heater. */
    @BeforeEach
    void writeAHouse() throws IOException {
        StringBuilder csv = new StringBuilder("time,mains,fridge,pump,heater\n");
        for (int minute = 0; minute < 3 * 1440; minute++) {
            int fridge = minute % 60 < 20 ? 90 : 0;
            csv.append(ToyHouse.START.plusSeconds(60L * minute) + "," + (minute < 60 ? "" : 500 + fridge + minute % 7)
                    + "," + fridge + "," + (minute < 2 * 1440 ? "" : "300") + ",0\n");
        }
        house = Files.writeString(folder.resolve("house.csv"), csv);
        model = folder.resolve("m.nilm");
    }

    private Invocation train(Object... flags) {
        return nilm(Stream.concat(Stream.of("train", house, "--pipeline", "mean", "--out", model), Stream.of(flags))
                .toArray());
    }

    @Test
    void theSamplesKeptAreCounted() {
        Invocation trained = train();
        trained.succeeded();
        assertThat(trained.err())
                .contains(
                        "Using 4260 of 4320 samples", "'pump' was measured in only 1440", "'heater' never draws power")
                .doesNotContain("'fridge'");
    }

    @Test
    void aTargetWithoutDataInTheRangeIsRefusedWithItsDates() {
        train("--to", "2022-01-02", "--targets", "pump")
                .refused("'pump' has no data", "from 2022-01-03T00:00:00Z to 2022-01-04T00:00:00Z");
        assertThat(model).doesNotExist();
    }

    @Test
    void suchACircuitIsLeftOutIfNobodyAskedForIt() {
        Invocation trained = train("--to", "2022-01-02");
        trained.succeeded();
        assertThat(trained.err()).contains("'pump' has no data", "It is left out", "targets: fridge, heater.");
    }

    @Test
    void inspectShowsWhenEachCircuitWasMeasured() {
        assertThat(nilm("inspect", house).succeeded())
                .containsPattern(
                        "part of the span\\s+Circuit +From +To\\s+pump +2022-01-03T00:00:00Z +2022-01-04T00:00:00Z\n\\s*Longest");
    }

    @Test
    void aPeriodMustSuitTheData() {
        train("--period", "1ms").refused("every 1min", "60000 times");
        train("--period", "30d").refused("shorter than one period of 30d");
        assertThat(train("--period", "30s").err()).contains("readings are repeated at 30s");
    }

    @Test
    void initNeedsDataOnBothSidesOfItsCut() throws IOException {
        Path config = folder.resolve("c.yaml");
        Files.write(
                house,
                Files.readAllLines(ToyHouse.write(house, 0, 1, 200, "heater")).subList(0, 4));
        nilm("init", house, "--out", config).refused("too little");
        Files.write(
                house,
                Files.readAllLines(ToyHouse.write(house, 0, 1, 200, "heater")).stream()
                        .map(line -> line.contains("T00:") ? line : line.replaceFirst(",\\d+$", ","))
                        .toList());
        nilm("init", house, "--out", config).refused("No circuit", "2022-01-01T16:48:00Z");
        assertThat(config).doesNotExist();
    }
}
