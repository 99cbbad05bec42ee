package org.nilm.features.internal.events;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.events.Event;
import org.nilm.events.internal.Edges;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;

/** The steps that the detector measured. */
@AutoService(FeatureExtractor.class)
public record StepFeatures() implements FeatureExtractor {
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
