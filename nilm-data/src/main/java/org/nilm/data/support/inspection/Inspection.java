package org.nilm.data.support.inspection;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Understanding;

/** What a house's data holds and what is wrong with it, from one pass in chunks at the house's own period. */
public final class Inspection {
    private static final String NO_MAINS_ENERGY = "the mains have no positive energy";

    /** The share of the span that a circuit may be taken to cover it from. */
    private static final double WHOLE_SPAN = 0.99;

    private final HouseInfo info;
    private final Set<String> nested;
    private final Grid grid;
    private final Gaps gaps;
    private final Warnings warnings;
    private final Totals mains = new Totals();
    private final Map<Circuit, Totals> circuits = new LinkedHashMap<>();
    private boolean net;

    private Inspection(HouseInfo info, Set<String> nested) {
        this.nested = nested;
        this.info = info;
        this.grid = info.grid(info.span(), info.period());
        this.gaps = new Gaps(grid);
        this.warnings = new Warnings(info, nested);
        info.circuits().forEach(circuit -> circuits.put(circuit, new Totals()));
    }

    public static List<Table> of(HouseSource source, Progress progress) {
        Understanding understanding = Understanding.of(source);
        Inspection inspection = new Inspection(source.info(), understanding.nested());
        Selection selection = Selection.of(List.of(), source.info().circuitNames());
        long done = 0;
        for (Grid chunk : inspection.grid.chunks(Warnings.chunkSamples(source.info()))) {
            inspection.add(source.read(chunk, selection));
            done += chunk.size();
            progress.update("Inspecting " + source.info().name(), done, inspection.grid.size());
        }
        List<Table> tables = new ArrayList<>(
                understanding.table(source.info().name()).stream().toList());
        tables.addAll(List.of(inspection.overview(), inspection.energy()));
        inspection.partlyMeasured().ifPresent(tables::add);
        if (inspection.gaps.count() > 0) {
            tables.add(inspection.gaps.table());
        }
        tables.addAll(source.describe(progress));
        List<List<Value>> sentences = inspection.warnings.sentences().stream()
                .map(sentence -> List.of(Value.of(sentence)))
                .toList();
        if (!sentences.isEmpty()) {
            tables.add(new Table("Warnings and assumptions", "", List.of("Note"), sentences));
        }
        return tables;
    }

    /** A duration in its two largest units, with its seconds as the number. */
    static Value length(Duration length) {
        String text;
        if (length.toDays() > 0) {
            text = length.toDays() + "d" + part(length.toHoursPart(), "h");
        } else if (length.toHours() > 0) {
            text = length.toHours() + "h" + part(length.toMinutesPart(), "min");
        } else if (length.toMinutes() > 0) {
            text = length.toMinutes() + "min" + part(length.toSecondsPart(), "s");
        } else {
            text = Durations.format(length);
        }
        return new Value(text, length.toMillis() / 1000.0, null);
    }

    private static String part(int count, String unit) {
        return count == 0 ? "" : " " + count + unit;
    }

    private void add(House house) {
        float[] power = house.mains().power();
        net |= house.mains().net();
        mains.add(power, power);
        circuits.forEach((circuit, totals) -> {
            float[] watts = house.sum(List.of(circuit.name())).values();
            totals.add(watts, power);
            totals.coverage.add(house.grid(), watts);
        });
        gaps.add(power);
        warnings.add(house);
    }

    private Table overview() {
        String channels = info.channels().stream().map(Channel::label).collect(Collectors.joining(", "));
        List<List<Value>> rows = new ArrayList<>();
        rows.add(row("From", Value.of(info.span().from().toString())));
        rows.add(row("To", Value.of(info.span().to().toString())));
        rows.add(row("Span", length(info.span().length())));
        rows.add(row("Period", new Value(Durations.format(info.period()), grid.periodSeconds(), null)));
        rows.add(row(
                "Time zone",
                Value.of(
                        info.zone().equals(ZoneOffset.UTC) ? "UTC" : info.zone().getId())));
        rows.add(row("Samples", Value.of(grid.size())));
        rows.add(row("Missing samples", Value.of(grid.size() - mains.known)));
        rows.add(row("Gaps", Value.of(gaps.count())));
        rows.add(row("Mains channels", Value.of(net ? channels + " (net of generation)" : channels)));
        if (!info.context().isEmpty()) {
            rows.add(row("Context", Value.of(context(info.context()))));
        }
        rows.add(row("Circuits", Value.of(circuits.size())));
        if (!circuits.isEmpty()) {
            rows.add(row("Unmetered share (%)", share(unmetered())));
        }
        String title = "House " + info.name() + (info.simulated() ? " (simulated)" : "");
        return new Table(title, "", List.of("Property", "Value"), rows);
    }

