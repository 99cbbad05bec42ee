package org.nilm.data.internal.meters;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Role.Claim;
import org.nilm.data.internal.meters.Role.Flow;
import org.nilm.data.internal.meters.Role.OfMains;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;

/**
 * Chooses the columns of one channel of the mains among a table's load, import and export, each perhaps in several tariffs.
 * The load is best, since generation does not hide in it. Else the mains are the import less the export.
 */
final class GridConnection {
    /** The columns that are added, and those that are subtracted. */
    record Terms(List<Column> drawn, List<Column> returned) {}

    record Candidate(Column column, OfMains role) {
        /** Of two columns with the same claim, power is better than energy. */
        int rank() {
            return 2 * role.claim().ordinal() + (column.heading().isEnergy() ? 0 : 1);
        }

        boolean isStated() {
            return role.claim() == Claim.STATED;
        }

        /** What its own heading says, also where an option has made it the mains. */
        Flow flow() {
            return role.flow() == Flow.UNSAID
                            && Role.of(Heading.parse(column.label())) instanceof OfMains own
                            && !own.returned()
                    ? own.flow()
                    : role.flow();
        }
    }

    /** A house's load never rests, whereas a meter that exports mostly imports nothing. */
    private static final double LOAD_SHARE = 0.9;

    /** Two columns whose sums differ by less are one measurement. */
    private static final double SAME_SUM = 0.02;

    private final List<Candidate> candidates;
    private final boolean generates;
    private final ReadOptions options;
    private final ReaderNotes notes;

    /** @param generates whether the table has a column of generation */
    GridConnection(List<Candidate> candidates, boolean generates, ReadOptions options, ReaderNotes notes) {
        this.candidates = candidates;
        this.generates = generates;
        this.options = options;
        this.notes = notes;
    }

    Terms terms() {
        List<Candidate> exports = best(candidate -> candidate.role().returned());
        List<Candidate> stated =
                best(candidate -> candidate.isStated() && !candidate.role().returned());
        boolean hasImport = candidates.stream().anyMatch(candidate -> candidate.flow() == Flow.IMPORT);
        List<Candidate> drawn = stated.isEmpty() ? unstated(exports, hasImport) : stated;
        boolean subtracted = !drawn.isEmpty()
                && !exports.isEmpty()
                && (exports.get(0).isStated() || !(isSigned(drawn.get(0)) || isLoad(drawn.get(0), exports, hasImport)));
        return new Terms(columns(drawn), subtracted || drawn.isEmpty() ? columns(exports) : List.of());
    }

    private List<Candidate> unstated(List<Candidate> exports, boolean hasImport) {
        if (hasImport || generates) {
            List<Candidate> loads = best(candidate ->
                    (candidate.flow() == Flow.LOAD || candidate.flow() == Flow.CONSUMED) && !isSigned(candidate));
            if (!loads.isEmpty() && (exports.isEmpty() ? generates : isLoad(loads.get(0), exports, hasImport))) {
                return loads;
            }
        }
        List<Candidate> others = best(candidate ->
                candidate.flow() != Flow.IMPORT && !candidate.role().returned());
        if (!hasImport) {
            return others;
        }
        List<Candidate> imports = best(candidate -> candidate.flow() == Flow.IMPORT);
        return !others.isEmpty() && (others.get(0).rank() >= imports.get(0).rank() || isSigned(others.get(0)))
                ? others
                : imports;
    }

    private boolean isSigned(Candidate candidate) {
        return Probe.share(activity(candidate.column(), candidate.column()), sample -> true, value -> value < 0) > 0;
    }

    private boolean isLoad(Candidate drawn, List<Candidate> exports, boolean hasImport) {
        if (drawn.flow() != Flow.LOAD && !(drawn.flow() == Flow.CONSUMED && (hasImport || generates))) {
            return false;
        }
        List<float[]> exported = exports.stream()
                .map(export -> activity(export.column(), drawn.column()))
                .toList();
        double share = Probe.share(
                activity(drawn.column(), drawn.column()),
                i -> exported.stream().anyMatch(own -> own[i] > 0),
                value -> value > 0);
        return !(share < LOAD_SHARE);
    }

    /** A column's values, or a counter's steps, in its own unit and at the times of another. */
    private float[] activity(Column column, Column clock) {
        return activity(column, clock, options);
    }

    static float[] activity(Column column, Column clock, ReadOptions options) {
        Profile profile = Profile.of(column.readings());
        boolean counter = column.heading().isEnergy() && profile.mayCount();
        return new Probe(Meter.of(clock, options))
                .of(counter ? Meter.ofCounter(column, options) : Meter.of(column, options));
    }

    private static List<Column> columns(List<Candidate> chosen) {
        return chosen.stream().map(Candidate::column).toList();
    }

    /** The candidates of the highest rank, which are to be added up. */
    private List<Candidate> best(Predicate<Candidate> eligible) {
        int top = candidates.stream()
                .filter(eligible)
                .mapToInt(Candidate::rank)
                .max()
                .orElse(0);
        List<Candidate> best = candidates.stream()
                .filter(eligible)
                .filter(rival -> rival.rank() == top)
                .toList();
        if (best.size() <= 1) {
            return best;
        }
        Quantity quantity = best.get(0).role().channel().quantity();
        List<Candidate> allDay =
                best.stream().filter(rival -> rival.role().tariff().isEmpty()).toList();
        long tariffs =
                best.stream().map(rival -> rival.role().tariff()).distinct().count();
        if (best.get(0).isStated() ? quantity != Quantity.VOLTAGE : allDay.isEmpty() && tariffs == best.size()) {
            return best;
        } else if (allDay.size() == 1 || (quantity != Quantity.ACTIVE && quantity != Quantity.APPARENT)) {
            return (allDay.isEmpty() ? best : allDay).subList(0, 1);
        }
        return List.of(finestOfCopies(allDay.isEmpty() ? best : allDay));
    }

    /** A utility may give the same energy by the hour and by the quarter. */
    private Candidate finestOfCopies(List<Candidate> rivals) {
        Candidate finest = Collections.max(
                rivals,
                Comparator.comparingLong(rival -> rival.column().readings().known()));
        double sum = Profile.of(finest.column().readings()).sizes();
        if (!rivals.stream()
                .allMatch(rival -> Objects.equals(
                                rival.column().heading().unit(),
                                finest.column().heading().unit())
                        && Math.abs(Profile.of(rival.column().readings()).sizes() - sum) <= SAME_SUM * sum
                        && (rival.column().readings().known()
                                        < finest.column().readings().known()
                                || isCopy(rival.column(), finest.column())))) {
            throw rivals.get(0).role().returned()
                    ? new InputException(finest.column().file() + ": more than one column could be the export: "
                            + titles(rivals) + ". With " + Words.option("columns")
                            + ", give those to subtract the meaning 'mains export', and the others 'ignore'.")
                    : ColumnAssignment.noMains("more than one column could be the mains", columns(rivals));
        }
        notes.add(titles(rivals) + " hold the same energy, so only the one with the most readings is used.");
        return finest;
    }

    private boolean isCopy(Column first, Column second) {
        return first.equals(second) || Arrays.equals(activity(first, first), activity(second, first));
    }

    private static String titles(List<Candidate> some) {
        return ReaderNotes.list(
                some.stream().map(rival -> "'" + rival.column().title() + "'").toList());
    }
}
