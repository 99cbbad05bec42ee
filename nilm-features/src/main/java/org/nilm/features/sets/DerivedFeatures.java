package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.FeatureSets;
import org.nilm.features.support.table.DerivedColumns;

/**
 * Other feature sets, with further columns that are arithmetic on theirs:
 *
 * <pre>
 * new DerivedFeatures()
 *     .withFrom(List.of(new StepFeatures(), new TransientFeatures()))
 *     .withColumns(Map.of("ratio", "overshoot_w / step_w"))
 * </pre>
 *
 * <p>Source: the features from expert knowledge in chapter 3 of R. L. Hu, Machine learning to scale fault detection in
 * smart energy generation and building systems, PhD thesis, University of California, Berkeley, 2016.
 */
@AutoService(FeatureExtractor.class)
public final class DerivedFeatures extends Configurable<DerivedFeatures> implements FeatureExtractor {

    @Help("The feature sets whose columns are kept, and which the formulas may use")
    private List<FeatureExtractor> from = List.of(new StepFeatures());

    @Help("A formula by the name of each new column, such as ratio: overshoot_w / step_w")
    private Map<String, String> columns = Map.of();

    /** The default options. */
    public DerivedFeatures() {}

    @Override
    protected void check() {
        from = List.copyOf(from);
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        Require.that(!from.isEmpty(), "from", "must name at least one feature set, such as [step]");
        DerivedColumns.checkSyntax("columns", columns);
    }

    /** The feature sets whose columns are kept, and which the formulas may use. */
    public List<FeatureExtractor> from() {
        return from;
    }

    /** A copy with {@link #from()} changed. */
    public DerivedFeatures withFrom(List<? extends FeatureExtractor> from) {
        return with(copy -> copy.from = List.copyOf(from));
    }

    /** A formula by the name of each new column, such as ratio: overshoot_w / step_w. */
    public Map<String, String> columns() {
        return columns;
    }

    /** A copy with {@link #columns()} changed. */
    public DerivedFeatures withColumns(Map<String, String> columns) {
        return with(copy -> copy.columns = columns);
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
        return withFrom(new FeatureSets(from).fit(training).extractors());
    }

    @Override
    public void save(State state) {
        new FeatureSets(from).save(state);
    }

    @Override
    public FeatureExtractor load(State state) {
        return withFrom(new FeatureSets(from).load(state).extractors());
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
