package org.nilm.data.internal.csv;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.ReadOptions;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.DataFormat;
import org.nilm.data.internal.MemorySource;
import org.nilm.data.internal.Resampler;

/** Comma-separated tables with a time column and a mains column. */
@AutoService(DataFormat.class)
public final class CsvFormat implements DataFormat {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public int order() {
        return 1000;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return paths.get(0).toString().matches(".*\\.csv(\\.gz)?");
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        Path file = paths.get(0);
        List<String> lines;
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new InputException(file + " cannot be read. Check the path.", e);
        }
        String[] header = lines.get(0).split(",", -1);
        long[] times = new long[lines.size() - 1];
        float[][] values = new float[header.length][times.length];
        for (int row = 0; row < times.length; row++) {
            String[] cells = lines.get(row + 1).split(",", -1);
            times[row] = Instant.parse(cells[0]).toEpochMilli();
            for (int c = 1; c < header.length; c++) {
                values[c][row] = cells[c].isEmpty() ? Float.NaN : Float.parseFloat(cells[c]);
            }
        }
        Duration period = Duration.ofMillis(times[1] - times[0]);
        Instant start = Instant.ofEpochMilli(times[0]);
        Grid grid = Grid.covering(
                new TimeRange(
                        start, Instant.ofEpochMilli(times[times.length - 1]).plus(period)),
                period,
                start);
        Map<String, Series> series = new LinkedHashMap<>();
        for (int c = 1; c < header.length; c++) {
            Resampler resampler = new Resampler(grid, Resampler.Rule.of(options, period, period));
            for (int row = 0; row < times.length; row++) {
                resampler.add(times[row], values[c][row]);
            }
            series.put(header[c], new Series(grid, resampler.finish()));
        }
        Series mains = series.remove("mains");
        if (mains == null) {
            throw new InputException(file + " has no column 'mains'.");
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.csv(\\.gz)?$", "");
        return List.of(new MemorySource(new House(name, Mains.of(grid, mains.values()), series, Map.of())));
    }
}
