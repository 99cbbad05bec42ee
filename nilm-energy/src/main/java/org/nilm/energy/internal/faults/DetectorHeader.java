package org.nilm.energy.internal.faults;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.classifiers.Provenance;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.StoredRun;

/**
 * What a stored detector says of itself. It is the header of its file.
 *
 * @param method the options of the classifier {@code tuned}
 * @param sensors every sensor of the training table
 * @param classes normal operation, then the faults
 * @param rows the labelled rows of each class
 * @param checksums the SHA-256 of each file that it learnt from, by name
 */
public record DetectorHeader(
        String format,
        int version,
        JsonNode method,
        long periodMillis,
        List<String> sensors,
        Map<String, String> derived,
        List<String> classes,
        List<Integer> rows,
        List<Stage> stages,
        boolean simulated,
        Map<String, String> checksums,
        Provenance provenance) {
    static final String FORMAT = "nilm-fault-detector";
    static final int VERSION = 1;
    static final String KIND = "detector";
    static final String FILE = "detector.json";

    /** The classifier of one question: its features, best first, and the settings that the search changed. */
    public record Stage(FaultTask question, List<Feature> features, Map<String, String> settings) {}

    public static Optional<StoredRun.Stored> cellOf(StoredRun run) {
        return run.cells(KIND).stream().findFirst();
    }

    public static DetectorHeader of(StoredRun.Stored cell) {
        return cell.read(FILE, DetectorHeader.class);
    }

    public Duration period() {
        return Duration.ofMillis(periodMillis);
    }

    /** The sensors that new data must have. */
    public List<String> needed() {
        return Feature.sensorsOf(
                stages.stream().flatMap(stage -> stage.features().stream()).toList());
    }

    public List<Table> featureTables() {
        return stages.stream()
                .map(stage -> Feature.table(
                        "Features of the saved detector: " + stage.question().words(),
                        "Ranked by mRMR on all blocks. "
                                + (stage.settings().isEmpty()
                                        ? "The search kept the given settings."
                                        : "The search chose " + stage.settings() + "."),
                        stage.features()))
                .toList();
    }

    Table facts() {
        Provenance.Seen seen = provenance.data().get(0);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("faults", String.join(", ", classes.subList(1, classes.size())));
        facts.put("period", Durations.format(period()));
        facts.put("needs", String.join(", ", needed()));
        facts.put("method", Options.brief(Json.setting(method, Origin.of("method"))));
        facts.put(
                "trained on",
                seen.samples() + (simulated ? " simulated" : "") + " rows, " + seen.from() + " to " + seen.to());
        checksums.forEach((file, checksum) -> facts.put("SHA-256 of " + file, checksum));
        facts.put(
                "made",
                provenance.finished() + " by nilm " + provenance.software().nilm() + ", seed " + provenance.seed());
        return new TableBuilder<>(List.copyOf(facts.keySet()))
                .text("property", name -> name)
                .text("value", name -> requireNonNull(facts.get(name)))
                .build("Fault detector", "");
    }
}
