package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.eval.internal.disaggregation.Overview;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.report.Traces;

/** The parts of the report that look at single targets, days and traces. */
final class TargetSections {
    /** More than this many pipelines in one table or figure cannot be read. */
    private static final int MAX_COLUMNS = 10;

    private static final int MAX_BARS = 4;
    private static final int MAX_LINES = 3;
    private static final int WORST_DAYS = 5;

    private TargetSections() {}

    static Section heatMaps(List<Ranking> boards) {
        List<Block> blocks = new ArrayList<>();
        for (Ranking board : boards.stream().filter(Ranking::isScored).toList()) {
            blocks.add(heatMap(board, StandardMetric.MAE, Block.Shading.BY_ROW, "Lower is better."));
            blocks.add(new Block.Folded(
                    "F1 by target, " + board.title(),
                    List.of(heatMap(board, StandardMetric.F1, Block.Shading.UP_TO_ONE, "Higher is better."))));
        }
        return new Section("Targets", blocks);
    }

    private static Block heatMap(Ranking board, StandardMetric metric, Block.Shading shading, String note) {
        List<Entry> shown = IntStream.range(0, board.entries().size())
                .filter(i -> i < MAX_COLUMNS || board.entries().get(i).isBaseline())
                .mapToObj(board.entries()::get)
                .toList();
        return new Block.Tabular(
                new TableBuilder<>(board.units())
                        .text("target", board::name)
                        .forEach(
                                shown,
                                (table, entry) -> table.score(
                                        entry.name(),
                                        Math.min(2, metric.decimals()),
                                        unit -> entry.score(metric, unit::equals)))
                        .build(
                                metric.heading() + " by target, " + board.title(),
                                note
                                        + (shown.size() < board.entries().size()
                                                ? " Only the best pipelines and the baselines are shown."
                                                : "")),
                shading);
    }

    /** The entries to draw for a house: the best by truth, or else by proxy. */
    private static List<Entry> leaders(Ranking board, String house, List<Proxies> proxies, int most) {
        List<Entry> ranked = proxies.stream()
                .filter(each -> !each.hasTruth()
                        && each.house().equals(house)
                        && each.standings().title().equals(board.title()))
                .findFirst()
                .map(Proxies::ranked)
                .orElseGet(() ->
                        board.entries().stream().map(entry -> entry.in(house)).toList());
        List<Entry> contenders =
                ranked.stream().filter(entry -> !entry.isBaseline()).toList();
        return (contenders.isEmpty() ? ranked : contenders).stream().limit(most).toList();
    }

    static Section energy(List<Ranking> boards, List<Proxies> proxies) {
        List<Block> blocks = new ArrayList<>();
        for (Ranking board : boards) {
            List<String> bars = new ArrayList<>();
            List<Function<String, Score>> watts = new ArrayList<>();
            for (String house : board.houses()) {
                String prefix = board.houses().size() > 1 ? house + ": " : "";
                Map<Entry.Unit, DailyTallies> truth = board.best().in(house).pooled(Entry.Basis.TRUTH);
                if (!truth.isEmpty()) {
                    bars.add(prefix + "measured");
                    watts.add(target -> meanWatts(truth.get(new Entry.Unit(house, target)), Tally::truth));
                }
                for (Entry entry : leaders(board, house, proxies, board.houses().size() > 1 ? MAX_BARS : MAX_COLUMNS)) {
                    bars.add(prefix + entry.name());
                    Map<Entry.Unit, DailyTallies> own = entry.pooled(Entry.Basis.TRUTH);
                    watts.add(target -> truth.isEmpty()
                            ? entry.usage(target).meanWatts()
                            : meanWatts(own.get(new Entry.Unit(house, target)), Tally::estimate));
                }
            }
            List<Chart.Data> series = board.targets().stream()
                    .map(target -> Chart.Data.bars(
                            target,
                            watts.stream()
                                    .mapToDouble(bar -> bar.apply(target).value() * 24 / 1000)
                                    .toArray()))
                    .toList();
            blocks.add(Chart.bars(
                    "Energy by target, " + board.title(),
                    board.isScored()
                            ? "Measured, and as the leading pipelines estimate it over the same samples."
                            : "As estimated. There is no ground truth; pipelines are ordered by the proxy error.",
                    Chart.Kind.STACKED_BARS,
                    "kWh per day",
                    bars,
                    series));
        }
        return new Section("Energy", blocks);
    }

