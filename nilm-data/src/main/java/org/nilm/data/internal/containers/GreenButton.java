package org.nilm.data.internal.containers;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.nilm.data.InputException;
import org.nilm.data.support.files.TextFiles;

/**
 * Reads Green Button's XML, the Atom feed of NAESB's Energy Services Provider Interface. Its entries link a block of
 * intervals to a meter reading, and that to the type which gives the unit and the direction.
 */
public final class GreenButton {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int MOST_ENTRIES = 1_000_000;
    private static final Map<String, String> UNITS =
            Map.of("72", "Wh", "38", "W", "73", "varh", "63", "var", "71", "VAh", "61", "VA");
    private static final Map<String, String> FLOWS = Map.of("19", "export", "4", "net");

    /** No commodity, and electricity on either side of the transformer. */
    private static final Set<String> ELECTRICITY = Set.of("0", "1", "2");

    /** The ways to accumulate in which a value is a register, and not its step. */
    private static final Set<String> COUNTERS = Set.of("1", "2", "3", "9");

    /** An entry of the feed, without its readings. */
    private static final class Entry {
        private final Map<String, String> fields = new HashMap<>();
        private final List<String> related = new ArrayList<>();
        private String self = "";
        private String up = "";
        private String kind = "";
        private long shortest = Long.MAX_VALUE;

        String field(String name, String otherwise) {
            return fields.getOrDefault(name, otherwise);
        }
    }

    private interface IntervalSink {
        void accept(int entry, long start, long seconds, String value);
    }

    private record Register(String house, String label, int powerOfTen, Entry type) {}

    private final Path file;

    private GreenButton(Path file) {
        this.file = file;
    }

    public static boolean is(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).contains("naesb.org/espi");
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    /** Gives the header and the rows of a long table. */
    public static void read(Path file, Consumer<List<String>> rows) {
        if (!is(file)) {
            throw new InputException(file + " is XML, but not Green Button's. Export the data as CSV.");
        }
        new GreenButton(file).writeTo(rows);
    }

