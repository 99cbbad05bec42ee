package org.nilm.eval.support.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Prose;

/** What came of running a stored run again from its resolved config. Each difference is a sentence. */
public record Verification(int scores, int files, List<String> differences) {
    /** Scores near zero may move this far, whatever the tolerance is as a share. */
    private static final double NEGLIGIBLE = 1e-6;

    public static Verification of(StoredRun original, List<String> overrides, double tolerance, Progress progress) {
        Config config = original.config(overrides);

        Path scratch;
        try {
            scratch = Files.createTempDirectory("nilm-verify");
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot make a temporary folder: " + AtomicFiles.reason(e) + ".", e);
        }
        try (Plugins unused =
                Plugins.load(config.common().plugins(), config.rest().origin())) {
            Runner runner = plan(original, config, scratch, progress);
            StoredRun again = runner.stored();
            if (!original.manifest().code().equals(again.manifest().code())) {
                progress.note("The run was made by another build of nilm ("
                        + original.manifest().software().nilm() + ") or of a plug-in.");
            }
            List<String> differences =
                    changedFiles(original.manifest().data(), again.manifest().data());
            differences.forEach(progress::note);
            runner.compute(Shard.ALL, Runtime.getRuntime().availableProcessors());
            return new Verification(
                    compareScores(original, again, tolerance, differences),
                    original.manifest().data().size(),
                    differences);
        } finally {
            Exclusive.delete(scratch);
        }
    }

    private static Runner plan(StoredRun original, Config config, Path scratch, Progress progress) {
        try {
            return Runner.plan(config, scratch, progress);
        } catch (InputException e) {
            if (original.manifest().data().stream().allMatch(file -> Files.exists(Path.of(file.path())))) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + " If the data has moved, give its new place: --set data.path=PATH", e);
        }
    }

    /** Files are matched by content, so data that has only moved is unchanged. */
    private static List<String> changedFiles(List<Manifest.DataFile> before, List<Manifest.DataFile> now) {
        List<String> differences = new ArrayList<>();
        for (Manifest.DataFile file : before) {
            if (now.stream().noneMatch(other -> other.sha256().equals(file.sha256()))) {
                differences.add("The data file " + file.path() + " has changed or is gone.");
            }
        }
        for (Manifest.DataFile file : now) {
            if (before.stream()
                    .noneMatch(other ->
                            other.sha256().equals(file.sha256()) || other.path().equals(file.path()))) {
                differences.add("The data file " + file.path() + " was not part of the run.");
            }
        }
        return differences;
    }

    private static int compareScores(StoredRun original, StoredRun again, double tolerance, List<String> differences) {
        Map<String, Map<String, Double>> repeated = scores(again);
        original.unfinished()
                .forEach(label -> differences.add(label + " was never finished; run the config again first."));
        int compared = 0;
        for (var cell : scores(original).entrySet()) {
            Map<String, Double> now = repeated.get(cell.getKey());
            if (now == null) {
                differences.add(cell.getKey() + " could not be computed again.");
                continue;
            }
            for (var score : cell.getValue().entrySet()) {
                double before = score.getValue();
                double after = now.getOrDefault(score.getKey(), Double.NaN);
                boolean same = Double.compare(before, after) == 0
                        || Math.abs(after - before) <= tolerance * Math.abs(before) + NEGLIGIBLE;
                if (!same) {
                    differences.add(cell.getKey() + ": " + score.getKey() + " moved from " + Numbers.fixed(before, 4)
                            + " to " + Numbers.fixed(after, 4) + ".");
                }
                compared++;
            }
        }
        return compared;
    }

    private static Map<String, Map<String, Double>> scores(StoredRun run) {
        Map<String, Map<String, Double>> scores = new LinkedHashMap<>();
        run.manifest()
                .cells()
                .forEach(cell -> run.stored(cell).ifPresent(stored -> scores.put(cell.label(), stored.scores())));
        return scores;
    }

    public String summary() {
        return (differences.isEmpty()
                        ? "Verified: no differences"
                        : "Not verified: " + Prose.count(differences.size(), "difference"))
                + " in " + Prose.count(scores, "score") + " and " + Prose.count(files, "data file") + ".";
    }
}