    private static Score meanWatts(@Nullable DailyTallies tallies, ToDoubleFunction<Tally> sum) {
        Tally total = tallies == null ? Tally.ZERO : tallies.total();
        return Score.ratio(sum.applyAsDouble(total), (double) total.samples(), "not measured");
    }

    static Section traces(List<Ranking> boards, List<Proxies> proxies) {
        List<Block> blocks = new ArrayList<>();
        for (Ranking board : boards) {
            for (String house : board.houses()) {
                Traces traces = traces(board, house, leaders(board, house, proxies, MAX_LINES));
                blocks.add(blocks.isEmpty() ? traces : new Block.Folded(traces.title(), List.of(traces)));
            }
        }
        return new Section("Traces", blocks);
    }

    private static Traces traces(Ranking board, String house, List<Entry> entries) {
        FinishedCell.Data data = entries.get(0).outcomes().get(0).test();
        Overview measured = Overview.read(data.folder());
        List<Overview> estimated = entries.stream()
                .map(entry -> Overview.read(entry.outcomes().get(0).folder()))
                .toList();
        List<Traces.Panel> panels = new ArrayList<>(List.of(
                new Traces.Panel("mains", List.of(new Traces.Line("measured", measured.peaks(Overview.MAINS), true)))));
        for (String target : board.targets()) {
            List<Traces.Line> lines = new ArrayList<>();
            if (data.summary().usage().containsKey(target)) {
                lines.add(new Traces.Line("measured", measured.peaks(Overview.target(target)), true));
            }
            for (int i = 0; i < entries.size(); i++) {
                lines.add(
                        new Traces.Line(entries.get(i).name(), estimated.get(i).peaks(Overview.target(target)), false));
            }
            panels.add(new Traces.Panel(target, lines));
        }
        return new Traces(
                "Traces in " + house + ", " + board.title(),
                "The leading pipelines with their first seed, from "
                        + Prose.time(data.summary().from()) + " to "
                        + Prose.time(data.summary().to()) + ". Where samples are merged, the peak is kept.",
                measured.grid(),
                panels);
    }

    static Section worstDays(List<Ranking> boards) {
        record Day(Entry.Unit unit, String date, DailyTallies tallies, Tally tally) {
            double mae() {
                return tally.absoluteError() / tally.samples();
            }
        }
        List<Block> blocks = new ArrayList<>();
        for (Ranking board : boards.stream().filter(Ranking::isScored).toList()) {
            Entry best = board.contenders().get(0);
            List<Day> days = new ArrayList<>();
            best.tallies(Entry.Basis.TRUTH, best.seeds().get(0))
                    .forEach((unit, tallies) ->
                            tallies.days().forEach((date, tally) -> days.add(new Day(unit, date, tallies, tally))));
            blocks.add(new Block.Tabular(new TableBuilder<>(days.stream()
                            .sorted(Comparator.comparingDouble(day -> -day.tally.absoluteError()))
                            .limit(WORST_DAYS)
                            .toList())
                    .text("day", Day::date)
                    .text("target", day -> board.name(day.unit))
                    .number("MAE (W)", 1, Day::mae)
                    .number("measured (Wh)", 0, day -> day.tallies.wattHours(day.tally.truth()))
                    .number("estimated (Wh)", 0, day -> day.tallies.wattHours(day.tally.estimate()))
                    .build(
                            "Worst days of " + best.name() + ", " + board.title(),
                            "The days and targets that add most to its error, with the first seed.")));
        }
        return new Section("Worst days", blocks);
    }
}
