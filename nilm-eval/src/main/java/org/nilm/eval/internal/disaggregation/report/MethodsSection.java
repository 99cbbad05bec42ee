package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Trainer;
import org.nilm.data.InputException;
import org.nilm.data.options.Components;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.internal.disaggregation.BenchmarkConfig;
import org.nilm.eval.internal.disaggregation.ProgramConfig;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.support.config.Pipelines;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.run.StoredRun;

/** Describes what was done, in sentences that a paper can start from, with references. */
final class MethodsSection {
    private static final String KELLY =
            "J. Kelly and W. Knottenbelt. Neural NILM: deep neural networks applied to energy disaggregation. ACM BuildSys, 2015.";
    private static final String HALL =
            "P. Hall. On the removal of skewness by transformation. Journal of the Royal Statistical Society B 54, 1992.";
    private static final String IMAN =
            "R. L. Iman and J. M. Davenport. Approximations of the critical region of the Friedman statistic. Communications in Statistics 9(6), 1980.";
    private static final String WILCOXON =
            "F. Wilcoxon. Individual comparisons by ranking methods. Biometrics Bulletin 1(6), 1945.";
    private static final String HOLM =
            "S. Holm. A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6(2), 1979.";
    private static final String KLEMENJAK =
            "C. Klemenjak, A. Faustine, S. Makonin and W. Elmenreich. On metrics to assess the transferability of machine learning models in non-intrusive load monitoring. arXiv:1912.06200, 2019.";

    private static final int MAX_RANGES = 12;

    private final List<String> references = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();

    static Section of(List<StoredRun> runs, List<Ranking> boards) {
        MethodsSection methods = new MethodsSection();
        runs.forEach(run -> methods.data(run, runs.size() > 1 ? run.name() + ": " : ""));
        methods.blocks.add(new Block.Heading("Tasks"));
        methods.blocks.add(
                new Block.Bullets(boards.stream().map(MethodsSection::task).toList()));
        methods.blocks.add(new Block.Heading("Pipelines"));
        methods.blocks.add(new Block.Bullets(runs.stream()
                .flatMap(run -> methods.pipelines(run, runs.size() > 1 ? run.name() + ": " : "").stream())
                .toList()));
        methods.pretraining(boards);
        methods.blocks.add(new Block.Heading("Scoring"));
        methods.scoring(runs, boards);
        methods.blocks.add(new Block.Heading("References"));
        methods.blocks.add(new Block.Bullets(IntStream.range(0, methods.references.size())
                .mapToObj(i -> "[" + (i + 1) + "] " + methods.references.get(i))
                .toList()));
        return new Section("Methods", methods.blocks);
    }

    private String cite(List<String> sources) {
        sources.stream().filter(source -> !references.contains(source)).forEach(references::add);
        return sources.isEmpty()
                ? ""
                : sources.stream()
                        .map(source -> references.indexOf(source) + 1)
                        .distinct()
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ", " [", "]"));
    }

    private void data(StoredRun run, String prefix) {
        ReadOptions reading = run.config().common().data().reading();
        String source = run.manifest().simulated()
                ? "The data is simulated by nilm, in the layout of HEMStoEC"
                : "The data was read from the files listed under Reproducibility";
        blocks.add(new Block.Paragraph(prefix + source + cite(run.manifest().citations())
                + ". Readings were put on a regular UTC grid by their "
                + reading.aggregate().name().toLowerCase(Locale.ROOT)
                + " in each interval; "
                + switch (reading.fill()) {
                    case NONE -> "no hole was filled";
                    case HOLD -> "short holes were filled with the last reading";
                    case LINEAR -> "short holes were filled linearly";
                }
                + ", and what remained missing is a gap, which no score counts."));
    }

    private static String task(Ranking board) {
        List<FinishedCell> outcomes = board.best().outcomes();
        int folds = (int) outcomes.stream()
                .map(outcome -> outcome.result().training())
                .distinct()
                .count();
        String training = ranges(outcomes.stream().flatMap(outcome -> outcome.training().stream()));
        String testing = ranges(outcomes.stream().map(FinishedCell::test));
        String tuning = ranges(outcomes.stream().flatMap(outcome -> outcome.tuning().stream()));
        String protocol = outcomes.get(0).result().training().isEmpty()
                ? "tested on " + testing + " without training"
                : folds == 1
                        ? "trained on " + training + ", and tested on " + testing
                        : board.board().seen()
                                ? "forward chaining, in which each of " + testing
                                        + " is tested after training on all time before it"
                                : "leave one house out, in which each of " + testing
                                        + " is tested after training on the others";
        return board.title() + ": " + protocol + ", at "
                + Durations.format(board.board().period()) + ", with "
                + board.board().access().meaning() + (tuning.isEmpty() ? "" : ": " + tuning) + ". Targets: "
                + String.join(", ", board.targets()) + ".";
    }

    private static String ranges(Stream<FinishedCell.Data> data) {
        List<String> ranges = data.map(FinishedCell.Data::summary)
                .map(each -> each.house() + " (" + Prose.time(each.from()) + " to " + Prose.time(each.to()) + ")")
                .distinct()
                .toList();
        return ranges.size() > MAX_RANGES
                ? "the " + ranges.size() + " ranges listed under Data quality"
                : Prose.list(ranges, "and");
    }

    private List<String> pipelines(StoredRun run, String prefix) {
        List<String> items = new ArrayList<>();
        run.config().bind(BenchmarkConfig.class).pipelines().forEach((label, settings) -> {
            if (settings.entries().containsKey("predictions")) {
                items.add(
                        prefix + label
                                + ": predictions made by another tool and scored as they are. What that tool was shown could not be checked.");
            } else if (settings.entries().containsKey(ProgramConfig.KEY)) {
                items.add(
                        prefix + label
                                + ": an outside program, which was handed total power and, for training, the targets. What else it read could not be checked.");
            } else {
                items.add(prefix + label + ": " + described(label, settings));
            }
        });
        return items;
    }

