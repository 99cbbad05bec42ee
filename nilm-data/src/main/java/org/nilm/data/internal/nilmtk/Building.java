package org.nilm.data.internal.nilmtk;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.DataFormatException;
import org.nilm.data.Progress;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Spill;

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
    private final Map<Integer, MeterTable> tables = new TreeMap<>();
    private final ReaderNotes notes;
    private final Spill spill = new Spill();

    Building(Path file, Group group, ReaderNotes notes) throws IOException, DataFormatException {
        this.file = file;
        this.metadata = MeterTable.metadata(group, "metadata");
        this.notes = notes;
        if (group.getChildren().get("elec") instanceof Group elec) {
            for (var child : elec.getChildren().entrySet()) {
                if (child.getKey().matches("meter\\d{1,6}")
                        && child.getValue() instanceof Group meter
                        && meter.getChildren().get("table") instanceof Dataset table) {
                    tables.put(Integer.parseInt(child.getKey().substring("meter".length())), new MeterTable(table));
                }
            }
        }
    }

    String timeZone() {
        return metadata.get("timezone").text();
    }

    List<Column> columns(Progress progress) throws DataFormatException {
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
            progress.update("Reading " + file.getFileName(), ++done, tables.size());
        }
        return columns;
    }

    private List<Column> read(int number, MeterTable table, String meaning) throws DataFormatException {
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
