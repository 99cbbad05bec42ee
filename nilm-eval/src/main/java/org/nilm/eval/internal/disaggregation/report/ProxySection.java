package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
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

    private final List<Ranking> boards;
    private final List<Proxies> houses;

    ProxySection(List<Ranking> boards) {
        this.boards = boards;
        this.houses =
                boards.stream().flatMap(board -> Proxies.of(board).stream()).toList();
    }

    List<Proxies> houses() {
        return houses;
    }

    Section section() {
        List<Block> blocks = new ArrayList<>();
        if (!houses.isEmpty()) {
            blocks.add(new Block.Paragraph(LIMITS));
            if (houses.stream().anyMatch(Proxies::hasBuiltInJuror)) {
                blocks.add(new Block.Paragraph(BUILT_IN_JUROR));
            }
            summary().forEach(table -> blocks.add(new Block.Tabular(table)));
            for (Proxies house : houses) {
                blocks.add(new Block.Tabular(diagnostics(house)));
                blocks.add(new Block.Folded(
                        "Activations in " + place(house), List.of(new Block.Tabular(activations(house)))));
            }
        }
        return new Section("Houses without ground truth", blocks);
    }

    /** For each board with such houses, its proxy errors beside the true errors after the same training; and their check. */
    List<Table> summary() {
        List<Table> tables = new ArrayList<>();
        for (Ranking board : boards) {
            List<Proxies> own = of(board);
            if (!own.isEmpty()) {
                tables.add(sideBySide(board, own));
            }
        }
        List<Proxies> checked = houses.stream().filter(Proxies::hasTruth).toList();
        if (!checked.isEmpty()) {
            tables.add(validation(checked));
        }
        return tables;
    }

    private List<Proxies> of(Ranking board) {
        return houses.stream()
                .filter(house -> house.standings().title().equals(board.title()))
                .toList();
    }

    private Table sideBySide(Ranking board, List<Proxies> own) {
        List<Ranking> labelled = boards.stream()
                .filter(other -> other.board().seen()
                        && other.isScored()
                        && other.board().training().equals(board.board().training()))
                .limit(1)
                .toList();
        return new TableBuilder<>(byMeanError(board, own))
                .text("pipeline", Entry::name)
                .forEach(
                        labelled,
                        (table, seen) -> table.score(
                                String.join(", ", seen.houses()) + ": true MAE (W)",
                                1,
                                entry -> seen.entry(entry.name())
                                        .map(same -> same.score(StandardMetric.MAE))
                                        .orElse(Score.undefined("not run there"))))
                .forEach(
                        own,
                        (table, house) -> table.score(
                                house.house() + ": proxy error (W)", 1, entry -> house.error(entry.in(house.house()))))
                .build(
                        "Proxy errors of " + board.title() + (labelled.isEmpty() ? "" : " beside the labelled house"),
                        "A proxy ranks pipelines within one house and task; it is not that house's MAE. Pipelines had "
                                + board.board().access().meaning() + ".");
    }

    private static List<Entry> byMeanError(Ranking board, List<Proxies> own) {
        return board.entries().stream()
                .sorted(Comparator.comparingDouble(entry -> own.stream()
                        .mapToDouble(
                                house -> house.error(entry.in(house.house())).value())
                        .sum()))
                .toList();
    }

    private static String place(Proxies house) {
        return house.house() + ", " + house.standings().title();
    }

    private static Table diagnostics(Proxies house) {
        return new TableBuilder<>(house.ranked())
                .text("pipeline", Entry::name)
                .score("proxy error (W)", 1, house::error)
                .score("implant MAE (W)", 1, entry -> house.implant(entry, StandardMetric.MAE))
                .score("implant recall", 2, entry -> house.implant(entry, StandardMetric.RECALL))
                .score("implant SAE", 2, entry -> house.implant(entry, StandardMetric.SAE))
                .score("disagreement (W)", 1, house::disagreement)
                .score("explained share", 2, house::explainedShare)
                .score("over-assigned share", 3, house::overAssignedShare)
                .score("implausibility", 1, house::implausibility)
                .build(
                        "Proxies in " + place(house),
                        "Proxies, not accuracy. Shares are of the mains' energy. Implausibility is the typical factor between activations here and in training.");
    }

    private static Table activations(Proxies house) {
        record Row(String target, String source, Usage usage) {}
        List<Row> rows = new ArrayList<>();
        for (String target : house.standings().targets()) {
            rows.add(new Row(target, "measured in training", house.trained(target)));
            house.ranked().stream()
                    .filter(entry -> !entry.isBaseline())
                    .forEach(entry -> rows.add(new Row(target, entry.name(), entry.usage(target))));
        }
        return new TableBuilder<>(rows)
                .text("target", Row::target)
                .text("source", Row::source)
                .score("power when on (W)", 0, row -> row.usage.onWatts())
                .score("duration (min)", 1, row -> row.usage.minutesOn())
                .score("count per day", 1, row -> row.usage.perDay())
                .score("mean power (W)", 1, row -> row.usage.meanWatts())
                .build(
                        "Estimated activations in " + place(house),
                        "A proxy: habits and appliances differ between houses.");
    }

    private static Table validation(List<Proxies> checked) {
        return new TableBuilder<>(checked)
                .text("house", ProxySection::place)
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

    List<String> findings() {
        List<String> findings = new ArrayList<>();
        for (Ranking board : boards) {
            Map<String, List<String>> winners = new LinkedHashMap<>();
            of(board).stream()
                    .filter(house -> !house.hasTruth()
                            && house.error(house.ranked().get(0)).isDefined())
                    .forEach(house -> winners.computeIfAbsent(
                                    house.ranked().get(0).name(), unused -> new ArrayList<>())
                            .add(house.house()));
            if (!winners.isEmpty()) {
                findings.add("In task " + board.title()
                        + " there is no ground truth. The proxy error, which is not an accuracy, favours "
                        + Prose.list(
                                winners.entrySet().stream()
                                        .map(winner -> winner.getKey() + " in " + Prose.list(winner.getValue(), "and"))
                                        .toList(),
                                "and")
                        + "."
                        + (of(board).stream()
                                        .anyMatch(house -> house.hasBuiltInJuror()
                                                && house.ranked().get(0).isPretrained())
                                ? " It leans towards pretrained pipelines, since the model that they start from is a juror."
                                : ""));
            } else if (!board.isScored() && !DiarySection.covers(board)) {
                findings.add(
                        "In task " + board.title()
                                + " there is neither ground truth nor an implant test, so pipelines are described but not ranked.");
            }
        }
        List<Score> checks = houses.stream()
                .filter(Proxies::hasTruth)
                .map(house -> correlation(house, house::error, true))
                .filter(Score::isDefined)
                .toList();
        if (!checks.isEmpty()) {
            findings.add(
                    "Where truth was hidden from it, the proxy error ranks pipelines with a mean Spearman correlation of "
                            + Numbers.fixed(Score.mean(checks).value(), 2) + " over "
                            + Prose.count(checks.size(), "case") + ".");
        }
        return findings;
    }
}
