package org.nilm.eval.internal.disaggregation.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.internal.disaggregation.Overview;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.report.Traces;

/** The traces of each board, and the worst days that open them. */
final class TraceSection {
    private static final int MAX_RANGES = 6;
    private static final int MAX_LINES = 3;
    private static final int WORST_DAYS = 5;

    private final Standings board;
    private final Entry leader;

    /** By the label of the test range. */
    private final Map<String, Traces> drawn = new LinkedHashMap<>();

    private record Day(Entry.Unit unit, String date, DailyTallies tallies, Tally tally) {}

    private TraceSection(Standings board) {
        this.board = board;
        this.leader = board.first().contenders().get(0);
    }

    static List<Section> of(List<Standings> boards) {
        List<Block> worst = new ArrayList<>();
        List<Block> traces = new ArrayList<>();
        for (Standings board : boards) {
            TraceSection section = new TraceSection(board);
            worst.add(section.worstDays());
            List<FinishedCell> ranges = firstSeed(section.leader);
            ranges.stream()
                    .takeWhile(unused -> section.drawn.size() < MAX_RANGES)
                    .forEach(section::traces);
            List<Block> own = new ArrayList<>();
            ranges.stream()
                    .map(range -> section.drawn.get(range.result().data()))
                    .filter(Objects::nonNull)
                    .forEach(own::add);
            if (traces.isEmpty()) {
                traces.add(own.remove(0));
            }
            if (section.drawn.size() < ranges.size()) {
                own.add(new Block.Paragraph(section.drawn.size() + " of " + ranges.size()
                        + " test ranges are drawn. cells.csv names the estimates of all."));
            }
            traces.add(new Block.Folded("More on " + board.title(), own));
        }
        return List.of(new Section("Worst days", worst), new Section("Traces", traces));
    }

    private static List<FinishedCell> firstSeed(Entry entry) {
        long seed = entry.seeds().get(0);
        return entry.outcomes().stream()
                .filter(cell -> cell.result().seed() == seed)
                .toList();
    }

    private Block worstDays() {
        List<Day> days = new ArrayList<>();
        leader.tallies(Entry.Basis.TRUTH, leader.seeds().get(0))
                .forEach((unit, tallies) ->
                        tallies.days().forEach((date, tally) -> days.add(new Day(unit, date, tallies, tally))));
        List<Day> worst = days.stream()
                .sorted(Comparator.comparingDouble(day -> -day.tally.absoluteError()))
                .limit(WORST_DAYS)
                .toList();
        boolean several = board.all().houses().size() > 1;
        return new Block.Tabular(
                new TableBuilder<>(worst)
                        .text("day", Day::date)
                        .text("target", day -> day.unit.target() + (several ? ", " + day.unit.house() : ""))
                        .number("MAE (W)", 1, day -> day.tally.absoluteError() / day.tally.samples())
                        .number("measured (Wh)", 0, day -> day.tallies.wattHours(day.tally.truth()))
                        .number("estimated (Wh)", 0, day -> day.tallies.wattHours(day.tally.estimate()))
                        .build(
                                "Worst days of " + leader.name() + ", " + board.title(),
                                "The days and targets that add most to its error, with the first seed."),
                Block.Shading.NONE,
                Best.NONE,
                worst.stream().map(this::link).toList());
    }

    private Traces.Link link(Day day) {
        FinishedCell range = firstSeed(leader.in(day.unit.house())).stream()
                .filter(cell -> Optional.ofNullable(cell.result().scores().get(day.unit.target()))
                        .filter(own -> own.tallies().days().containsKey(day.date))
                        .isPresent())
                .findFirst()
                .orElseThrow();
        ZonedDateTime start = LocalDate.parse(day.date)
                .atStartOfDay(ZoneId.of(range.test().summary().zone()));
        return new Traces.Link(
                traces(range), start.toInstant(), start.plusDays(1).toInstant());
    }

    private Traces traces(FinishedCell range) {
        return drawn.computeIfAbsent(range.result().data(), unused -> draw(range));
    }

    private Traces draw(FinishedCell range) {
        String house = range.result().house();
        DataResult data = range.test().summary();
        Overview measured = Overview.read(range.test().folder());
        Entry first = board.first().isScored()
                ? leader
                : TargetSections.Order.of(board, List.of(house)).entries().get(0);
        Map<String, Overview> estimates = new HashMap<>();
        List<Traces.Panel> panels = new ArrayList<>(List.of(
                new Traces.Panel("mains", List.of(new Traces.Line("measured", measured.peaks(Overview.MAINS), true)))));
        for (String target : board.first().targets()) {
            List<Traces.Line> lines = new ArrayList<>();
            if (data.usage().containsKey(target)) {
                lines.add(new Traces.Line("measured", measured.peaks(Overview.target(target)), true));
            }
            List<Entry> others = board.all().contenders().stream()
                    .filter(entry ->
                            entry.targets().contains(target) && !entry.name().equals(first.name()))
                    .toList();
            Stream.concat(Stream.of(first), Evidence.of(board, new Entry.Unit(house, target)).sorted(others).stream())
                    .limit(MAX_LINES)
                    .forEach(entry -> lines.add(new Traces.Line(
                            entry.name(),
                            estimates
                                    .computeIfAbsent(entry.name(), unused -> overview(entry, range))
                                    .peaks(Overview.target(target)),
                            false)));
            panels.add(new Traces.Panel(target, lines));
        }
        boolean folds = firstSeed(leader.in(house)).size() > 1;
        return new Traces(
                "Traces in " + house + (folds ? " from " + Prose.time(data.from()) : "") + ", " + board.title(),
                "The leading pipelines with their first seed, from " + Prose.time(data.from()) + " to "
                        + Prose.time(data.to()) + ". Where samples are merged, the peak is kept.",
                measured.grid(),
                panels);
    }

    private static Overview overview(Entry entry, FinishedCell range) {
        return Overview.read(firstSeed(entry).stream()
                .filter(cell -> cell.result().data().equals(range.result().data()))
                .findFirst()
                .orElseThrow()
                .folder());
    }
}
