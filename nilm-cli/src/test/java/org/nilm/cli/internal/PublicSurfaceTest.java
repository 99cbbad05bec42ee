package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.testing.Fixtures;
import org.nilm.testing.Generated;

/** Holds what users may rely on against its list, and the generated reference against the code. */
class PublicSurfaceTest {
    private static final String LIST = "docs/api.txt";

    @Test
    void nothingListedIsBrokenAndAllThatIsPublicIsListed() throws IOException {
        List<String> surface = PublicSurface.lines();
        assertThat(PublicSurface.breaks(Files.readAllLines(Fixtures.project(LIST)), surface))
                .as("what users of %s could no longer rely on", LIST)
                .isEmpty();
        Generated.matches(LIST, String.join("\n", surface) + "\n");
    }

    @Test
    void aLossOrANewDutyIsABreakAndAnAdditionIsNot() {
        List<String> listed =
                List.of("nilm run: --jobs --out", "org.nilm.A: abstract interface A", "org.nilm.A: default int size()");
        assertThat(PublicSurface.breaks(
                        listed,
                        List.of(
                                "nilm run: --fast --jobs --out",
                                listed.get(1),
                                listed.get(2),
                                "org.nilm.A: default int more()",
                                "org.nilm.B: abstract int any()")))
                .isEmpty();
        assertThat(PublicSurface.breaks(
                        listed, List.of("nilm run: --out", listed.get(1), "org.nilm.A: abstract int more()")))
                .containsExactlyInAnyOrder(
                        "gone: nilm run: --jobs",
                        "gone: org.nilm.A: default int size()",
                        "must now be implemented: org.nilm.A: abstract int more()");
    }

    @Test
    void theSchemaAndTheReferenceFollowTheOptions() throws IOException {
        Generated.matches("configs/nilm.schema.json", nilm("list", "--schema").succeeded());
        Generated.matches("docs/keys.md", KeyReference.page());
        Generated.matches(
                "docs/components.md",
                "# Components and their options\n\nThis is the output of `./nilm list`.\n\n```text\n"
                        + nilm("list").succeeded().strip() + "\n```\n");
    }

    @Test
    void everyCommandHasHelpAndCompletion() {
        String completion = nilm("completion").succeeded();
        for (String command : Cli.commandLine("").getSubcommands().keySet()) {
            assertThat(nilm(command, "--help").succeeded()).startsWith("Usage: nilm " + command);
            assertThat(completion).contains("_picocli_nilm_" + command);
        }
    }
}
