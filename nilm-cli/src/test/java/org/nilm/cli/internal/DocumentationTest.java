package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    void everyLinkLeadsSomewhereAndTheIndexListsEveryPage() throws IOException {
        String index = Files.readString(Fixtures.project("docs/README.md"));
        assertThat(Fixtures.project("README.md")).content().contains("(docs/README.md)");
        for (Path page : Manual.pages()) {
            for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(heading -> heading.toLowerCase(Locale.ROOT)
                                            .replaceAll("[^\\w -]", "")
                                            .strip()
                                            .replace(' ', '-')))
                            .as("the headings of %s, for a link in %s", target, page)
                            .contains(link.group(2));
                }
            }
            assertThat(page.endsWith("README.md") || index.contains("(" + page.getFileName()))
                    .as("the index lists %s", page)
                    .isTrue();
        }
    }

    @Test
    void theManualStaysShort() throws IOException {
        long words = 0;
        for (Path page : Manual.pages()) {
            if (!page.endsWith("components.md") && !page.endsWith("keys.md")) {
                words += Pattern.compile("\\S+")
                        .matcher(Files.readString(page))
                        .results()
                        .count();
            }
        }
        assertThat(words).isLessThan(22_000);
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
