package org.nilm.data.internal.meters;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.GridConnection.Candidate;
import org.nilm.data.internal.meters.GridConnection.Terms;
import org.nilm.data.internal.meters.Role.Claim;
import org.nilm.data.internal.meters.Role.Flow;
import org.nilm.data.internal.meters.Role.OfMains;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;

/** Decides which columns are the mains, which are circuits and which are context. */
final class ColumnAssignment {
    final Map<Channel, Terms> mains = new TreeMap<>();
    final Map<String, List<Column>> circuits = new LinkedHashMap<>();
    final Map<String, List<Column>> context = new LinkedHashMap<>();

    /** The export of the whole house, where only its phases have a column for what is drawn. */
    final List<Column> exportOfPhases = new ArrayList<>();

    private final List<Column> columns;
    private final ReadOptions options;
    private final ReaderNotes notes;

    ColumnAssignment(List<Column> columns, ReadOptions options, ReaderNotes notes) {
        this.options = options;
        this.columns = columns;
        this.notes = notes;
        chooseMains(candidates());
        List<Column> others = new ArrayList<>(columns);
        others.removeAll(exportOfPhases);
        mains.values().forEach(flow -> {
            others.removeAll(flow.drawn());
            others.removeAll(flow.returned());
        });
        if (mains.keySet().stream().noneMatch(ColumnAssignment::bearsPower)) {
            others.remove(takeLoneCircuitForMains(others));
        }
        others.stream().filter(this::isExportByAnotherName).findFirst().ifPresent(export -> {
            mains.put(
                    Channel.ACTIVE,
                    new Terms(requireNonNull(mains.get(Channel.ACTIVE)).drawn(), List.of(export)));
            notes.add(
                    "'" + export.title()
                            + "' flows only while nothing is drawn, so it is taken for the export, and not for all that is generated.");
            others.remove(export);
        });
        others.stream()
                .sorted(Comparator.comparing(
                        column -> Role.of(column.heading()) instanceof Role.OfContext && isEnergy(column)))
                .forEach(this::place);
    }

    static boolean bearsPower(Channel channel) {
        return channel.quantity() == Quantity.ACTIVE || channel.quantity() == Quantity.APPARENT;
    }

    private static boolean isEnergy(Column column) {
        return column.heading().isEnergy();
    }

