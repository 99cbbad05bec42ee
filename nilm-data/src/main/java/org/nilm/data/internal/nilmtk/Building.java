package org.nilm.data.internal.nilmtk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.DataFormatException;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Spill;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;

/** Turns the meters of one building in a NILMTK store into columns, by the building's metadata. */
final class Building {
    /** NILMTK's measurements with their units, the best for a meter's power first. */
    private static final List<Map.Entry<String, String>> POWERS = List.of(
            Map.entry("power active", "W"),
            Map.entry("power apparent", "VA"),
            Map.entry("power", "W"),
            Map.entry("cumulative energy active", "kWh counter"),
            Map.entry("energy active", "kWh per interval"));

    private static final List<Map.Entry<String, String>> OTHERS = List.of(
            Map.entry("power apparent", "VA"),
            Map.entry("power reactive", "var"),
            Map.entry("voltage", "V"),
            Map.entry("current", "A"));

    private final Path file;
    private final Pickled metadata;
    private final Pickled dataSet;
    private final Map<Integer, Measurements> tables;
    private final ReaderNotes notes = new ReaderNotes();
    private final Spill spill = new Spill();

    /** @param dataSet the metadata of the whole store */
    Building(Path file, Pickled metadata, Pickled dataSet, Map<Integer, Measurements> tables) {
        this.file = file;
        this.metadata = metadata;
        this.dataSet = dataSet;
        this.tables = new TreeMap<>(tables);
    }

    /** The building's key in the store, and before it the data set's own number where NILMTK gave it another. */
    static String name(String key, Pickled metadata) {
        return Words.houseNumber(metadata.get("original_name").text())
                .filter(number -> !key.equals("building" + number))
                .map(number -> "house_" + number + " (" + key + ")")
                .orElse(key);
    }

    HouseSource house(String name, List<Path> files, ReadOptions given, Progress progress) throws DataFormatException {
        String zone = (metadata.get("timezone").text().isEmpty() ? dataSet : metadata)
                .get("timezone")
                .text();
        ReadOptions options =
                given.timeZone() == null && ZoneId.getAvailableZoneIds().contains(zone)
                        ? given.with("time-zone", zone)
                        : given;
        OptionalDouble longest = tables.keySet().stream()
                .map(number -> dataSet.get("meter_devices")
                        .get(meter(number).get("device_model").text())
                        .get("max_sample_period")
                        .text())
                .filter(seconds -> seconds.matches("\\d{1,6}(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .max();
        if (options.maxFill() == null && longest.isPresent()) {
            options = options.with("max-fill", Math.round(1000 * longest.getAsDouble()) + "ms");
        }
        return new MeterHouse(name, columns(progress), files, options, notes);
    }

    private List<Column> columns(Progress progress) throws DataFormatException {
        Predicate<Integer> isActive =
                number -> requireNonNull(tables.get(number)).has("power active");
        List<Integer> sites = tables.keySet().stream()
                .filter(number -> meter(number).get("site_meter").isTrue()
                        && !meter(number).get("disabled").isTrue())
                .toList();
        // UK-DALE measures the whole house twice, once in VA alone. Only like meters are legs to be summed.
        List<Integer> mains = sites.stream().anyMatch(isActive)
                ? sites.stream().filter(isActive).toList()
                : sites;
        List<Column> columns = new ArrayList<>();
        int done = 0;
        for (var entry : tables.entrySet()) {
            int number = entry.getKey();
            String meaning = mains.contains(number)
                    ? "mains"
                    : meter(number).get("site_meter").isTrue() ? "ignore" : circuitName(number);
            columns.addAll(read(number, entry.getValue(), meaning));
            tables.keySet().stream()
                    .filter(other -> meter(number).get("submeter_of").text().equals(other.toString()))
                    .filter(parent -> !meter(parent).get("site_meter").isTrue()
                            && !meter(number).get("site_meter").isTrue()
                            && !circuitName(parent).equals(meaning))
                    .forEach(parent -> notes.nest(meaning, circuitName(parent)));
            progress.update("Reading " + file.getFileName(), ++done, tables.size());
        }
        return columns;
    }

    private List<Column> read(int number, Measurements table, String meaning) throws DataFormatException {
        Map<String, String> units = new LinkedHashMap<>();
        POWERS.stream()
                .filter(power -> table.has(power.getKey()))
                .limit(1)
                .forEach(power -> units.put(power.getKey(), power.getValue()));
        if (meter(number).get("site_meter").isTrue()) {
            OTHERS.stream()
                    .filter(other -> table.has(other.getKey()))
                    .forEach(other -> units.put(other.getKey(), other.getValue()));
        } else if (units.replace("power apparent", "W") != null) {
            notes.add("Measured only as apparent power, which stands in for active power", meaning);
        }
        List<Column> columns = new ArrayList<>();
        List<Readings> readings = table.read(List.copyOf(units.keySet()), spill);
        for (String unit : units.values()) {
            columns.add(new Column(
                    file, "meter" + number + " (" + unit + ")", number, meaning, false, readings.get(columns.size())));
        }
        if (columns.isEmpty()) {
            notes.add("Left out, as they measure no power", "meter" + number);
        }
        return columns;
    }

    /** The name of the meter's appliance, which the meters of its other legs share, so that they are summed. */
    private String circuitName(int number) {
        String name = applianceName(number);
        boolean taken = tables.keySet().stream()
                .anyMatch(other ->
                        !legs(number).contains(other) && applianceName(other).equals(name));
        return taken ? name + "_" + legs(number).stream().map(String::valueOf).collect(Collectors.joining("_")) : name;
    }

    private String applianceName(int number) {
        List<String> types = appliances(number).stream()
                .map(appliance -> appliance.get("type").text().replace(' ', '_'))
                .filter(type -> !type.isEmpty())
                .distinct()
                .toList();
        return types.isEmpty() ? "meter" + number : String.join("+", types);
    }

    private List<Integer> legs(int number) {
        List<Pickled> own = appliances(number);
        return own.size() != 1
                ? List.of(number)
                : tables.keySet().stream()
                        .filter(other ->
                                isOn(own.get(0), other) && appliances(other).size() == 1)
                        .toList();
    }

    private List<Pickled> appliances(int number) {
        List<Pickled> all = metadata.get("appliances").items().stream()
                .filter(appliance -> isOn(appliance, number))
                .toList();
        List<Pickled> dominant = all.stream()
                .filter(appliance -> appliance.get("dominant_appliance").isTrue())
                .toList();
        return dominant.isEmpty() ? all : dominant;
    }

    private static boolean isOn(Pickled appliance, int number) {
        return appliance.get("meters").items().stream()
                .anyMatch(meter -> meter.text().equals(Integer.toString(number)));
    }

    private Pickled meter(int number) {
        return metadata.get("elec_meters").entries().getOrDefault(Integer.toString(number), Pickled.EMPTY);
    }
}
