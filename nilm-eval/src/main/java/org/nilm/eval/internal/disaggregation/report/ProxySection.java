package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.report.TableLayout;
import org.nilm.eval.support.statistics.Significance;

/** The part of the report on houses without ground truth. */
final class ProxySection {
    private static final String LIMITS =
            "These are proxies, not accuracy. The implant test adds held-out circuits of a labelled house to this house's real mains and"
                    + " scores the rise in each estimate. It cannot see how this house's own appliances differ from the implanted ones, and false alarms cancel in it."
                    + " Disagreement is the distance from the median of the three other pipelines that do best in that test. It sees false alarms, but not mistakes that"
                    + " pipelines share, and it favours a family that is entered several times. The proxy error is the mean of the two. Plausible activations can still be the wrong ones.";

    private static final String BUILT_IN_JUROR =
            "For the appliance types that it knows, the built-in model general takes two of four seats on the jury, and the proxy error"
                    + " is the disagreement alone. That favours general itself and the pipelines that were pretrained from it, so it cannot rank them against the others.";

    static final String LEANING =
            "The proxy error leans towards pretrained pipelines, since the model that they start from is a juror.";

    private ProxySection() {}

    /** One pipeline in one house. */
    private record Row(Proxies house, Entry entry) {}

    static Section of(List<Standings> boards, ReportBuilder report) {
        List<Proxies> houses =
                boards.stream().flatMap(board -> board.proxies().stream()).toList();
        List<Block> blocks = new ArrayList<>();
        if (!houses.isEmpty()) {
            blocks.add(new Block.Paragraph(LIMITS));
        }
        if (houses.stream().anyMatch(Proxies::hasBuiltInJuror)) {
            blocks.add(new Block.Paragraph(BUILT_IN_JUROR));
        }
        for (Standings board : boards) {
            finding(board).ifPresent(report::finding);
            if (!board.proxies().isEmpty()) {
                HouseScores errors = errors(board, board.proxies());
                Table table = sideBySide(board, errors, board.labelled(boards));
                if (errors.isDefined()) {
                    report.summary(table);
                    blocks.add(new Block.Tabular(table, Best.inColumns(table, heading -> Best.Better.LOWER)));
                    blocks.addAll(errors.distribution(board.title()));
                }
                blocks.add(
                        new Block.Folded("More on " + board.title(), List.of(diagnostics(board), activations(board))));
            }
        }
        List<Proxies> checked = houses.stream().filter(Proxies::hasTruth).toList();
        Table validation = validation(checked);
        if (checked.size() <= TableLayout.PAGE_ROWS) {
            report.summary(validation);
        }
        blocks.add(new Block.Tabular(validation).orAttachment());
        List<Score> checks = checked.stream()
                .map(house -> correlation(house, house::error, true))
                .filter(Score::isDefined)
                .toList();
        if (!checks.isEmpty()) {
            report.finding(
                    "Where truth was hidden from it, the proxy error ranks pipelines with a mean Spearman correlation of "
                            + Numbers.fixed(Score.mean(checks).value(), 2) + " over "
                            + Prose.count(checks.size(), "case") + ".");
        }
        return new Section("Houses without ground truth", blocks);
    }

    private static HouseScores errors(Standings board, List<Proxies> houses) {
        return new HouseScores(
                "proxy error (W)",
                1,
                Best.Better.LOWER,
                board.first().entries(),
                houses.stream().map(Proxies::house).toList(),
                (entry, house) -> board.proxies(house).orElseThrow().error(entry));
    }

    /** The proxy errors beside the true errors after the same training. */
    private static Table sideBySide(Standings board, HouseScores errors, Optional<Ranking> labelled) {
        List<String> targets = board.first().targets();
        return errors.addTo(new TableBuilder<>(errors.ranked())
                        .text("pipeline", Entry::name)
                        .forEach(
                                labelled.stream().toList(),
                                (table, seen) -> table.score(
                                        Prose.some(seen.houses(), "house") + ": true MAE (W)",
                                        1,
                                        entry -> seen.score(entry.name(), StandardMetric.MAE, targets))))
                .build(
                        "Proxy errors of " + board.first().title()
                                + (labelled.isEmpty() ? "" : " beside the labelled house"),
                        "Means over " + Prose.count(targets.size(), "target")
                                + ". A proxy ranks pipelines within one house and task; it is not that house's MAE. Pipelines had "
                                + board.protocol().access().meaning() + ".");
    }

    private static String place(Standings board) {
        return Prose.some(board.proxies().stream().map(Proxies::house).toList(), "house") + ", " + board.title();
    }