    private void writeTo(Consumer<List<String>> rows) {
        List<Entry> entries = scan((entry, start, seconds, value) -> {});
        List<Entry> types = entries.stream()
                .filter(entry -> entry.kind.equals("ReadingType"))
                .toList();
        List<Entry> readings = entries.stream()
                .filter(entry -> entry.kind.equals("MeterReading"))
                .toList();
        Map<Integer, Register> byEntry = new HashMap<>();
        Map<List<String>, Register> finest = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry block = entries.get(i);
            if (block.shortest < Long.MAX_VALUE) {
                Optional<Register> series = series(block, readings, types);
                if (series.isPresent()) {
                    Register own = series.get();
                    byEntry.put(i, own);
                    own.type.shortest = Math.min(own.type.shortest, block.shortest);
                }
            }
        }
        // Daily sums often stand beside the intervals that they are made of.
        byEntry.values()
                .forEach(series -> finest.merge(
                        List.of(series.house, series.label),
                        series,
                        (a, b) -> a.type.shortest <= b.type.shortest ? a : b));
        byEntry.values()
                .removeIf(series -> series.type.shortest
                        > finest.getOrDefault(List.of(series.house, series.label), series).type.shortest);
        if (byEntry.isEmpty()) {
            throw new InputException(file
                    + " has no interval readings of electricity. Download the usage by interval, and not the bills.");
        }
        rows.accept(List.of("time", "house_id", "channel", "value"));
        scan((entry, start, seconds, value) -> {
            Register series = byEntry.get(entry);
            if (series != null) {
                // A register is read at the end of its interval.
                rows.accept(List.of(
                        Instant.ofEpochSecond(series.label.contains("counter") ? start + seconds : start)
                                .toString(),
                        series.house,
                        series.label,
                        value.matches("-?\\d{1,18}")
                                ? new BigDecimal(value)
                                        .scaleByPowerOfTen(series.powerOfTen)
                                        .toPlainString()
                                : value));
            }
        });
    }

    private Optional<Register> series(Entry block, List<Entry> readings, List<Entry> types) {
        Optional<Entry> reading = readings.stream()
                .filter(each -> each.related.contains(block.up)
                        || (!each.self.isEmpty() && block.self.startsWith(each.self + "/")))
                .findFirst();
        Entry type = reading.flatMap(own -> types.stream()
                        .filter(each -> own.related.contains(each.self))
                        .findFirst())
                .or(() -> types.size() == 1 ? Optional.of(types.get(0)) : Optional.empty())
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + ": a block of intervals is linked to no reading type, so its unit is unknown. Download the file again, or as CSV."));
        String unit = UNITS.get(type.field("uom", ""));
        String power = type.field("powerOfTenMultiplier", "0");
        if (unit == null || !ELECTRICITY.contains(type.field("commodity", "1")) || !power.matches("-?\\d{1,2}")) {
            return Optional.empty();
        }
        String kind = !unit.endsWith("h")
                ? ""
                : COUNTERS.contains(type.field("accumulationBehaviour", "4")) ? " counter" : " per interval";
        String house = reading.map(own -> own.self.replaceFirst("(?i).*UsagePoint/([^/]+)/MeterReading.*|.*", "$1"))
                .orElse("");
        return Optional.of(new Register(
                "usage_point_" + house,
                FLOWS.getOrDefault(type.field("flowDirection", "1"), "import") + " (" + unit + kind + ")",
                Integer.parseInt(power),
                type));
    }

    private List<Entry> scan(IntervalSink sink) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return scan(factory.createXMLStreamReader(in), sink);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        } catch (XMLStreamException e) {
            throw new InputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNumber())
                            + ": the XML is damaged or cut short. Download it again.",
                    e);
        } catch (NumberFormatException | DateTimeException e) {
            throw new InputException(
                    file + ": an interval's start or duration is no number of seconds. Download it again.", e);
        }
    }

    private List<Entry> scan(XMLStreamReader xml, IntervalSink sink) throws XMLStreamException {
        List<Entry> entries = new ArrayList<>(List.of(new Entry()));
        while (xml.hasNext()) {
            int event = xml.next();
            Entry entry = entries.get(entries.size() - 1);
            if (event == XMLStreamConstants.DTD || entries.size() > MOST_ENTRIES) {
                throw new InputException(file
                        + (event == XMLStreamConstants.DTD
                                ? " has a DOCTYPE, which Green Button does not use and nilm does not follow. Remove that line."
                                : " has more than " + MOST_ENTRIES
                                        + " entries, which is the limit. Download a shorter time."));
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals("IntervalReading")
                    && entry.fields.containsKey("start")) {
                long seconds = Long.parseLong(entry.field("duration", "0"));
                entry.shortest = Math.min(entry.shortest, seconds);
                sink.accept(
                        entries.size() - 1,
                        Long.parseLong(entry.field("start", "")),
                        seconds,
                        entry.field("value", ""));
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                switch (name) {
                    case "entry" -> entries.add(new Entry());
                    case "link" -> link(entry, xml);
                    case "ReadingType", "MeterReading" -> entry.kind = name;
                    case "IntervalReading" -> entry.fields.keySet().removeAll(Set.of("start", "value"));
                    case "start",
                            "duration",
                            "value",
                            "uom",
                            "powerOfTenMultiplier",
                            "flowDirection",
                            "commodity",
                            "accumulationBehaviour" ->
                        entry.fields.put(name, xml.getElementText().strip());
                    default -> {}
                }
            }
        }
        return entries;
    }

    private static void link(Entry entry, XMLStreamReader xml) {
        String address = Objects.requireNonNullElse(xml.getAttributeValue(null, "href"), "");
        switch (Objects.requireNonNullElse(xml.getAttributeValue(null, "rel"), "")) {
            case "self" -> entry.self = address;
            case "up" -> entry.up = address;
            default -> entry.related.add(address);
        }
    }
}
