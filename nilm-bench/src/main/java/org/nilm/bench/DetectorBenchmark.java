package org.nilm.bench;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Glr;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each detector, after training, from mains at 1 Hz to a list of events. */
@State(Scope.Thread)
public class DetectorBenchmark extends PerSample {
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private final Mains mains = SimulatedHouse.mains(PERIOD);

    /** A detector with its default options. */
    @State(Scope.Thread)
    public static class Chosen {
        @Param({"threshold", "cusum", "steady-state", "matched-filter"})
        public String name = "";

        Detector.Fitted fitted = new Glr()::scan;

        @Setup
        public void fit() {
            fitted = Components.named(Detector.class, name).fit(SimulatedHouse.training(PERIOD));
        }
    }

    /** The window of {@code glr}. */
    @State(Scope.Thread)
    public static class Window {
        @Param({"3s", "9s", "60s", "10min", "1h"})
        public String window = "";
    }

    @Benchmark
    public double floor() {
        return SimulatedHouse.sum(mains.power());
    }

    @Benchmark
    public List<Event> detect(Chosen detector) {
        return detector.fitted.detect(mains);
    }

    @Benchmark
    public List<Event> glr(Window chosen) {
        Detector.Fitted glr = Options.with(new Glr(), "window", chosen.window)::scan;
        return glr.detect(mains);
    }
}
