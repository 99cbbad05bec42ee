package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.testing.ToyHouse;

/** Start-up is quick because the heavy libraries stay unopened. */
class StartUpTest {
    private static final Pattern HEAVY_CLASS = Pattern.compile(
            "Initializing '(org/nd4j|org/deeplearning4j|org/bytedeco|smile|com/google/ortools|com/sun/jna|org/jfree|io/jhdf)/");
    private static final Pattern LIBRARY = Pattern.compile("Loaded library ([^,]+),");

    @TempDir
    Path folder;

    private List<String> heavyThingsUsedBy(Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Invocation.separateNilm(arguments));
        command.add(1, "-Xlog:class+init,library:file=jvm.log");
        Invocation.program(folder, command).succeeded();
        Path jdk = Path.of(System.getProperty("java.home")).toRealPath();
        return Files.readAllLines(folder.resolve("jvm.log"), StandardCharsets.ISO_8859_1).stream()
                .filter(line -> HEAVY_CLASS.matcher(line).find()
                        || LIBRARY.matcher(line)
                                .results()
                                .map(library -> jdk.resolve(library.group(1)))
                                .anyMatch(library -> !library.startsWith(jdk)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "list"})
    void initialisesNoHeavyClassAndLoadsNoNativeLibrary(String argument) throws Exception {
        assertThat(heavyThingsUsedBy(argument)).isEmpty();
    }

    @Test
    void aNetworkShowsInTheSameLog() throws Exception {
        Path house = ToyHouse.write(folder.resolve("house.csv"), 0, 1, 100, "heater");

        assertThat(heavyThingsUsedBy(
                        "train",
                        house,
                        "--pipeline",
                        "tcn",
                        "--set",
                        "epochs=1",
                        "--to",
                        "2022-01-01T03:00:00Z",
                        "--out",
                        "m.nilm"))
                .anyMatch(line -> line.contains("org/nd4j/"))
                .anyMatch(line -> line.contains("Loaded library"));
    }
}
