package org.nilm.energy.internal.faults;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.energy.internal.plant.ChillerPlant;
import org.nilm.eval.support.run.Cell;
import org.nilm.features.support.table.DerivedColumns;

/** The keys of a {@code faults} study. */
public record FaultsConfig(
        @Help("The simulated plant, used if the data has no path") @Nullable
        ChillerPlant plant,

        @Help("The sampling period; the table's if not given") @Nullable
        Duration period,

        @Help("Where the faults are recorded") Labels labels,

        @Help("Domain features: a formula over the sensors for each name")
        Map<String, String> derived,

        @Help("How far back lags and rolling statistics may reach")
        Duration maxLag,

        @Help("The numbers of features to score") List<Integer> featureCounts,

        @Help("What is held out: chained blocks, whole days, whole episodes, or none; auto chains where that can work")
        FoldScheme folds,

        @Help("Number of consecutive blocks for forward chaining, or the most folds of days or episodes")
        int blocks,

        @Help("Most training rows; beyond it the largest classes are thinned at random")
        int maxRows,

        @Help("Most training rows on which the settings are searched")
        int searchRows,

        @Help("The options of the classifier 'tuned'; its 'select' is the saved detector's number of features")
        Tuned method,

        @Help("The seed of thinning and of the search") long seed,
        Origin origin) {
    private static final int USUAL_SELECTION = 8;

    public FaultsConfig {
        Optional.ofNullable(period).ifPresent(given -> Require.positive("period", given));
        DerivedColumns.checkSyntax("derived", derived);
        Require.positive("max-lag", maxLag);
        featureCounts.forEach(count -> Require.atLeast("feature-counts", count, 1));
        Require.between("blocks", blocks, 2, 1000);
        Require.between("max-rows", maxRows, 50, 1_000_000);
        Require.between("search-rows", searchRows, 50, 1_000_000);
    }

    public FaultsConfig() {
        this(
                null,
                null,
                new Labels(),
                Map.of(),
                Duration.ofHours(1),
                List.of(1, 2, 4, 8, 16, 32),
                FoldScheme.AUTO,
                12,
                2000,
                300,
                new Tuned(),
                1,
                Origin.of("the config"));
    }

    /** The number of features that the saved detector has, and at which the two sets are compared. It is fixed before any score is seen. */
    public int selected(int sensors) {
        return Objects.requireNonNullElse(method.select(), Math.min(USUAL_SELECTION, sensors));
    }

    /** The numbers of features to score. The original set ends at all its sensors, and the derived one is scored there too. */
    List<Integer> counts(FeatureSet set, int sensors) {
        return Stream.concat(featureCounts.stream(), Stream.of(selected(sensors), sensors))
                .filter(count -> set == FeatureSet.DERIVED || count <= sensors)
                .distinct()
                .sorted()
                .toList();
    }

    /** All that decides what is learnt from given rows. */
    String learningIdentity() {
        return derived + " " + maxLag + " " + maxRows + " " + searchRows + " " + folds + " " + Cell.identityOf(method)
                + " seed " + seed;
    }

    FaultsConfig withFolds(FoldScheme chosen) {
        return new FaultsConfig(
                plant,
                period,
                labels,
                derived,
                maxLag,
                featureCounts,
                chosen,
                blocks,
                maxRows,
                searchRows,
                method,
                seed,
                origin);
    }
}
