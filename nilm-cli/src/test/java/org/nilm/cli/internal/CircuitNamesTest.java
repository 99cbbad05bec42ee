package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.ToyHouse;

class CircuitNamesTest {
    @TempDir
    Path folder;

    @Test
    void aCircuitKeepsAnEqualsSignWithinBrackets() throws IOException {
        String name = "Heater (max=2kW)";
        Path house = ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, name);
        nilm("train", house, "--pipeline", "co", "--out", folder.resolve("m.nilm"))
                .succeeded();
        nilm("apply", folder.resolve("m.nilm"), house, "--out", folder.resolve("e.csv"))
                .succeeded();
        Path config = Files.writeString(
                folder.resolve("c.yaml"),
                "tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}");
        nilm("run", config, "--out", folder.resolve("run")).succeeded();

        assertThat(Files.readAllLines(folder.resolve("e.csv")).get(0)).contains(name);
        assertThat(Files.readString(folder.resolve("run/results.csv"))).contains("," + name + ",");
    }
}