    private String described(String label, Setting.Entries settings) {
        Trainer trainer;
        try {
            trainer = Pipelines.trainer(label, settings);
        } catch (InputException plugInAbsent) {
            return Options.brief(settings) + ".";
        }
        Map<String, Setting> defaults = Options.settings(Components.named(Trainer.class, trainer.name()))
                .entries();
        List<String> changed = Options.settings(trainer).entries().entrySet().stream()
                .filter(option -> !option.getValue().equals(defaults.get(option.getKey())))
                .map(option -> option.getKey() + " " + Options.brief(option.getValue()))
                .toList();
        return trainer.summary()
                + cite(Options.components(trainer).stream()
                        .flatMap(part -> part.citations().stream())
                        .distinct()
                        .toList())
                + "."
                + (defaults.isEmpty()
                        ? ""
                        : changed.isEmpty()
                                ? " Default options."
                                : " Default options, except " + String.join("; ", changed) + ".");
    }

    private void pretraining(List<Ranking> boards) {
        List<String> names = boards.stream()
                .flatMap(board -> board.entries().stream())
                .filter(Entry::isPretrained)
                .map(Entry::name)
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            blocks.add(new Block.Paragraph(Prose.list(names, "and")
                    + " started from nilm's built-in model, which was pretrained on generated houses and on no measured data."
                    + " Its design was chosen with houses of " + Prose.list(Caveats.SEEN_IN_DESIGN, "and")
                    + " in view."));
        }
    }

    private String furtherMetric(Setting setting) {
        String text = "The further metric "
                + Options.brief(setting).replace(": {}", "").replaceAll("^\\{|}$", "")
                + " was computed for each test range, and averaged.";
        try {
            Metric metric = Options.bind(Metric.class, setting, "metric");
            return text + " " + metric.summary() + cite(metric.citations()) + ".";
        } catch (InputException plugInAbsent) {
            return text;
        }
    }

    private void scoring(List<StoredRun> runs, List<Ranking> boards) {
        Set<String> thresholds = new LinkedHashSet<>();
        boards.stream()
                .flatMap(board -> board.entries().stream())
                .flatMap(entry -> entry.outcomes().stream())
                .map(FinishedCell::result)
                .flatMap(result ->
                        Stream.concat(result.scores().entrySet().stream(), result.implant().entrySet().stream()))
                .forEach(score -> thresholds.add(
                        score.getKey() + " " + Numbers.plain(score.getValue().onWatts()) + " W"));
        List<BenchmarkConfig> configs = runs.stream()
                .map(run -> run.config().bind(BenchmarkConfig.class))
                .toList();
        Set<Thresholds.Policy> policies = configs.stream()
                .map(config -> config.thresholds().policy())
                .collect(Collectors.toCollection(TreeSet::new));
        blocks.add(new Block.Paragraph(
                "Models were given mains alone; their estimates are bounded by zero and by gross mains, and the truth is not clipped. Each metric is computed for each target in each house,"
                        + " then averaged over those and over seeds ("
                        + Prose.list(
                                configs.stream()
                                        .flatMap(config -> config.seeds().stream())
                                        .distinct()
                                        .map(String::valueOf)
                                        .toList(),
                                "and")
                        + "). MAE is the mean absolute error, NEP the absolute error over the true energy, and SAE the relative error of total energy. F1 counts samples at or above a threshold ("
                        + String.join(", ", thresholds) + "), under the policy "
                        + policies.stream()
                                .map(policy ->
                                        policy.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                                .collect(Collectors.joining(" or "))
                        + cite(policies.equals(Set.of(Thresholds.Policy.NILMTK)) ? List.of() : List.of(KELLY))
                        + ". The noise-to-aggregate ratio and generalisation loss follow Klemenjak et al."
                        + cite(List.of(KLEMENJAK)) + "."));
        configs.stream()
                .flatMap(config -> config.metrics().stream())
                .map(this::furtherMetric)
                .distinct()
                .forEach(sentence -> blocks.add(new Block.Paragraph(sentence)));
        if (boards.stream().anyMatch(Ranking::isScored)) {
            statistics(boards.stream().anyMatch(board -> board.scoredHouses().size() > 1));
        }
    }

    private void statistics(boolean houses) {
        blocks.add(
                new Block.Paragraph(
                        "A leaderboard of one house rests on its test days"
                                + (houses ? ", and one of several on the houses" : "")
                                + ". Intervals are Student's 95 % intervals of the jackknife's pseudo-values, lengthened where a correction for skewness"
                                + cite(List.of(HALL))
                                + " reaches further. Over days, the standard error is that of a first-order autoregression with a cautious estimate of its correlation,"
                                + " and two pipelines are compared by the same method on their daily differences in MAE."
                                + (houses
                                        ? " Over houses, p is the larger of that method's and that of Wilcoxon's signed-rank test"
                                                + cite(List.of(WILCOXON))
                                                + "; with at least five houses and three pipelines besides the baselines, two of those differ only if Friedman's test rejects, in Iman and Davenport's form"
                                                + cite(List.of(IMAN)) + "."
                                        : "")
                                + " Holm's correction" + cite(List.of(HOLM))
                                + " covers all pairs of a leaderboard, at the 0.05 level. Seeds are averaged first, so neither intervals nor tests cover the luck of training."));
    }
}
