package org.nilm.data.internal.meters;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.GridConnection.Terms;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Understanding;
import org.nilm.data.support.reading.Unit;

/** Decides what each column is, checks that against the readings, and gives the meters whose sums are the house's series. */
final class Wiring {
    final Map<Channel, List<Meter>> mains = new TreeMap<>();
    final Map<String, List<Meter>> circuits = new LinkedHashMap<>();
    final Map<String, List<Meter>> context = new LinkedHashMap<>();

    private final List<Column> columns;
    private final ReadOptions options;
    private final ReaderNotes notes;
    private final Calibrator calibrator;
    private final ColumnAssignment assignment;
    private final Map<Column, String> roles = new HashMap<>();
    private final Map<Column, Meter> meters = new HashMap<>();
    private final Probe probe;
    private final Clamps clamps;

    Wiring(List<Column> columns, ReadOptions options, ReaderNotes notes) {
        this.columns = columns;
        this.options = options;
        this.notes = notes;
        assignment = new ColumnAssignment(columns, options, notes);
        calibrator = new Calibrator(columns, options, notes);
        assignment.mains.forEach(this::calibrate);
        assignment.exportOfPhases.forEach(column -> calibrate(Channel.ACTIVE, new Terms(List.of(), List.of(column))));
        probe = new Probe(meter(assignment.mains.entrySet().stream()
                .filter(entry -> ColumnAssignment.bearsPower(entry.getKey()))
                .findFirst()
                .orElseThrow()
                .getValue()
                .drawn()
                .get(0)));
        clamps = new Clamps(columns, options.csv(), probe, notes);
        assignment.context.forEach((name, parts) -> context.put(
                name, parts.stream().map(part -> contextMeter(name, part)).toList()));
        connectMains((column, meter) -> meter);
        List<Column> parts = checkCircuits();
        Optional<float[]> loads = Optional.of(parts)
                .filter(some -> !some.isEmpty())
                .map(some -> probe.of(some.stream().map(this::meter).toList()));
        Optional<float[]> pv = Optional.ofNullable(context.get("pv")).map(probe::of);
        connectMains((column, meter) -> clamps.ofMains(column, meter, loads, pv));
        float[] total = probe.of(total());
        assignment.circuits.forEach((name, own) -> own.stream()
                .filter(parts::contains)
                .forEach(part -> {
                    roles.put(part, name);
                    circuits.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(clamps.ofCircuit(part, meter(part), total));
                }));
        if (Boolean.TRUE.equals(options.csv().grossLoad())) {
            addGeneration();
        }
    }

    Channel powerChannel() {
        return mains.containsKey(Channel.ACTIVE) ? Channel.ACTIVE : Channel.APPARENT;
    }

    List<Meter> total() {
        return requireNonNull(mains.get(powerChannel()));
    }

    private Meter meter(Column column) {
        return requireNonNull(meters.get(column));
    }

    private void calibrate(Channel channel, Terms terms) {
        Quantity quantity = channel.quantity();
        String role = channel.equals(Channel.ACTIVE)
                ? "mains"
                : "mains " + channel.label().replace('_', ' ');
        for (Column column :
                Stream.concat(terms.drawn().stream(), terms.returned().stream()).toList()) {
            roles.put(column, role + (terms.drawn().contains(column) ? "" : " export"));
            meters.put(
                    column,
                    quantity == Quantity.VOLTAGE || quantity == Quantity.CURRENT
                            ? calibrator.electrical(column)
                            : calibrator.power(column, quantity != Quantity.REACTIVE));
        }
    }

    private Meter contextMeter(String name, Column column) {
        String part = ((Role.OfContext) Role.of(column.heading())).part();
        roles.put(column, name.equals("battery") ? (name + " " + part).strip() : name);
        if (!name.equals("pv") && !name.equals("battery")) {
            return Meter.of(column, options);
        }
        Meter meter = calibrator.power(column, false);
        return name.equals("battery") && part.isEmpty()
                ? clamps.ofOther(column, meter)
                : clamps.ofOneWayFlow(column, meter).times(part.equals(Role.OfContext.CHARGE) ? -1 : 1);
    }

    private void connectMains(BiFunction<Column, Meter, Meter> orientation) {
        mains.clear();
        assignment.mains.forEach((channel, terms) -> {
            boolean active = channel.quantity() == Quantity.ACTIVE;
            List<Meter> sum = new ArrayList<>(joined(terms.drawn().stream()
                    .map(column ->
                            active ? orientation.apply(column, meter(column)) : clamps.ofOther(column, meter(column)))
                    .toList()));
            sum.addAll(returned(terms.returned()));
            mains.put(channel, sum);
        });
        for (Quantity quantity : List.of(Quantity.ACTIVE, Quantity.REACTIVE, Quantity.APPARENT)) {
            List<Channel> phases = mains.keySet().stream()
                    .filter(channel -> channel.quantity() == quantity)
                    .toList();
            if (!phases.isEmpty() && phases.get(0).phase() != Phase.TOTAL) {
                mains.put(
                        new Channel(quantity, Phase.TOTAL),
                        Stream.concat(
                                        phases.stream().flatMap(phase -> requireNonNull(mains.get(phase)).stream()),
                                        returned(quantity == Quantity.ACTIVE ? assignment.exportOfPhases : List.of())
                                                .stream())
                                .toList());
                if (phases.size() == 1 && quantity == Quantity.ACTIVE) {
                    notes.add("The mains are phase " + phases.get(0).phase()
                            + " alone. If the house has more, read their files together.");
                }
            }
        }
    }

