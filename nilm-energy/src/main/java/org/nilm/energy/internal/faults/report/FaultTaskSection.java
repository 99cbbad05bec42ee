package org.nilm.energy.internal.faults.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.faults.DetectorHeader;
import org.nilm.energy.internal.faults.FaultTask;
import org.nilm.energy.internal.faults.Feature;
import org.nilm.energy.internal.faults.FoldResult;
import org.nilm.energy.internal.faults.report.Curve.Step;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Significance;

/** What the two sets of features achieve on one question. */
final class FaultTaskSection {
    private final FaultTask question;
    private final List<String> classes;
    private final int sensors;
    private final Step derived;
    private final Step original;

    /** The sets are compared at the saved detector's number of features, or at all sensors if that is fewer. */
    FaultTaskSection(FaultTask question, Curve derived, Curve original, DetectorHeader dossier, int selected) {
        this.question = question;
        this.classes = question.classes(dossier.classes());
        this.sensors = dossier.sensors().size();
        this.derived = new Step(derived, Math.min(selected, sensors));
        this.original = new Step(original, Math.min(selected, sensors));
    }

    FaultTask question() {
        return question;
    }

    List<Step> compared() {
        return List.of(derived, original);
    }

    List<Step> steps() {
        return Stream.concat(derived.curve().steps().stream(), original.curve().steps().stream())
                .sorted(Comparator.comparingInt(Step::features))
                .toList();
    }

    private String title() {
        return Character.toUpperCase(question.words().charAt(0))
                + question.words().substring(1);
    }

    String finding() {
        if (Double.isNaN(derived.test().f1())) {
            return title() + ": no fault occurs after the first block, so nothing could be scored.";
        }
        double[] ahead = derived.f1ByBlock();
        double[] behind = original.f1ByBlock();
        double[] gains = IntStream.range(0, Math.min(ahead.length, behind.length))
                .mapToDouble(block -> ahead[block] - behind[block])
                .filter(Double::isFinite)
                .toArray();
        double p = Significance.wilcoxon(gains);
        return title() + ": with " + derived.features() + " features each, F1 is "
                + Numbers.fixed(derived.test().f1(), 3) + " from derived features and "
                + Numbers.fixed(original.test().f1(), 3) + " from original ones; all " + sensors + " sensors give "
                + Numbers.fixed(new Step(original.curve(), sensors).test().f1(), 3) + ". Derived features are ahead in "
                + Arrays.stream(gains).filter(gain -> gain > 0).count() + " of " + gains.length
                + " test blocks with a fault"
                + (Double.isNaN(p)
                        ? "."
                        : " (Wilcoxon signed-rank " + (p < 0.001 ? "p < 0.001" : "p = " + Numbers.fixed(p, 3)) + ").");
    }

