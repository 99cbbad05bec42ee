package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.ToyHouse;

class EventsCommandTest {
    @TempDir
    Path folder;

    private Path house;
    private Path result;

    @BeforeEach
    void writeADay() {
        house = ToyHouse.write(folder.resolve("house.csv"), 0, 1, 200);
        result = folder.resolve("events.csv");
    }

    @Test
    void findsEachSwitchingWithItsTimeAndSize() throws IOException {
        nilm("events", house, "--out", result).succeeded();
        List<String> lines = Files.readAllLines(result);
        // Three loads go on and off each hour, but the first is on already when the day starts.
        assertThat(lines).startsWith("time,delta_w").hasSize(1 + 24 * 6 - 1);
        assertThat(lines.get(1)).startsWith("2022-01-01T00:06:00Z,");
        assertThat(Double.parseDouble(lines.get(1).replaceFirst(".*,", ""))).isCloseTo(-1200, within(6.0));
    }

    @Test
    void optionsAndFeaturesApply() throws IOException {
        nilm("events", house, "--set", "min-step=600", "--features", "step", "--out", result)
                .succeeded();
        List<String> lines = Files.readAllLines(result);
        assertThat(lines).hasSize(1 + 24 * 2 - 1);
        assertThat(lines.get(0)).startsWith("time,delta_w,step_w");
    }

    @Test
    void findingNothingIsSaid() {
        Invocation events = nilm("events", house, "--set", "min-step=5000", "--out", result);
        events.succeeded();
        assertThat(events.err()).contains("has no event");
        assertThat(result).hasContent("time,delta_w");
    }

    @Test
    void mistakesAreRefused() {
        nilm("events", house, "--detector", "glrr", "--out", result).refused("Did you mean 'glr'?");
        nilm("events", house, "--set", "minstep=3", "--out", result).refused("--set minstep=3", "'min-step'");
        nilm("events", house, "--out", folder.resolve("events.mat")).refused("written as CSV");
        nilm("events", house, "--out", house).refused("would replace an input");
        assertThat(result).doesNotExist();
    }
}
