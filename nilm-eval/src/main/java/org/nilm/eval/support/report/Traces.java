package org.nilm.eval.support.report;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Grid;

/**
 * Zoomable plots of power over one stretch of time, which zoom together. Where a report would grow too large, samples
 * are merged into their peaks.
 *
 * @param grid the clock of every line
 */
public record Traces(String title, String caption, Grid grid, List<Panel> panels) implements Block {
    public record Panel(String title, List<Line> lines) {
        /** What is drawn at first. Of more than two lines only the first estimate is, since the others would cover it. */
        List<Line> shown() {
            int firstEstimate = lines.stream().map(Line::measured).toList().indexOf(false);
            return IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).measured() || lines.size() <= 2 || i == firstEstimate)
                    .mapToObj(lines::get)
                    .toList();
        }
    }

    /** Watts, NaN in gaps. A measured line is drawn as a grey area behind the others. */
    public record Line(String name, float[] watts, boolean measured) {}

    /** A stretch of time in some traces. */
    public record Link(Traces traces, Instant from, Instant to) {}
}
