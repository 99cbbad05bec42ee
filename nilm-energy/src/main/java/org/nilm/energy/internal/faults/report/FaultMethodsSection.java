package org.nilm.energy.internal.faults.report;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Options;
import org.nilm.energy.internal.faults.DetectorHeader;
import org.nilm.energy.internal.faults.FaultsConfig;
import org.nilm.energy.internal.faults.FeatureSet;
import org.nilm.energy.internal.faults.FoldResult;
import org.nilm.energy.internal.faults.FoldScheme;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Section;

/** How labels, features and classifiers were made, with the values of this run. */
record FaultMethodsSection(FaultsConfig config, DetectorHeader dossier, List<FoldResult> folds) {
    Section section() {
        Tuned method = config.method();
        boolean logged = dossier.simulated() || config.labels().log() != null;
        IntSummaryStatistics candidates = folds.stream()
                .filter(fold -> fold.set() == FeatureSet.DERIVED)
                .mapToInt(FoldResult::candidates)
                .summaryStatistics();
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Paragraph("Labels come from "
                        + (logged
                                ? "a status log"
                                : "the column '" + config.labels().column() + "'") + ", widened by "
                        + Durations.format(config.labels().bandFor(logged))
                        + " at each end. The original features are the "
                        + dossier.sensors().size()
                        + " sensors. The derived set adds " + config.derived().size()
                        + " formulas and, for sensors and formulas alike, lags of up to "
                        + Durations.format(config.maxLag())
                        + " in the order that AIC and BIC choose, with a rolling mean and deviation: up to "
                        + candidates.getMax() + " features."),
                new Block.Paragraph(division() + " Lag orders, weights, the mRMR ranking (" + method.scheme()
                        + "), scaling and the search are fitted anew in "
                        + "each fold. Class weights have the strength " + Numbers.plain(method.balance())
                        + ", and the newest row weighs " + Numbers.plain(method.recency())
                        + " times the oldest. The classifier is " + Options.brief(Options.choice(method.classifier()))
                        + "; " + method.trials()
                        + " random settings are tried beside these, by forward chaining over " + method.blocks()
                        + " blocks of the training rows. Folds share "
                        + "training rows and one seed is run, so the p-values are only a guide."),
                new Block.Paragraph(thinning())));
        if (!config.derived().isEmpty()) {
            blocks.add(new Block.Code(config.derived().entrySet().stream()
                    .map(formula -> formula.getKey() + " = " + formula.getValue())
                    .collect(Collectors.joining("\n"))));
        }
        blocks.add(new Block.Bullets(Options.components(Options.with(method, "select", "1")).stream()
                .flatMap(component -> component.citations().stream())
                .distinct()
                .toList()));
        return new Section("Methods", blocks);
    }

    private String division() {
        return config.folds() == FoldScheme.DAYS || config.folds() == FoldScheme.EPISODES
                ? "Whole " + (config.folds() == FoldScheme.DAYS ? "days" : "fault episodes and normal days")
                        + " are dealt, class by class, into "
                        + folds.stream().map(FoldResult::block).distinct().count()
                        + " blocks, and each is tested on what was learnt from all others, earlier and later."
                : "The labelled rows are cut into " + config.blocks()
                        + " consecutive blocks, and each after the first is tested on what was learnt from those before it.";
    }

    private String thinning() {
        long thinned = folds.stream()
                .filter(fold -> fold.keptRows() < fold.trainingRows())
                .map(FoldResult::block)
                .distinct()
                .count();
        int most = folds.stream().mapToInt(FoldResult::keptRows).max().orElse(0);
        String own = Optional.ofNullable(
                        Options.settings(config.method().classifier()).entries().get("max-rows"))
                .map(Options::brief)
                .filter(limit -> Integer.parseInt(limit) < most)
                .map(limit -> " The classifier itself is fitted on at most " + limit + " of them.")
                .orElse("");
        return (thinned == 0
                        ? "Selection and training use every training row."
                        : "In " + thinned + " folds the training rows were thinned at random to " + config.maxRows()
                                + ", from the largest classes first; each class keeps its weight.")
                + own
                // Runs of release 0.1.0, which name no folds, searched on all rows.
                + (config.folds() != FoldScheme.AUTO && config.searchRows() < most
                        ? " The search uses " + config.searchRows() + " of them."
                        : "")
                + " Every test row is scored.";
    }
}
