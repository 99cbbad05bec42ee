package org.nilm.data.internal.meters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Role.Claim;
import org.nilm.data.internal.meters.Role.OfMains;
import org.nilm.data.support.Words;

/** Decides which columns are the mains, which are circuits and which are context. */
final class ColumnAssignment {
    /** The columns of a mains channel: those that are added, and those that are subtracted. */
    record Flow(List<Column> drawn, List<Column> returned) {}

    private record Candidate(Column column, OfMains role) {
        /** Of two columns with the same claim, power is better than energy. */
        int rank() {
            return 2 * role.claim().ordinal() + (isEnergy(column) ? 0 : 1);
        }
    }

    final Map<Channel, Flow> mains = new TreeMap<>();
    final Map<String, List<Column>> circuits = new LinkedHashMap<>();
    final Map<String, Column> context = new LinkedHashMap<>();

    private final List<Column> columns;
    private final ReaderNotes notes;

    ColumnAssignment(List<Column> columns, ReaderNotes notes) {
        this.columns = columns;
        this.notes = notes;
        chooseMains(candidates());
        List<Column> others = new ArrayList<>(columns);
        mains.values().forEach(flow -> {
            others.removeAll(flow.drawn());
            others.removeAll(flow.returned());
        });
        if (mains.keySet().stream().noneMatch(ColumnAssignment::bearsPower)) {
            others.remove(takeLoneCircuitForMains(others));
        }
        others.forEach(this::place);
    }

    private static boolean bearsPower(Channel channel) {
        return channel.quantity() == Quantity.ACTIVE || channel.quantity() == Quantity.APPARENT;
    }

    private static boolean isEnergy(Column column) {
        return column.heading().isEnergy();
    }

    private List<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        for (Column column : columns) {
            if (Role.of(column.heading()) instanceof OfMains role) {
                boolean stated = column.meaning() != null && role.claim() == Claim.NAMED;
                all.add(new Candidate(
                        column, stated ? new OfMains(role.channel(), Claim.STATED, role.returned(), false) : role));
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
        all.removeIf(candidate -> {
            OfMains role = candidate.role();
            return best != null
                    && (role.numbered()
                            || (role.channel().equals(Channel.ACTIVE)
                                    && !role.returned()
                                    && role.claim().compareTo(best) < 0
                                    && (best == Claim.STATED || hasActive(best))));
        });
        return all;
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
            List<Column> drawn = best(candidates, channel, false);
            if (!drawn.isEmpty()) {
                mains.put(channel, new Flow(drawn, best(candidates, channel, true)));
            }
        }
    }

    private List<Column> best(List<Candidate> candidates, Channel channel, boolean returned) {
        List<Candidate> rivals = candidates.stream()
                .filter(rival ->
                        rival.role().channel().equals(channel) && rival.role().returned() == returned)
                .toList();
        int top = rivals.stream().mapToInt(Candidate::rank).max().orElse(0);
        List<Column> best = rivals.stream()
                .filter(rival -> rival.rank() == top)
                .map(Candidate::column)
                .toList();
        boolean summed = top / 2 == Claim.STATED.ordinal() && channel.quantity() != Quantity.VOLTAGE;
        if (best.size() <= 1 || summed) {
            return best;
        } else if (bearsPower(channel)) {
            throw noMains("more than one column could be the mains", best);
        }
        return best.subList(0, 1);
    }

    private Column takeLoneCircuitForMains(List<Column> others) {
        List<Column> powers = others.stream()
                .filter(column -> Role.of(column.heading()) instanceof Role.OfCircuit)
                .toList();
        if (powers.size() != 1 || powers.get(0).meaning() != null) {
            throw noMains("no column with readings is named like the mains", columns);
        }
        notes.add("'" + powers.get(0).title() + "' is the only column of power, and is taken for the mains.");
        mains.put(Channel.ACTIVE, new Flow(powers, List.of()));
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
                        && !(isEnergy(column) && !lost.numbered()));
        if (role instanceof Role.OfContext named && !context.containsKey(named.name())) {
            context.put(named.name(), column);
        } else if (circuit && !hasPowerTwin(column)) {
            circuits.computeIfAbsent(circuitName(column), unused -> new ArrayList<>())
                    .add(column);
        } else {
            notes.add(
                    "Left out, as they are not the power of a circuit (" + Words.option("columns")
                            + " can say otherwise)",
                    column.title());
        }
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

    private InputException noMains(String problem, List<Column> choices) {
        return new InputException(columns.get(0).file() + ": " + problem + ". Name it with "
                + Words.option("mains-column") + ", or several to sum as A+B. The choice is: "
                + ReaderNotes.list(choices.stream().map(Column::title).toList()) + ".");
    }
}