    /** The caption ends every note, to say what data the figures are from. */
    Section section(String caption) {
        String averaged = classes.size() > 2 ? "Scores are means over the kinds of fault. " : "";
        String note = averaged + "Counts are pooled over the test blocks. " + caption;
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Tabular(scored(new TableBuilder<>(steps()), step -> step)
                        .column(
                                "mean F1 of blocks",
                                step -> share(Arrays.stream(step.f1ByBlock())
                                        .filter(Double::isFinite)
                                        .average()
                                        .orElse(Double.NaN)))
                        .column("training F1", step -> share(step.training().f1()))
                        .build(
                                title() + ": scores by number of features",
                                "Sensors are those that the selected features need, as a mean over the folds. "
                                        + note)),
                chart("F1", step -> step.test().f1(), note),
                chart("precision", step -> step.test().precision(), note),
                chart("recall", step -> step.test().recall(), note),
                chart("specificity", step -> step.test().specificity(), note),
                new Block.Tabular(confusion(caption), Block.Shading.BY_ROW)));
        blocks.add(new Block.Folded(
                "Blocks and selected features",
                List.of(
                        new Block.Tabular(byBlock(caption)),
                        new Block.Tabular(stability()),
                        new Block.Tabular(shares()))));
        return new Section(title(), blocks);
    }

    static <R> TableBuilder<R> scored(TableBuilder<R> table, Function<R, Step> step) {
        return table.number("features", 0, row -> step.apply(row).features())
                .text("set", row -> step.apply(row).curve().set().words())
                .number("sensors", 1, row -> step.apply(row).sensors())
                .column("precision", row -> share(step.apply(row).test().precision()))
                .column("recall", row -> share(step.apply(row).test().recall()))
                .column("F1", row -> share(step.apply(row).test().f1()))
                .column("specificity", row -> share(step.apply(row).test().specificity()));
    }

    private static Table.Value share(double value) {
        return Double.isNaN(value) ? Table.Value.undefined("no fault in these rows") : Table.Value.of(value, 3);
    }

    private Chart chart(String score, ToDoubleFunction<Step> value, String note) {
        return Chart.xy(
                title() + ": " + score + " against the number of features",
                note,
                Chart.Kind.LINES,
                Chart.Axis.of("number of features"),
                Chart.Axis.of(score),
                Stream.of(derived.curve(), original.curve())
                        .map(curve -> Chart.Data.of(
                                curve.set().words(),
                                curve.steps().stream()
                                        .mapToDouble(Step::features)
                                        .toArray(),
                                curve.steps().stream().mapToDouble(value).toArray()))
                        .toList());
    }

    private Table confusion(String caption) {
        ConfusionMatrix confusion = derived.test().confusion();
        List<Integer> labels = IntStream.range(0, classes.size()).boxed().toList();
        return new TableBuilder<>(labels)
                .text("true class", classes::get)
                .forEach(
                        labels,
                        (table, predicted) -> table.number(
                                "as " + classes.get(predicted), 0, truth -> confusion.count(truth, predicted)))
                .build(
                        title() + ": confusion with " + derived.features() + " derived features",
                        "Rows of all test blocks. " + caption);
    }

    private Table byBlock(String caption) {
        List<FoldResult> folds = derived.curve().folds();
        return new TableBuilder<>(folds)
                .number("block", 0, FoldResult::block)
                .text("from (UTC)", fold -> Prose.time(fold.from()))
                .number("training rows", 0, FoldResult::trainingRows)
                .number("kept", 0, FoldResult::keptRows)
                .column("derived F1", fold -> share(derived.f1ByBlock()[folds.indexOf(fold)]))
                .column("original F1", fold -> share(original.f1ByBlock()[folds.indexOf(fold)]))
                .text(
                        "search chose (derived)",
                        fold -> fold.at(derived.features()).settings().isEmpty()
                                ? "the given settings"
                                : fold.at(derived.features()).settings().toString())
                .build(title() + ": each block with " + derived.features() + " features", caption);
    }

    private Table stability() {
        Map<String, Long> folds = derived.curve().folds().stream()
                .flatMap(fold -> Feature.sensorsOf(fold.best(derived.features())).stream())
                .collect(Collectors.groupingBy(sensor -> sensor, TreeMap::new, Collectors.counting()));
        return new TableBuilder<>(folds.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .toList())
                .text("sensor", Map.Entry::getKey)
                .number("folds", 0, Map.Entry::getValue)
                .build(
                        title() + ": sensors that " + derived.features() + " derived features need",
                        "In how many of the " + derived.curve().folds().size() + " folds each is needed.");
    }

    private Table shares() {
        return new TableBuilder<>(derived.curve().steps())
                .number("features", 0, Step::features)
                .number("not plain sensors", 1, Step::made)
                .number(
                        "expected by chance",
                        1,
                        step -> step.mean(
                                fold -> fold.best(step.features()).size() * (1 - (double) sensors / fold.candidates())))
                .build(
                        title() + ": what selection prefers",
                        "Formulas, lags and rolling statistics among the selected features, as a mean over the folds.");
    }
}