    private List<Meter> returned(List<Column> exports) {
        return joined(exports.stream()
                .map(column -> clamps.ofOneWayFlow(column, meter(column)).times(-1))
                .toList());
    }

    /** Tariffs that take turns, each with no value in the other's hours, are one series and not the terms of a sum. */
    private List<Meter> joined(List<Meter> terms) {
        Meter first = terms.isEmpty() ? null : terms.get(0);
        if (first == null
                || terms.size() == 1
                || terms.stream()
                        .anyMatch(term -> term.held()
                                || term.scale() != first.scale()
                                || !(Role.of(Heading.parse(term.column().label())) instanceof Role.OfMains role)
                                || role.tariff().isEmpty())) {
            return terms;
        }
        Readings all = Readings.join(terms.stream().map(Meter::readings).toList());
        return all.known()
                        < terms.stream()
                                .mapToLong(term -> term.readings().known())
                                .sum()
                ? terms
                : List.of(Meter.of(first.column().withReadings(all), options)
                        .times(first.scale())
                        .below(first.ceiling()));
    }

    /** The columns of circuits that pass the check. */
    private List<Column> checkCircuits() {
        List<Column> all =
                assignment.circuits.values().stream().flatMap(List::stream).toList();
        Unit lead = total().get(0).column().heading().unit();
        boolean unitsAreStated = lead != null
                && options.csv().unit() == null
                && (lead.factor() != 1
                        || lead.energy()
                        || all.stream().anyMatch(column -> column.heading().unit() != null));
        CircuitCheck check = new CircuitCheck(calibrator, probe, probe.of(total()), unitsAreStated, options, notes);
        all.forEach(column -> check.meter(column).ifPresent(meter -> meters.put(column, meter)));
        return all.stream().filter(meters::containsKey).toList();
    }

    private void addGeneration() {
        List<Meter> pv = context.get("pv");
        Column lead = total().get(0).column();
        if (pv == null) {
            throw new InputException(lead.file() + ": " + Words.option("gross-load")
                    + " needs a column of generation. Give it the meaning pv with " + Words.option("columns") + ".");
        }
        if (!(Probe.share(probe.of(total()), sample -> true, value -> value < 0) > 0)) {
            notes.add(
                    "The mains never show an export. Generation is added as asked, which is right only if they are net of it.");
        }
        List<Meter> battery = context.getOrDefault("battery", List.of());
        float[] sun = probe.of(pv);
        float[] flow = probe.of(battery);
        // Vendors differ on the sign, but every battery charges in the sun.
        int discharge = IntStream.range(0, sun.length)
                                .mapToDouble(i -> sun[i] * flow[i])
                                .filter(Double::isFinite)
                                .sum()
                        > 0
                ? -1
                : 1;
        mains.keySet().removeIf(channel -> channel.quantity() == Quantity.ACTIVE && channel.phase() != Phase.TOTAL);
        mains.put(
                powerChannel(),
                Stream.of(
                                total(),
                                pv,
                                battery.stream()
                                        .map(meter -> meter.times(discharge))
                                        .toList())
                        .flatMap(List::stream)
                        .toList());
    }

    Understanding understanding() {
        List<Understanding.ColumnUse> uses = new ArrayList<>();
        Map<String, String> leftOut = new LinkedHashMap<>(notes.leftOut());
        for (Column column : columns) {
            String role = roles.get(column);
            Optional<Calibrator.Finding> finding = calibrator.finding(column);
            if (role == null) {
                leftOut.remove(column.title());
                uses.add(new Understanding.ColumnUse(
                        column.key(columns),
                        Understanding.ColumnUse.IGNORED,
                        "",
                        false,
                        notes.leftOut().getOrDefault(column.title(), "")));
            } else {
                uses.add(new Understanding.ColumnUse(
                        column.key(columns),
                        role,
                        finding.map(Calibrator.Finding::text).orElse(""),
                        clamps.isFlipped(column),
                        (column.meaning() == null ? "its heading" : "stated")
                                + finding.map(Calibrator.Finding::evidence)
                                        .filter(text -> !text.isEmpty())
                                        .map(text -> "; " + text)
                                        .orElse("")));
            }
        }
        leftOut.forEach((title, reason) ->
                uses.add(new Understanding.ColumnUse(title, Understanding.ColumnUse.IGNORED, "", false, reason)));
        return new Understanding(
                notes.facts(),
                uses,
                notes.parents().keySet(),
                notes.facts().stream().anyMatch(fact -> fact.aspect().equals("Layout")));
    }
}