    /** Series such as {@code RP.oven} come once for each circuit, so the first of a kind stands for the rest. */
    static String context(List<String> names) {
        Map<String, List<String>> kinds = names.stream()
                .collect(Collectors.groupingBy(
                        name -> name.replaceFirst("\\..*", "."), LinkedHashMap::new, Collectors.toList()));
        return kinds.values().stream()
                .map(kind -> kind.get(0) + (kind.size() > 1 ? " (and " + (kind.size() - 1) + " alike)" : ""))
                .collect(Collectors.joining(", "));
    }

    private Table energy() {
        List<List<Value>> rows = new ArrayList<>();
        rows.add(energyRow("mains", "", mains));
        circuits.forEach((circuit, totals) -> rows.add(energyRow(
                circuit.name(),
                Words.key(circuit.type()).equals(Words.key(circuit.name())) ? "" : circuit.type(),
                totals)));
        if (!circuits.isEmpty()) {
            Value blank = Value.of("");
            Value energy = kilowattHours(unmetered());
            rows.add(List.of(Value.of("unmetered"), blank, energy, share(unmetered()), blank, blank, blank));
        }
        return new Table(
                "Energy",
                circuits.isEmpty()
                        ? ""
                        : "A type is shown where it differs from the name. Shares count the samples where the mains are known."
                                + " Unmetered is what no circuit recorded.",
                List.of("Series", "Type", "Energy (kWh)", "Share (%)", "Mean (W)", "Peak (W)", "Coverage (%)"),
                rows);
    }

    /** The circuits whose meters were fitted late or taken out early. */
    private Optional<Table> partlyMeasured() {
        List<List<Value>> rows = new ArrayList<>();
        circuits.forEach((circuit, totals) -> totals.coverage
                .range()
                .filter(range -> range.length().toMillis()
                        < WHOLE_SPAN * info.span().length().toMillis())
                .ifPresent(range -> rows.add(List.of(
                        Value.of(circuit.name()),
                        Value.of(range.from().toString()),
                        Value.of(range.to().toString())))));
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Table(
                        "Circuits measured for part of the span", "", List.of("Circuit", "From", "To"), rows));
    }

    private List<Value> energyRow(String name, String type, Totals totals) {
        Value none = Value.undefined("no readings");
        boolean any = totals.known > 0;
        return List.of(
                Value.of(name),
                Value.of(type),
                any ? kilowattHours(totals.sum) : none,
                any ? share(totals.sumBesideMains) : none,
                any ? Value.of(totals.sum / totals.known, 1) : none,
                any ? Value.of(totals.peak, 0) : none,
                Value.of(100.0 * totals.known / grid.size(), 1));
    }

    private double unmetered() {
        return mains.sum
                - circuits.entrySet().stream()
                        .filter(circuit -> !nested.contains(circuit.getKey().name()))
                        .mapToDouble(circuit -> circuit.getValue().sumBesideMains)
                        .sum();
    }

    private Value kilowattHours(double wattSamples) {
        return Value.of(wattSamples * grid.periodSeconds() / 3.6e6, 3);
    }

    private Value share(double wattSamples) {
        if (net) {
            return Value.undefined("the mains are net of generation");
        }
        return mains.sum > 0 ? Value.of(100 * wattSamples / mains.sum, 1) : Value.undefined(NO_MAINS_ENERGY);
    }

    private static List<Value> row(String property, Value value) {
        return List.of(Value.of(property), value);
    }

    private static final class Totals {
        private final Coverage coverage = new Coverage();
        private long known;
        private double sum;
        private double sumBesideMains;
        private float peak = Float.NEGATIVE_INFINITY;

        void add(float[] watts, float[] mainsWatts) {
            for (int i = 0; i < watts.length; i++) {
                if (!Float.isNaN(watts[i])) {
                    known++;
                    sum += watts[i];
                    sumBesideMains += Float.isNaN(mainsWatts[i]) ? 0 : watts[i];
                    peak = watts[i] > peak ? watts[i] : peak;
                }
            }
        }
    }
}
