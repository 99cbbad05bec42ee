package example;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.Event;

/** A detector. The record's fields are its options, and the constructor without arguments gives their defaults. */
public record Jump(@Help("The smallest jump, in W") double minStep) implements Detector {
    public Jump {
        Require.positive("min-step", minStep);
    }

    public Jump() {
        this(60);
    }

    @Override
    public String name() {
        return "jump";
    }

    @Override
    public String summary() {
        return "Reports every large difference between two neighbouring samples";
    }

    @Override
    public Scan scan(Duration period) {
        return new Scan() {
            // Kept between chunks, so that a jump on their border is found.
            private float previous = Float.NaN;

            @Override
            public List<Event> accept(Mains chunk) {
                List<Event> events = new ArrayList<>();
                float[] watts = chunk.power();
                for (int i = 0; i < watts.length; i++) {
                    if (Math.abs(watts[i] - previous) >= minStep) {
                        events.add(new Event(chunk.grid().timeAt(i), watts[i] - previous));
                    }
                    previous = watts[i];
                }
                return events;
            }
        };
    }
}
