package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.Archives;

/** Uses the unpacked archive as a newcomer would, from another folder and with the manual's own commands. */
class ArchiveIT {
    @TempDir
    static Path installed;

    private static Path home;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        home = Archives.unpack(Files.createDirectories(installed.resolve("with a space")));
    }

    private String nilm(List<String> arguments) throws IOException, InterruptedException {
        Path link = folder.resolve("nilm");
        if (!Files.exists(link)) {
            Files.createSymbolicLink(link, home.resolve("bin/nilm"));
        }
        return Invocation.program(
                        folder,
                        Stream.concat(Stream.of(link.toString()), arguments.stream())
                                .toList())
                .succeeded();
    }

    @Test
    void theDemoRunsWithNoDataAndSaysThatItIsSimulated() throws IOException, InterruptedException {
        String out = nilm(List.of("run", home.resolve("configs/demo.yaml").toString()));
        assertThat(out)
                .contains(
                        "Leaderboard of same-house",
                        "TH2: proxy error",
                        "over pool_pump, oven and air_conditioner",
                        "kin to the generator",
                        "The data is simulated",
                        "runs/demo/report.html");
        assertThat(out.lines()
                        .dropWhile(line -> !line.contains("MAE (W)"))
                        .skip(1)
                        .findFirst()
                        .orElseThrow())
                .doesNotContain("always-off", "mean");
        assertThat(Files.readString(folder.resolve("runs/demo/report.html"))).contains("The data is simulated");
    }

    @Test
    void theCommandsOfGettingStartedRun() throws IOException, InterruptedException {
        List<List<String>> commands = Manual.commands(home.resolve("docs/getting-started.md"));
        assertThat(commands).hasSizeGreaterThan(7);
        for (List<String> command : commands) {
            nilm(command);
        }
        assertThat(Files.readAllLines(folder.resolve("estimates.csv")))
                .hasSize(1 + 4 * 1440)
                .startsWith("time,oven,pool_pump");
        assertThat(folder.resolve("runs/benchmark/tables/leaderboard-of-same-house.tex"))
                .exists();
    }

    @Test
    void theGuideToAHouseWithOnlyMainsRuns() throws IOException, InterruptedException {
        String scores = "";
        for (List<String> command : Manual.commands(home.resolve("docs/mains-only.md"))) {
            scores = nilm(command);
        }

        assertThat(scores).contains("invented", "dishwasher");

        assertThat(Files.readString(folder.resolve("tuned.html"))).contains("dishwasher", "mine.nilm");
    }
}
