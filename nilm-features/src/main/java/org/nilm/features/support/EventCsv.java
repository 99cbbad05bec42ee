package org.nilm.features.support;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.support.output.CsvText;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.EventStream;
import org.nilm.events.support.Edges;

/** Writes a house's events, and their features if any are wanted. It holds a chunk of the house at a time. */
public final class EventCsv {
    private static final int DECIMALS = 4;

    private final HouseSource source;
    private final Grid grid;
    private final FeatureSets features;
    private final Selection selection;
    private final List<Channel> further;
    private final Duration reach;
    private final int chunkSamples;
    /** Events that are yet to be written, after those that still matter to their features. */
    private final List<Event> recent = new ArrayList<>();

    private int written;

    public EventCsv(HouseSource source, Grid grid, FeatureSets features, int chunkSamples) {
        this.source = source;
        this.grid = grid;
        this.features = features;
        this.further = Edges.furtherChannels(source.info().channels());
        this.selection = Selection.of(
                features.extractors().isEmpty() ? further : source.info().channels(), List.of());
        this.reach = features.reach(grid.period());
        this.chunkSamples = chunkSamples;
    }

    /** Returns the number of events. */
    public long write(Detector.Fitted detector, Writer out, Progress progress) throws IOException {
        List<String> names = new ArrayList<>(List.of("time", "delta_w"));
        further.forEach(channel -> names.add("delta_" + channel.label()));
        names.addAll(features.columns(read(0, 1)));
        out.write(CsvText.header(names));

        EventStream stream = new EventStream(detector);
        long count = 0;
        for (Grid chunk : grid.chunks(chunkSamples)) {
            recent.addAll(stream.accept(source.read(chunk, selection).mains()));
            if (!recent.isEmpty()) {
                count += writeUntil(recent.get(recent.size() - 1).onset().minus(reach), out);
            }
            progress.update(
                    "Finding events in " + source.info().name(),
                    grid.indexOf(chunk.range().to()),
                    grid.size());
        }
        recent.addAll(stream.finish());
        return count + writeUntil(Instant.MAX, out);
    }

    /** Writes the events that end before a time, in batches that span a chunk at most. */
    private int writeUntil(Instant limit, Writer out) throws IOException {
        int count = 0;
        while (written < recent.size() && recent.get(written).end().isBefore(limit)) {
            Event first = recent.get(written);
            int to = written + 1;
            while (to < recent.size()
                    && recent.get(to).end().isBefore(limit)
                    && grid.indexOf(recent.get(to).end()) - grid.indexOf(first.end()) < chunkSamples) {
                to++;
            }
            List<double[]> rows = rows(written, to);
            for (int index = written; index < to; index++) {
                out.write(line(recent.get(index), rows.get(index - written)));
            }
            count += to - written;
            Instant stale = recent.get(to - 1).onset().minus(reach);
            int size = recent.size();
            recent.removeIf(event -> event.end().isBefore(stale));
            written = to - (size - recent.size());
        }
        return count;
    }

    private List<double[]> rows(int from, int to) {
        if (features.extractors().isEmpty()) {
            return Collections.nCopies(to - from, new double[0]);
        }
        Instant earliest = recent.get(from).onset().minus(reach);
        Instant latest = recent.get(to - 1).end().plus(reach);
        int first = from;
        int last = to;
        while (first > 0 && !recent.get(first - 1).end().isBefore(earliest)) {
            first--;
        }
        while (last < recent.size() && !recent.get(last).onset().isAfter(latest)) {
            last++;
        }
        Mains mains = read(
                Math.min(grid.indexOf(earliest), grid.indexOf(recent.get(first).onset()) - 1),
                Math.max(grid.indexOf(latest), grid.indexOf(recent.get(last - 1).end())) + 1);
        return Arrays.asList(features.rows(mains, recent.subList(first, last))).subList(from - first, to - first);
    }

    private Mains read(long from, long to) {
        return source.read(grid.slice((int) Math.max(0, from), (int) Math.min(grid.size(), to)), selection)
                .mains();
    }

    private String line(Event event, double[] row) {
        StringBuilder line = new StringBuilder().append(event.time());
        append(line, event.watts());
        further.forEach(channel -> append(line, event.step(channel)));
        Arrays.stream(row).forEach(value -> append(line, value));
        return line.append('\n').toString();
    }

    private static void append(StringBuilder line, double value) {
        line.append(',');
        if (Double.isFinite(value)) {
            // Digits beyond a float's are the noise of subtracting floats.
            line.append(BigDecimal.valueOf(value)
                    .round(MathContext.DECIMAL32)
                    .setScale(DECIMALS, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString());
        }
    }
}
