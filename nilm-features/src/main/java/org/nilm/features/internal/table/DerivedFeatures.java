package org.nilm.features.internal.table;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.internal.events.FeatureSets;
import org.nilm.features.internal.events.StepFeatures;

/** Other feature sets, with {@link DerivedColumns} of theirs. */
@AutoService(FeatureExtractor.class)
public record DerivedFeatures(
        @Help("The feature sets whose columns are kept, and which the formulas may use")
        List<FeatureExtractor> from,

        @Help("A formula by the name of each new column, such as ratio: overshoot_w / step_w")
        Map<String, String> columns)
        implements FeatureExtractor {
    public DerivedFeatures {
        from = List.copyOf(from);
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        Require.that(!from.isEmpty(), "from", "must name at least one feature set, such as [step]");
        DerivedColumns.checkSyntax("columns", columns);
    }

    public DerivedFeatures() {
        this(List.of(new StepFeatures()), Map.of());
    }

    @Override
    public String name() {
        return "derived";
    }

    @Override
    public String summary() {
        return "Other feature sets, with the sums, differences and ratios of their columns that you declare";
    }

    @Override
    public FeatureExtractor fit(List<Mains> training) {
        return new DerivedFeatures(new FeatureSets(from).fit(training).extractors(), columns);
    }

    @Override
    public void save(State state) {
        new FeatureSets(from).save(state);
    }

    @Override
    public FeatureExtractor load(State state) {
        return new DerivedFeatures(new FeatureSets(from).load(state).extractors(), columns);
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        FeatureSets sets = new FeatureSets(from);
        FeatureTable table = new FeatureTable(sets.columns(mains), sets.rows(mains, events));
        return new DerivedColumns("columns", columns, table.columns()).extend(table);
    }

    @Override
    public Duration reach(Duration period) {
        return new FeatureSets(from).reach(period);
    }
}
