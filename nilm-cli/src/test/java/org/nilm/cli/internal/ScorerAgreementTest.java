package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.support.storage.Json;
import org.nilm.testing.Fixtures;

/** Holds the run's figures against the benchmark's own, independent scorer. */
class ScorerAgreementTest {
    /** The bounds are within a quarter of the published 3.6 W, and of the distance of its F1 from 1. */
    @Test
    void theDefaultPipelineIsAccurateOnARealHouse(@TempDir Path folder) throws IOException, InterruptedException {
        Path task = Fixtures.shared("benchmark/refit-seen");
        Path python = Fixtures.program("python3");
        nilm("train", task.resolve("train-refit2.csv.gz"), "--out", folder.resolve("m.nilm"))
                .succeeded();
        nilm("apply", folder.resolve("m.nilm"), task.resolve("test-mains.csv.gz"), "--out", folder.resolve("p.csv"))
                .succeeded();
        String scored = Invocation.program(
                        folder,
                        Invocation.texts(
                                python,
                                task.resolveSibling("score"),
                                "p.csv",
                                task.resolve("test-truth.csv.gz"),
                                "--json"))
                .succeeded();
        JsonNode mean = Json.parse(scored.getBytes(UTF_8), JsonNode.class).get("mean");
        assertThat(mean.get("mae").asDouble()).isLessThanOrEqualTo(4.5);
        assertThat(mean.get("f1").asDouble()).isGreaterThanOrEqualTo(0.725);
    }

    @Test
    void maeAndF1AgreeOnEveryRealTask(@TempDir Path folder) throws IOException, InterruptedException {
        Path benchmark = Fixtures.shared("benchmark");
        Path python = Fixtures.program("python3");
        Path run = folder.resolve("run");
        nilm(
                        "run",
                        Fixtures.project("configs/real-houses.yaml"),
                        "--set",
                        "data.path=" + benchmark,
                        "--set",
                        "pipelines={event-forest: {}}",
                        "--out",
                        run)
                .succeeded();
        List<JsonNode> results = Json.read(run.resolve("results.json"), JsonNode.class)
                .valueStream()
                .toList();
        int compared = 0;
        for (JsonNode cell : Json.read(run.resolve("cells.json"), JsonNode.class)) {
            String task = cell.get("task").asText();
            if (!cell.get("pipeline").asText().equals("event-forest")) {
                continue;
            }
            String scored = Invocation.program(
                            folder,
                            Invocation.texts(
                                    python,
                                    benchmark.resolve("score"),
                                    run.resolve(cell.get("estimates").asText()),
                                    benchmark.resolve(task).resolve("test-truth.csv.gz"),
                                    "--json"))
                    .succeeded();
            JsonNode theirs = Json.parse(scored.getBytes(UTF_8), JsonNode.class);
            for (JsonNode ours : results) {
                JsonNode expected = theirs.path(ours.get("target").asText().replace("(all)", "mean"))
                        .path(ours.get("metric").asText());
                if (ours.get("task").asText().equals(task)
                        && ours.get("pipeline").equals(cell.get("pipeline"))
                        && !expected.isMissingNode()) {
                    assertThat(ours.get("value").isNull()).as("%s", ours).isEqualTo(expected.isNull());
                    assertThat(ours.get("value").asDouble())
                            .as("%s", ours)
                            .isCloseTo(expected.asDouble(), within(0.0005));
                    compared++;
                }
            }
        }
        // MAE, NEP, SAE and F1 of 19 targets, and their means with TECA in four tasks.
        assertThat(compared).isEqualTo(4 * 19 + 5 * 4);
        assertThat(Files.size(run.resolve("report.html"))).isLessThan(10_000_000);
    }
}
