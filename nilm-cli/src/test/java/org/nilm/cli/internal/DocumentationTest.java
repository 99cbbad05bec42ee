package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

class DocumentationTest {
    @Test
    void everyCommandIsWrittenSoThatItIsRun() throws IOException {
        for (Path page : Manual.pages()) {
            assertThat(Files.readString(page))
                    .as("%s", page)
                    .doesNotContainPattern("(?m)^ *(\\w+=\\S+ )?nilm \\w+ \\S*[-./]");
        }
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(Fixtures.project("README.md"));
        for (Path page : Manual.pages()) {
            Pattern.compile("]\\((?!http)([^)#]+)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                            .as("a link in %s", page)
                            .exists());
            assertThat(page.endsWith("README.md") || readme.contains("docs/" + page.getFileName()))
                    .as("the README lists %s", page)
                    .isTrue();
        }
    }

    @Test
    void thePageOnConfigsHasEveryKey() throws IOException {
        String page = Files.readString(Fixtures.project("docs/configs.md"));
        Files.readAllLines(Fixtures.project("docs/api.txt")).stream()
                .filter(line -> line.matches("(config|study disaggregation( tasks( test)?)?): .*"))
                .flatMap(line -> Pattern.compile(" ").splitAsStream(line.substring(line.indexOf(": ") + 2)))
                .forEach(key -> assertThat(page).contains("`" + key + "`"));
        String formats = Files.readString(Fixtures.project("docs/data-formats.md"))
                + Files.readString(Fixtures.project("docs/hemstoec.md"));
        Option.flattened(ReadOptions.class)
                .forEach(option -> assertThat(formats).contains(option.key()));
    }

    @Test
    void initWritesAConfigThatPassesTheChecks(@TempDir Path folder) throws IOException {
        Path house = ToyHouse.write(folder.resolve("it's here/null.csv"), 0, 10, 100, "heater", "a: b");
        Path config = folder.resolve("study/first.yaml");
        nilm("init", house, "--time-zone", "UTC", "--out", config).succeeded();
        assertThat(Files.readString(config))
                .contains("targets: [heater, 'a: b']", "to: 2022-01-08}", "time-zone: \"UTC\"");
        assertThat(nilm("run", config, "--dry-run", "--out", folder.resolve("run"))
                        .succeeded())
                .contains("same-house / null / boosted-trees / seed 1");
        nilm("init", house, "--out", config).refused("exists already");
    }
}
