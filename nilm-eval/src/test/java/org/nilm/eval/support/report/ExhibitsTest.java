package org.nilm.eval.support.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Table;

class ExhibitsTest {
    private static Table table(double[]... rows) {
        return new TableBuilder<>(List.of(rows))
                .text("name", row -> "row")
                .forEach(
                        IntStream.range(0, rows[0].length).boxed().toList(),
                        (table, column) -> table.number("column " + column, 1, row -> row[column]))
                .build("Title", "Note.");
    }

    @Test
    void latexSetsTheBestInBoldAndValuesThatPrintAlikeTie() {
        Table table = table(new double[] {1.01, 5, 3}, new double[] {1.04, 7, 3}, new double[] {2, Double.NaN, 3});
        Best best = Best.inColumns(table, heading -> heading.endsWith("0") ? Best.Better.LOWER : Best.Better.HIGHER);

        assertThat(Latex.table(new Block.Tabular(table, best), "Title", "label"))
                .contains(
                        "row & \\textbf{1.0} & 5.0 & 3.0 ",
                        "row & \\textbf{1.0} & \\textbf{7.0} & 3.0 ",
                        "row & 2.0 & n/a & 3.0 ");
    }

    @Test
    void theMarkOfSimulatedDataKeepsItsReleasedPlace() {
        Document document = new Document("", true, new Report(List.of(), List.of(), List.of(), Map.of()));
        Table marked = document.marked(new TableBuilder<>(List.of("x"))
                .text("reason", row -> row)
                .text("leaderboard", row -> row)
                .build("", ""));

        assertThat(marked.columns()).containsExactly("reason", "data", "leaderboard");
        assertThat(marked.rows().get(0)).extracting(Table.Value::text).containsExactly("x", "simulated", "x");
    }

    @Test
    void aColumnWithoutValuesGivesWayToItsReasonAndSuchATableIsEmpty() {
        TableLayout layout = new TableLayout(table(new double[] {1, Double.NaN}));

        assertThat(layout.parts()).containsExactly(List.of(0, 1));
        assertThat(layout.note()).isEqualTo("Note. No column 1 is given: not a finite number.");
        assertThat(layout.isEmpty()).isFalse();
        assertThat(new TableLayout(table(new double[] {Double.NaN})).isEmpty()).isTrue();
    }

    @Property(seed = "1")
    void aWideTableIsCutIntoPartsThatFitAndLoseNothing(@ForAll @Size(min = 1, max = 70) List<Integer> values) {
        TableLayout layout = new TableLayout(
                table(values.stream().mapToDouble(value -> value).toArray()));

        assertThat(layout.parts())
                .allMatch(part -> part.get(0) == 0
                        && part.stream().mapToInt(layout::width).sum() <= 128);
        assertThat(layout.parts().stream().flatMap(part -> part.stream().skip(1)))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, values.size()).boxed().toList());
    }

    private static Chart chart(Collection<Integer> names) {
        return Chart.xy(
                "Chart",
                "",
                Chart.Kind.LINES,
                Chart.Axis.of("x"),
                Chart.Axis.of("y"),
                names.stream()
                        .map(name -> Chart.Data.of("p" + name, new double[] {1, 2}, new double[] {1, 2}))
                        .toList());
    }

    private static Document document(List<Block> blocks) {
        return new Document("", false, new Report(List.of(), List.of(), List.of(new Section("", blocks)), Map.of()));
    }

    @Test
    void aSeriesKeepsItsColourFromFigureToFigure() {
        Chart alone = chart(List.of(2));
        Traces traces = new Traces(
                "",
                "",
                new Grid(Instant.EPOCH, Duration.ofMinutes(1), 1),
                List.of(new Traces.Panel("", List.of(new Traces.Line("p2", new float[1], false)))));
        Colours colours = new Colours(document(List.of(chart(List.of(1, 2)), alone, traces)));

        assertThat(Charts.of(alone, colours).getXYPlot().getRenderer().getSeriesPaint(0))
                .isEqualTo(Palette.color(0xD55E00));
        assertThat(TraceData.of(List.of(traces), colours)
                        .get(0)
                        .panels()
                        .get(0)
                        .lines()
                        .get(0)
                        .colour())
                .isEqualTo("#d55e00");
    }

    @Property(seed = "1")
    void noTwoSeriesOfAFigureShareAColour(
            @ForAll @Size(max = 6) List<@Size(max = 12) Set<@IntRange(max = 20) Integer>> figures) {
        Colours colours = new Colours(
                document(figures.stream().<Block>map(ExhibitsTest::chart).toList()));

        figures.forEach(names -> assertThat(names.stream().map(name -> Palette.series(colours.index("p" + name))))
                .doesNotHaveDuplicates());
    }
}
