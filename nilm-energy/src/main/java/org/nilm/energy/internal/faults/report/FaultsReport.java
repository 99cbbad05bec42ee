package org.nilm.energy.internal.faults.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Provenance;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.faults.DetectorHeader;
import org.nilm.energy.internal.faults.FaultDetector;
import org.nilm.energy.internal.faults.FaultTask;
import org.nilm.energy.internal.faults.FaultsConfig;
import org.nilm.energy.internal.faults.Feature;
import org.nilm.energy.internal.faults.FeatureSet;
import org.nilm.energy.internal.faults.FoldResult;
import org.nilm.energy.internal.faults.FoldScheme;
import org.nilm.energy.internal.faults.report.Curve.Step;
import org.nilm.energy.internal.plant.ChillerPlant;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a {@code faults} study. */
public final class FaultsReport {
    private final FaultsConfig config;
    private final DetectorHeader dossier;
    private final String detectorFile;
    private final List<FoldResult> folds;
    private final List<FaultTaskSection> questions;

    private record Row(FaultTask question, Step step) {}

    private FaultsReport(StoredRun run, StoredRun.Stored detector) {
        this.config = run.config().bind(FaultsConfig.class);
        this.dossier = DetectorHeader.of(detector);
        this.detectorFile = run.folder()
                .relativize(detector.folder().resolve(FaultDetector.FILE))
                .toString()
                .replace('\\', '/');
        this.folds = FoldResult.KIND.results(run);
        this.questions = FaultTask.about(dossier.classes()).stream()
                .filter(question -> !curve(question, FeatureSet.DERIVED).folds().isEmpty())
                .map(question -> new FaultTaskSection(
                        question,
                        curve(question, FeatureSet.DERIVED),
                        curve(question, FeatureSet.ORIGINAL),
                        dossier,
                        config.selected(dossier.sensors().size())))
                .toList();
    }

    private static Report of(StoredRun run) {
        return DetectorHeader.cellOf(run)
                .map(detector -> new FaultsReport(run, detector))
                .filter(report -> !report.questions.isEmpty() || report.config.folds() == FoldScheme.NONE)
                .map(report -> report.questions.isEmpty() ? report.untested() : report.report())
                .orElseGet(() -> new Report(List.of("There are no scores yet."), List.of(), List.of(), Map.of()));
    }

    /** In an unfinished run only the blocks that both sets have count, so that they are compared on the same rows. */
    private Curve curve(FaultTask question, FeatureSet set) {
        List<FoldResult> own =
                folds.stream().filter(fold -> fold.question() == question).toList();
        return new Curve(
                set,
                own.stream()
                        .filter(fold -> fold.set() == set
                                && own.stream().anyMatch(other -> other.set() != set && other.block() == fold.block()))
                        .toList());
    }

    private String caption() {
        return dossier.simulated() ? "Simulated plant with injected fan, cycling and pump faults." : "";
    }

    private List<Row> rows(Function<FaultTaskSection, List<Step>> steps) {
        return questions.stream()
                .flatMap(section -> steps.apply(section).stream().map(step -> new Row(section.question(), step)))
                .toList();
    }

    private Report untested() {
        return new Report(
                List.of(
                        "The detector was trained on all rows and tested on none, so nothing is known of its accuracy."),
                List.of(classes()),
                List.of(
                        new Section("Data", List.of(new Block.Tabular(classes()))),
                        new Section("The saved detector", detector())),
                Map.of());
    }

    private Report report() {
        Table comparison = FaultTaskSection.scored(
                        new TableBuilder<>(rows(FaultTaskSection::compared))
                                .text("question", row -> row.question().words()),
                        Row::step)
                .build(
                        "Derived against original features at equal count",
                        ("Pooled over the test blocks. " + caption()).strip());
        List<Table> summary = new ArrayList<>(List.of(comparison));
        if (questions.get(0).question() == FaultTask.DETECTION) {
            DetectionTable.of(questions.get(0).compared(), caption()).ifPresent(summary::add);
        }
        List<Section> sections = new ArrayList<>(List.of(new Section(
                "Comparison",
                Stream.concat(summary.stream(), Stream.of(classes()))
                        .<Block>map(Block.Tabular::new)
                        .toList())));
        questions.forEach(question -> sections.add(question.section(caption())));
        sections.add(new Section("The saved detector", detector()));
        sections.add(new FaultMethodsSection(config, dossier, folds).section());
        Table results = FaultTaskSection.scored(
                        new TableBuilder<>(rows(FaultTaskSection::steps))
                                .text("question", row -> row.question().key()),
                        Row::step)
                .build("Results", "");
        return new Report(findings(), summary, sections, Map.of("results", results, "selection", selection()));
    }

    private List<String> findings() {
        List<String> findings = new ArrayList<>();
        if (dossier.simulated()) {
            findings.add("The plant is simulated. The injected faults are " + ChillerPlant.FAULTS
                    + ". Its formulas were written knowing its "
                    + "equations, so the gain shows that the method works, and not what a real plant would give.");
        }
        questions.forEach(question -> findings.add(question.finding()));
        ConfusionMatrix first = questions.get(0).compared().get(0).test().confusion();
        int classes = questions.get(0).compared().get(0).test().classes();
        double faulty = 1
                - first.support(0)
                        / IntStream.range(0, classes)
                                .mapToDouble(first::support)
                                .sum();
        findings.add(Numbers.fixed(100 * faulty, 1)
                + " % of the tested rows are faulty, so calling every row a fault gives an F1 of "
                + Numbers.fixed(2 * faulty / (1 + faulty), 3) + ".");
        findings.add("The saved detector needs " + dossier.needed().size() + " of the "
                + dossier.sensors().size() + " sensors: " + Prose.list(dossier.needed(), "and") + ".");
        return findings;
    }

    private Table classes() {
        Provenance.Seen seen = dossier.provenance().data().get(0);
        return new TableBuilder<>(
                        IntStream.range(0, dossier.classes().size()).boxed().toList())
                .text("class", dossier.classes()::get)
                .number("rows", 0, dossier.rows()::get)
                .number("share (%)", 1, label -> 100.0 * dossier.rows().get(label) / seen.samples())
                .build(
                        "Labelled rows",
                        "A row every " + Durations.format(dossier.period()) + ", from " + Prose.time(seen.from())
                                + " to " + Prose.time(seen.to()) + " UTC.");
    }

    private List<Block> detector() {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Paragraph(
                        "It is trained on all rows, so scores estimate its method and are no test of this file. It is "
                                + detectorFile + " in the run's folder, and either path applies it to a new table:"),
                new Block.Code("nilm apply RUN TABLE --out faults.csv")));
        dossier.featureTables().forEach(table -> blocks.add(new Block.Tabular(table)));
        return blocks;
    }

    private Table selection() {
        record Choice(FoldResult fold, int rank) {
            Feature feature() {
                return fold.ranked().get(rank);
            }
        }
        return new TableBuilder<>(folds.stream()
                        .flatMap(fold ->
                                IntStream.range(0, fold.ranked().size()).mapToObj(rank -> new Choice(fold, rank)))
                        .toList())
                .text("question", choice -> choice.fold().question().key())
                .text("set", choice -> choice.fold().set().words())
                .number("block", 0, choice -> choice.fold().block())
                .number("rank", 0, choice -> choice.rank() + 1)
                .text("feature", choice -> choice.feature().name())
                .text("sensors", choice -> String.join("; ", choice.feature().sensors()))
                .build("Selection", "");
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "faults";
        }

        @Override
        public Report report(StoredRun run) {
            return of(run);
        }
    }
}
