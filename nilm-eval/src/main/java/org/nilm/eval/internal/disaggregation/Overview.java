package org.nilm.eval.internal.disaggregation;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Series;
import org.nilm.data.State;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.report.Peaks;

/** Traces shortened to a size that a report can show: the peak and the mean of each of at most 131,072 bins. */
public final class Overview {
    public static final String MAINS = "mains";

    private static final String FILE = "overview.zip";
    private static final int MAX_BINS = 1 << 17;

    private final Grid grid;
    private final State state;

    private Overview(Grid grid, State state) {
        this.grid = grid;
        this.state = state;
    }

    record Header(long startMillis, long periodMillis, int bins) {}

    public static Overview read(Path cell) {
        try {
            ArrayArchive archive = ArrayArchive.read(cell.resolve(FILE));
            Header header = Json.parse(archive.header(), Header.class);
            return new Overview(
                    new Grid(
                            Instant.ofEpochMilli(header.startMillis),
                            Duration.ofMillis(header.periodMillis),
                            header.bins),
                    archive.state());
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read " + cell.resolve(FILE) + ": " + AtomicFiles.reason(e)
                            + ". Delete its folder and run again.",
                    e);
        }
    }

    /** The name of a target's trace, which cannot clash with {@link #MAINS}. */
    public static String target(String name) {
        return "target " + name;
    }

    public Grid grid() {
        return grid;
    }

    public boolean has(String name) {
        return state.texts("names").contains(name);
    }

    public float[] peaks(String name) {
        return state.child("trace", state.texts("names").indexOf(name)).floats("peaks");
    }

    public float[] means(String name) {
        State trace = state.child("trace", state.texts("names").indexOf(name));
        return trace.floats(trace.has("means") ? "means" : "peaks");
    }

    /** Builds an overview from chunks. */
    static final class Builder {
        private final Grid full;
        private final int factor;
        private final Grid bins;
        private final Map<String, Trace> traces = new LinkedHashMap<>();

        private record Trace(float[] peaks, double[] sums, int[] counts) {}

        Builder(Grid full) {
            this.full = full;
            this.factor = Math.max(1, (full.size() - 1) / MAX_BINS + 1);
            this.bins = new Grid(full.start(), full.period().multipliedBy(factor), (full.size() - 1) / factor + 1);
        }

        void add(String name, Grid chunk, float[] watts) {
            Trace trace = traces.computeIfAbsent(
                    name,
                    unused -> new Trace(Series.missing(bins).values(), new double[bins.size()], new int[bins.size()]));
            int offset = (int) full.indexOf(chunk.start());
            for (int i = 0; i < watts.length; i++) {
                if (!Float.isNaN(watts[i])) {
                    int bin = (offset + i) / factor;
                    trace.peaks[bin] = Peaks.larger(trace.peaks[bin], watts[i]);
                    trace.sums[bin] += watts[i];
                    trace.counts[bin]++;
                }
            }
        }

        void write(Path cell) {
            State state = new State();
            state.put("names", List.copyOf(traces.keySet()));
            int index = 0;
            for (Trace trace : traces.values()) {
                State own = state.child("trace", index++);
                own.put("peaks", trace.peaks);
                if (factor > 1) {
                    float[] means = new float[bins.size()];
                    for (int bin = 0; bin < means.length; bin++) {
                        means[bin] = (float) (trace.sums[bin] / trace.counts[bin]);
                    }
                    own.put("means", means);
                }
            }
            ArrayArchive.write(
                    cell.resolve(FILE),
                    new Header(bins.millisAt(0), bins.period().toMillis(), bins.size()),
                    state);
        }
    }
}
