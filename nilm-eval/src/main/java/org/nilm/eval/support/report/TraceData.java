package org.nilm.eval.support.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/** Packs a report's traces for its page: whole watts as 32-bit differences, deflated, in Base64. */
final class TraceData {
    /** What all traces together may take, so that the page stays under 10 MB. */
    private static final int BUDGET_CHARACTERS = 6_000_000;

    private static final int MAX_POINTS = 1 << 17;
    private static final int GAP = Integer.MIN_VALUE;

    private TraceData() {}

    record Line(String name, String colour, boolean measured, boolean shown, String data) {}

    record Panel(String title, List<Line> lines) {}

    record Plot(long startMillis, long periodMillis, List<Panel> panels) {}

    /** The plots at the finest resolution that fits. */
    static List<Plot> of(List<Traces> all, Colours colours) {
        for (int points = MAX_POINTS; ; points /= 2) {
            int limit = points;
            List<Plot> plots =
                    all.stream().map(traces -> plot(traces, limit, colours)).toList();
            long size = plots.stream()
                    .flatMap(plot -> plot.panels().stream())
                    .flatMap(panel -> panel.lines().stream())
                    .mapToLong(line -> line.data().length())
                    .sum();
            if (size <= BUDGET_CHARACTERS || points == 1) {
                return plots;
            }
        }
    }

    private static Plot plot(Traces traces, int points, Colours colours) {
        int factor = Math.max(1, (traces.grid().size() + points - 1) / points);
        List<Panel> panels = new ArrayList<>();
        for (Traces.Panel panel : traces.panels()) {
            List<Line> lines = new ArrayList<>();
            for (Traces.Line line : panel.lines()) {
                lines.add(new Line(
                        line.name(),
                        Palette.css(colours.of(line)),
                        line.measured(),
                        panel.shown().contains(line),
                        pack(Peaks.of(line.watts(), factor))));
            }
            panels.add(new Panel(panel.title(), lines));
        }
        return new Plot(traces.grid().millisAt(0), traces.grid().period().toMillis() * factor, panels);
    }

    /** Differences are stored a byte plane at a time, since their upper bytes hardly vary. */
    static String pack(float[] watts) {
        byte[] planes = new byte[4 * watts.length];
        int previous = 0;
        for (int i = 0; i < watts.length; i++) {
            int value = Float.isNaN(watts[i]) ? GAP : Math.round(watts[i]);
            int difference = value - previous;
            int zigzag = (difference << 1) ^ (difference >> 31);
            for (int plane = 0; plane < 4; plane++) {
                planes[plane * watts.length + i] = (byte) (zigzag >>> (8 * plane));
            }
            previous = value;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(planes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }
}
