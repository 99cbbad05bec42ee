package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nilm.data.Table;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Section;

/** What the models say of themselves: event confusion, clusters, weights and learning curves. */
final class ModelSection {
    private static final int MAX_ENTRIES = 8;

    private ModelSection() {}

    static Section of(List<Ranking> boards) {
        List<Block> blocks = new ArrayList<>();
        boolean confusionShown = false;
        // Tasks and settings share models, or parts of them.
        Set<String> models = new HashSet<>();
        Set<Table> tables = new HashSet<>();
        for (Ranking board : boards) {
            List<Block> own = new ArrayList<>();
            for (Entry entry : board.contenders().stream().limit(MAX_ENTRIES).toList()) {
                String whose = entry.name() + ", " + board.title()
                        + (board.houses().size() > 1
                                ? ", as tested in " + entry.first().house()
                                : "");
                for (Table table :
                        entry.first().learnt().stream().filter(tables::add).toList()) {
                    boolean confusion = table.title().startsWith("Event confusion");
                    Block block = new Block.Tabular(
                            new Table(table.title() + ": " + whose, table.note(), table.columns(), table.rows()),
                            confusion ? Block.Shading.BY_ROW : Block.Shading.NONE);
                    if (confusion && !confusionShown) {
                        blocks.add(0, block);
                        confusionShown = true;
                    } else {
                        own.add(block);
                    }
                }
                if (!entry.first().curves().isEmpty()
                        && models.add(entry.first().model())) {
                    own.add(Chart.xy(
                            "Learning curves: " + whose,
                            "With the first seed. Validation data is cut from the training range.",
                            Chart.Kind.LINES,
                            Chart.Axis.of("training step"),
                            Chart.Axis.log("loss"),
                            entry.first().curves().stream()
                                    .map(curve -> Chart.Data.of(curve.name(), curve.steps(), curve.losses()))
                                    .toList()));
                }
            }
            blocks.add(new Block.Folded("More on " + board.title(), own));
        }
        return new Section("What the models learnt", blocks);
    }
}