    private List<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        for (Column column : columns) {
            if (Role.of(column.heading()) instanceof OfMains role) {
                boolean stated = column.meaning() != null && (role.claim() == Claim.NAMED || role.returned());
                all.add(new Candidate(
                        column,
                        stated ? new OfMains(role.channel(), Claim.STATED, role.flow(), role.tariff(), false) : role));
            }
        }
        Claim best = all.stream()
                .filter(candidate -> bearsPower(candidate.role().channel())
                        && !candidate.role().returned())
                .filter(candidate -> !candidate.role().numbered())
                .map(candidate -> candidate.role().claim())
                .max(Comparator.naturalOrder())
                .orElse(null);
        // Beside better mains, "power_1" is a circuit, and so is "total" beside "mains_1" and "mains_2".
        boolean phases = arePhasesOfTotal(all);
        all.removeIf(candidate -> {
            OfMains role = candidate.role();
            if (best == null || role.numbered() || role.claim() == Claim.HINTED) {
                return best != null && (role.numbered() ? !phases : best != Claim.HINTED);
            }
            // The flows of a grid connection are weighed against each other by more than their names.
            boolean weighed = role.flow() == Flow.IMPORT
                    || role.returned()
                    || (role.flow() != Flow.UNSAID && hasGridFlows() && best != Claim.NAMED);
            return !weighed
                    && role.channel().equals(Channel.ACTIVE)
                    && role.claim().compareTo(best) < 0
                    && (best == Claim.STATED || hasActive(best));
        });
        return all;
    }

    /** Three numbered columns that add up to a meter's total are its phases. Beside "mains" they are still circuits. */
    private static boolean arePhasesOfTotal(List<Candidate> all) {
        List<Candidate> active = all.stream()
                .filter(candidate -> candidate.role().channel().quantity() == Quantity.ACTIVE
                        && !isEnergy(candidate.column())
                        && !candidate.role().returned())
                .toList();
        List<Candidate> numbered =
                active.stream().filter(candidate -> candidate.role().numbered()).toList();
        if (numbered.size() != 3) {
            return false;
        }
        double sum = numbered.stream()
                .mapToDouble(
                        candidate -> Profile.of(candidate.column().readings()).sizes())
                .sum();
        return active.stream()
                .anyMatch(total -> total.role().channel().equals(Channel.ACTIVE)
                        && Role.of(Heading.parse(total.column().label())) instanceof OfMains own
                        && own.claim() != Claim.NAMED
                        && Math.abs(Profile.of(total.column().readings()).sizes() - sum) < 0.02 * sum);
    }

    private boolean generates() {
        return columns.stream()
                .anyMatch(column -> Role.of(column.heading()) instanceof Role.OfContext named
                        && named.name().equals("pv"));
    }

    /** Whether the table describes a grid connection, so that its loads and totals are no circuits. */
    private boolean hasGridFlows() {
        return generates()
                || columns.stream()
                        .anyMatch(column -> Role.of(column.heading()) instanceof OfMains role
                                && (role.returned() || role.flow() == Flow.IMPORT));
    }

    /** Some meters call their export "production". Unlike generation, it never flows while the house draws. */
    private boolean isExportByAnotherName(Column column) {
        Terms total = mains.get(Channel.ACTIVE);
        if (total == null
                || total.drawn().size() != 1
                || !total.returned().isEmpty()
                || column.meaning() != null
                || !(Role.of(column.heading()) instanceof Role.OfContext named)
                || !named.name().equals("pv")
                || Sense.PV.isIn(Vocabulary.words(column.heading()))) {
            return false;
        }
        Column drawn = total.drawn().get(0);
        float[] produced = GridConnection.activity(column, drawn, options);
        return Probe.share(GridConnection.activity(drawn, drawn, options), i -> produced[i] > 0, value -> value == 0)
                > 0.9;
    }

    private boolean hasActive(Claim claim) {
        return columns.stream()
                .anyMatch(column -> Role.of(column.heading()) instanceof OfMains role
                        && role.claim() == claim
                        && role.channel().quantity() == Quantity.ACTIVE
                        && !role.returned());
    }

    private void chooseMains(List<Candidate> candidates) {
        for (Channel channel : candidates.stream()
                .map(candidate -> candidate.role().channel())
                .distinct()
                .toList()) {
            List<Candidate> own = candidates.stream()
                    .filter(candidate -> candidate.role().channel().equals(channel))
                    .toList();
            Terms terms = new GridConnection(own, generates(), options, notes).terms();
            if (!terms.drawn().isEmpty()) {
                mains.put(channel, terms);
            } else if (channel.quantity() == Quantity.ACTIVE) {
                exportOfPhases.addAll(terms.returned());
            }
        }
        Terms total = mains.get(Channel.ACTIVE);
        List<Terms> active = mains.entrySet().stream()
                .filter(entry -> entry.getKey().quantity() == Quantity.ACTIVE)
                .map(Map.Entry::getValue)
                .toList();
        boolean imported = !exportOfPhases.isEmpty()
                && active.stream()
                        .flatMap(terms -> terms.drawn().stream())
                        .allMatch(column -> Profile.of(column.readings()).lowest() >= 0
                                && !(Role.of(column.heading()) instanceof OfMains role && role.flow() == Flow.LOAD));
        if (active.isEmpty()
                || !imported
                || active.stream().anyMatch(terms -> !terms.returned().isEmpty())) {
            exportOfPhases.clear();
        } else if (total != null) {
            mains.put(Channel.ACTIVE, new Terms(total.drawn(), List.copyOf(exportOfPhases)));
            exportOfPhases.clear();
        }
    }

    private Column takeLoneCircuitForMains(List<Column> others) {
        List<Column> powers = others.stream()
                .filter(column -> Role.of(column.heading()) instanceof Role.OfCircuit)
                .toList();
        boolean ofUnknownFlow = columns.stream()
                .anyMatch(column -> Role.of(column.heading()) instanceof OfMains role && role.returned());
        if (powers.size() != 1 || powers.get(0).meaning() != null || ofUnknownFlow) {
            throw noMains("no column with readings is named like the mains", columns);
        }
        notes.add("'" + powers.get(0).title() + "' is the only column of power, and is taken for the mains.");
        mains.put(Channel.ACTIVE, new Terms(powers, List.of()));
        return powers.get(0);
    }

    private void place(Column column) {
        Role role = Role.of(column.heading());
        boolean stated = column.meaning() != null;
        boolean circuit = role instanceof Role.OfCircuit
                || (role instanceof Role.Unused && stated && column.heading().unit() == null)
                || (role instanceof OfMains lost
                        && lost.channel().quantity() == Quantity.ACTIVE
                        && !lost.returned()
                        && lost.flow() != Flow.IMPORT
                        && (lost.numbered()
                                || lost.claim() == Claim.HINTED
                                || stated
                                || !(isEnergy(column) || hasGridFlows() || isCopyOfMains(column))));
        if (role instanceof Role.OfContext named && isNewPart(named, column)) {
            context.computeIfAbsent(named.name(), unused -> new ArrayList<>()).add(column);
        } else if (circuit && !hasPowerTwin(column)) {
            circuits.computeIfAbsent(circuitName(column), unused -> new ArrayList<>())
                    .add(column);
        } else {
            notes.leaveOut(
                    column.title(),
                    "they are not the power of a circuit (" + Words.option("columns") + " can say otherwise)");
        }
    }

    private boolean isCopyOfMains(Column column) {
        Terms total = mains.get(Channel.ACTIVE);
        return total != null
                && total.drawn().size() == 1
                && Arrays.equals(
                        GridConnection.activity(column, column, options),
                        GridConnection.activity(total.drawn().get(0), column, options));
    }

    /** Strings of panels are added up, and so are a battery's two directions; a total beside them is not. */
    private boolean isNewPart(Role.OfContext role, Column column) {
        List<Column> earlier = context.getOrDefault(role.name(), List.of());
        List<String> parts = earlier.stream()
                .map(other -> ((Role.OfContext) Role.of(other.heading())).part())
                .toList();
        boolean firstIsUnnumbered = parts.equals(List.of("")) && role.part().equals("2");
        return earlier.isEmpty()
                || (column.meaning() != null
                        && earlier.get(0).meaning() != null
                        && role.name().matches("pv|battery"))
                || (!role.part().isEmpty()
                        && !parts.contains(role.part())
                        && (!parts.contains("") || firstIsUnnumbered)
                        && columns.stream()
                                .noneMatch(other -> firstIsUnnumbered
                                        && Role.of(other.heading()).equals(new Role.OfContext("pv", "1"))));
    }

    /** Whether a plug's energy is also there as its power, and would count twice. */
    private boolean hasPowerTwin(Column column) {
        return column.meaning() == null
                && isEnergy(column)
                && columns.stream()
                        .anyMatch(other -> !isEnergy(other) && plug(other).equals(plug(column)));
    }

    private static List<String> plug(Column column) {
        return Words.of(column.heading().name()).stream()
                .filter(word -> !word.equals("power") && !word.equals("energy"))
                .toList();
    }

    /** Columns that are given the same name on purpose are summed. Those that have it by chance are numbered. */
    private String circuitName(Column column) {
        String own = column.heading().name().isEmpty()
                ? column.title()
                : column.heading().name();
        String name = own;
        for (int copy = 2; name.equals("mains") || (column.meaning() == null && circuits.containsKey(name)); copy++) {
            name = own + "_" + copy;
        }
        if (!name.equals(own)) {
            notes.add("Renamed, as their names were taken", own + " to " + name);
        }
        return name;
    }

    static InputException noMains(String problem, List<Column> choices) {
        return new InputException(choices.get(0).file() + ": " + problem + ". Name it with "
                + Words.option("mains-column") + ", or several to sum as A+B. The choice is: "
                + ReaderNotes.list(
                        choices.stream().map(column -> column.key(choices)).toList()) + ".");
    }
}