    private static Block diagnostics(Standings board) {
        return new Block.Tabular(
                        new TableBuilder<>(board.proxies().stream()
                                        .flatMap(
                                                house -> house.ranked().stream().map(entry -> new Row(house, entry)))
                                        .toList())
                                .text("house", row -> row.house.house())
                                .text("pipeline", row -> row.entry.name())
                                .score("proxy error (W)", 1, row -> row.house.error(row.entry))
                                .score("implant MAE (W)", 1, row -> row.house.implant(row.entry, StandardMetric.MAE))
                                .score("implant recall", 2, row -> row.house.implant(row.entry, StandardMetric.RECALL))
                                .score("implant SAE", 2, row -> row.house.implant(row.entry, StandardMetric.SAE))
                                .score("disagreement (W)", 1, row -> row.house.disagreement(row.entry))
                                .score("explained share", 2, row -> row.house.explainedShare(row.entry))
                                .score("over-assigned share", 3, row -> row.house.overAssignedShare(row.entry))
                                .score("implausibility", 1, row -> row.house.implausibility(row.entry))
                                .build(
                                        "Proxies in " + place(board),
                                        "Proxies, not accuracy. Shares are of the mains' energy. Implausibility is the typical factor between activations here and in training."))
                .orAttachment();
    }

    private static Block activations(Standings board) {
        record Source(String house, String target, String name, Usage usage) {}
        List<Source> rows = new ArrayList<>();
        for (Proxies house : board.proxies()) {
            for (String target : board.all().targets()) {
                rows.add(new Source(house.house(), target, "measured in training", house.trained(target)));
                TargetSections.Order.of(board, List.of(house.house()))
                        .entries()
                        .forEach(entry -> rows.add(new Source(
                                house.house(),
                                target,
                                entry.name(),
                                entry.in(house.house()).usage(target))));
            }
        }
        rows.removeIf(row -> row.usage.hours() == 0);
        return new Block.Tabular(new TableBuilder<>(rows)
                        .text("house", Source::house)
                        .text("target", Source::target)
                        .text("source", Source::name)
                        .score("power when on (W)", 0, row -> row.usage.onWatts())
                        .score("duration (min)", 1, row -> row.usage.minutesOn())
                        .score("count per day", 1, row -> row.usage.perDay())
                        .score("mean power (W)", 1, row -> row.usage.meanWatts())
                        .build(
                                "Estimated activations in " + place(board),
                                "A proxy: habits and appliances differ between houses."))
                .orAttachment();
    }

    private static Table validation(List<Proxies> checked) {
        return new TableBuilder<>(checked)
                .text("house", house -> house.house() + ", " + house.standings().title())
                .number("pipelines", 0, house -> house.entries().size())
                .score("proxy error", 2, house -> correlation(house, house::error, true))
                .score("without baselines", 2, house -> correlation(house, house::error, false))
                .score(
                        "implant MAE",
                        2,
                        house -> correlation(house, entry -> house.implant(entry, StandardMetric.MAE), true))
                .score("implausibility", 2, house -> correlation(house, house::implausibility, true))
                .score("disagreement", 2, house -> correlation(house, house::disagreement, true))
                .build(
                        "How well the proxies rank",
                        "Spearman's correlation between each proxy and the true MAE, over pipelines, in houses whose truth the proxies did not see.");
    }

    private static Score correlation(Proxies house, Function<Entry, Score> proxy, boolean withBaselines) {
        List<Entry> entries = house.entries().stream()
                .filter(entry -> withBaselines || !entry.isBaseline())
                .toList();
        return Significance.spearman(
                entries.stream().map(proxy).toList(),
                entries.stream().map(entry -> entry.score(StandardMetric.MAE)).toList());
    }

    private static Optional<String> finding(Standings board) {
        List<Proxies> judged = board.proxies().stream()
                .filter(house ->
                        !house.hasTruth() && house.error(house.ranked().get(0)).isDefined())
                .toList();
        if (judged.isEmpty()) {
            return Optional.of(
                            "In task " + board.title()
                                    + " there is neither ground truth nor an implant test, so pipelines are described but not ranked.")
                    .filter(unused -> !board.all().isScored()
                            && DiarySection.houses(board.all()).isEmpty());
        }
        return Optional.of("In task " + board.first().title()
                + ", where there is no ground truth, the proxy error, which is not an accuracy, favours "
                + errors(board, judged).leaders()
                + (board.first().entries().size() < board.all().entries().size()
                        ? ", of the pipelines that estimate every target."
                        : ".")
                + (judged.stream()
                                .anyMatch(house -> house.hasBuiltInJuror()
                                        && house.ranked().get(0).isPretrained())
                        ? " " + LEANING
                        : ""));
    }
}
