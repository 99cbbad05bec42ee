package org.nilm.eval.support.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.classifiers.Software;
import org.nilm.data.InputException;
import org.nilm.data.Table;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Document;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableLayout;

/** Makes the document of one or more runs: the study's report, and what every report says of its origin. */
public final class Reports {
    private Reports() {}

    public static Document of(List<StoredRun> given) {
        List<StoredRun> runs = distinctlyNamed(given);
        StoredRun first = runs.get(0);
        for (StoredRun run : runs) {
            if (!run.manifest().study().equals(first.manifest().study())) {
                throw new InputException(
                        first.folder() + " is a " + first.manifest().study() + " study and " + run.folder() + " a "
                                + run.manifest().study() + " study. Report them one at a time.");
            }
            if (run.unfinished().size() == run.manifest().cells().size()) {
                throw new InputException(run.folder() + " has no finished cell. Run its config again first.");
            }
        }
        Reporter study = Studies.reporter(
                Studies.named(first.manifest().study(), Origin.of(first.folder().toString())));
        Report report = runs.size() == 1 ? study.report(first) : study.compare(runs);
        List<String> findings = new ArrayList<>(report.findings());
        List<Section> sections = new ArrayList<>(report.sections());
        for (StoredRun run : runs) {
            if (!run.unfinished().isEmpty()) {
                findings.add("This report is incomplete: " + run.unfinished().size() + " cells of " + run.name()
                        + " failed or have not run.");
            }
            sections.add(provenance(run, runs.size() == 1 ? "Reproducibility" : "Reproducibility of " + run.name()));
        }
        return new Document(
                runs.stream().map(StoredRun::name).collect(Collectors.joining(" against ")),
                runs.stream().anyMatch(run -> run.manifest().simulated()),
                new Report(
                        findings,
                        report.summary().stream()
                                .map(TableLayout::new)
                                .filter(layout -> !layout.isEmpty())
                                .map(TableLayout::trimmed)
                                .toList(),
                        sections.stream()
                                .map(section -> new Section(section.title(), withoutEmpty(section.blocks())))
                                .filter(section -> !section.blocks().isEmpty())
                                .toList(),
                        report.exports()));
    }

    private static List<Block> withoutEmpty(List<Block> blocks) {
        return blocks.stream()
                .map(block -> block instanceof Block.Folded folded
                        ? new Block.Folded(folded.title(), withoutEmpty(folded.blocks()))
                        : block)
                .filter(block -> !(block instanceof Block.Folded folded
                        && folded.blocks().isEmpty()))
                .filter(block ->
                        !(block instanceof Block.Tabular tabular && new TableLayout(tabular.table()).isEmpty()))
                .toList();
    }

    /** Runs of one config go by their folders' names, or else by number. */
    private static List<StoredRun> distinctlyNamed(List<StoredRun> runs) {
        List<IntFunction<String>> namings = List.of(
                i -> runs.get(i).name(),
                i -> String.valueOf(
                        runs.get(i).folder().toAbsolutePath().normalize().getFileName()),
                i -> "run " + (i + 1));
        IntFunction<String> name = namings.stream()
                .filter(naming -> IntStream.range(0, runs.size())
                                .mapToObj(naming)
                                .distinct()
                                .count()
                        == runs.size())
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, runs.size())
                .mapToObj(i -> new StoredRun(
                        name.apply(i), runs.get(i).folder(), runs.get(i).manifest()))
                .toList();
    }

    private static Section provenance(StoredRun run, String title) {
        Manifest manifest = run.manifest();
        Software software = manifest.software();
        LocalPaths local = new LocalPaths(run);
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Paragraph("Computed by nilm " + software.nilm() + " (build "
                + manifest.code().substring(0, 12) + ") on Java " + software.java() + ", " + software.system()
                + ", with " + software.cores()
                + " cores. The command nilm verify repeats the run from its folder and reports any score that moves."));
        if (!run.unfinished().isEmpty()) {
            blocks.add(new Block.Folded("Cells without a result", List.of(new Block.Bullets(run.unfinished()))));
        }
        if (!manifest.notes().isEmpty()) {
            blocks.add(new Block.Folded(
                    "What was assumed or warned of",
                    List.of(new Block.Bullets(
                            manifest.notes().stream().map(local::in).toList()))));
        }
        if (!manifest.data().isEmpty()) {
            List<List<Table.Value>> rows = manifest.data().stream()
                    .map(file -> List.of(
                            Table.Value.of(lastTwoNames(file.path())),
                            Table.Value.of(file.bytes()),
                            Table.Value.of(file.sha256())))
                    .toList();
            blocks.add(new Block.Folded(
                    "Data checksums",
                    List.of(new Block.Tabular(new Table("Data files", "", List.of("file", "bytes", "SHA-256"), rows))
                            .orAttachment())));
        }
        blocks.add(new Block.Folded(
                "The resolved config",
                List.of(new Block.Code(Yaml.text(local.in(Json.setting(manifest.config(), Origin.of(""))))))));
        return new Section(title, blocks);
    }

    public static String lastTwoNames(String path) {
        return path.replace('\\', '/').replaceFirst(".*/([^/]+/[^/]+)$", "$1");
    }
}
