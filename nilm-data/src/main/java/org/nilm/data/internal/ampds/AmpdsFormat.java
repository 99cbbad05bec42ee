package org.nilm.data.internal.ampds;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** AMPds2 as published: a file {@code Electricity_XYZ.csv} for each meter, of which {@code WHE} is the whole house. */
@AutoService(FormatReader.class)
public final class AmpdsFormat implements FormatReader {
    private static final String CITATION =
            "S. Makonin, B. Ellert, I. V. Bajic and F. Popowich. Electricity, water, and natural gas"
                    + " consumption of a residential house in Canada from 2012 to 2014. Scientific Data 3, 2016.";
    private static final Pattern METER = Pattern.compile("Electricity_([A-Z][A-Z\\d]E)\\.csv(\\.gz)?");
    private static final String WHOLE_HOUSE = "WHE";

    /** These two are computed from the other meters. */
    private static final Set<String> COMPUTED = Set.of("MHE", "UNE");

    private static final Map<String, String> UNITS = Map.of("P", "W", "Q", "var", "S", "VA", "V", "V", "I", "A");

    @Override
    public String name() {
        return "ampds";
    }

    @Override
    public int order() {
        return 310;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        Map<String, Path> meters = meters(paths);
        return meters.size() > 1 && meters.containsKey(WHOLE_HOUSE);
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        Map<String, Path> meters = meters(paths);
        ReadOptions zoned = options.timeZone() == null ? options.with("time-zone", "America/Vancouver") : options;
        return meters.isEmpty()
                ? List.of()
                : List.of(new LazyHouse("ampds", () -> List.of(CITATION), () -> read(meters, zoned, progress)));
    }

    private static Map<String, Path> meters(List<Path> paths) {
        Map<String, Path> meters = new TreeMap<>();
        for (Path file : paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? TableFiles.under(path).stream() : Stream.of(path))
                .toList()) {
            Matcher meter = METER.matcher(Inputs.name(file));
            if (meter.matches() && !COMPUTED.contains(meter.group(1))) {
                meters.put(meter.group(1), file);
            }
        }
        return meters;
    }

    private static HouseSource read(Map<String, Path> meters, ReadOptions options, Progress progress) {
        ReaderNotes notes = new ReaderNotes();
        TableReader reader = new TableReader(List::of, options, notes, progress);
        List<Column> columns = new ArrayList<>();
        meters.forEach((code, file) -> {
            for (Column column : reader.read(Layout.of(file, options.csv()).ofDataSet())) {
                String unit = UNITS.get(column.label());
                if (unit != null && (code.equals(WHOLE_HOUSE) || unit.equals("W"))) {
                    columns.add(new Column(
                            file,
                            code + " (" + unit + ")",
                            0,
                            code.equals(WHOLE_HOUSE) ? "mains" : code,
                            false,
                            column.readings()));
                }
            }
        });
        return new MeterHouse("ampds", columns, List.copyOf(meters.values()), options, notes);
    }
}
