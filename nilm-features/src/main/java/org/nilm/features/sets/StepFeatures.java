package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.options.Configurable;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;

/**
 * The steps that the detector measured: ΔP in total power, ln(1 + |ΔP|), and the step in reactive power and in each
 * phase where the meter has them.
 *
 * <p>These are the edges of G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992.
 *
 * <p>Its columns are these, where a {@code log_} column is ln(1 + size):
 *
 * <ul>
 *   <li>{@code step_w}, {@code log_step_w}: The detector's step in total power.
 *   <li>{@code step_reactive}, {@code step_active_l1}, ...: Its step in each further channel.
 * </ul>
 */
@AutoService(FeatureExtractor.class)
public final class StepFeatures extends Configurable<StepFeatures> implements FeatureExtractor {
    public StepFeatures() {}

    @Override
    public String name() {
        return "step";
    }

    @Override
    public String summary() {
        return "The size of the step in total power and in each further channel";
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        Columns columns = new Columns()
                .add("step_w", row -> events.get(row).watts())
                .add("log_step_w", row -> Math.log1p(Math.abs(events.get(row).watts())));
        for (Channel channel : Edges.furtherChannels(mains)) {
            columns.add("step_" + channel.label(), row -> events.get(row).step(channel));
        }
        return columns.table(events.size());
    }

    @Override
    public Duration reach(Duration period) {
        return period;
    }
}
