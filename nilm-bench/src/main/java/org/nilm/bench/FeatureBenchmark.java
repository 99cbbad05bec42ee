package org.nilm.bench;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.options.Components;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.window.WindowFeatures;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The features of all events of mains at 1 Hz, and the window features of every tenth sample, as the trees use them. */
@State(Scope.Thread)
public class FeatureBenchmark extends PerSample {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final int STRIDE = 10;

    private final Mains mains = SimulatedHouse.mains(PERIOD);
    private final List<Event> events = ((Detector.Fitted) new Threshold()::scan).detect(mains);

    /** A feature set with its default options. */
    @State(Scope.Thread)
    public static class Chosen {
        @Param({"step", "transient", "steady-state", "context", "history"})
        public String name = "";
    }

    @Benchmark
    public double floor() {
        return SimulatedHouse.sum(mains.power());
    }

    @Benchmark
    public FeatureTable ofEvents(Chosen set) {
        return Components.named(FeatureExtractor.class, set.name).extract(mains, events);
    }

    @Benchmark
    public void ofWindows(Blackhole sink) {
        WindowFeatures features = new WindowFeatures(PERIOD, List.of());
        WindowFeatures.Rows rows = features.over(mains);
        float[] row = new float[features.names().size()];
        for (int sample = 0; sample < mains.size(); sample += STRIDE) {
            rows.fill(sample, row);
            sink.consume(row);
        }
    }
}
