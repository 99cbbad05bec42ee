package org.nilm.data.internal.csv;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Unit;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;

/** Counts the lines and cells of one file that could not be read, and refuses the file if they are most of it. */
final class UnreadableCells {
    private static final int QUOTED_CHARS = 60;

    /** How often one fault occurred, and where first. */
    private static final class Tally {
        private long count;
        private String first = "";

        void add(Rows row, Supplier<String> text) {
            if (count++ == 0) {
                String quoted = text.get().replaceAll("\\p{Cntrl}", " ");
                first = "line " + row.line() + " ('"
                        + (quoted.length() > QUOTED_CHARS ? quoted.substring(0, QUOTED_CHARS) + "..." : quoted) + "')";
            }
        }
    }

    private final Layout layout;
    private final Tally untimed = new Tally();
    private final Tally overfull = new Tally();
    private final Tally cut = new Tally();
    private final Tally unfinished = new Tally();
    private final Tally skippedHour = new Tally();
    private final Tally cells = new Tally();

    UnreadableCells(Layout layout) {
        this.layout = layout;
    }

    void noTime(Rows row) {
        untimed.add(row, () -> text(row));
        if (row.size() == layout.width() && untimed.count < 1000) {
            List<String> texts = row.texts();
            if (!texts.equals(layout.headings()) && Set.copyOf(texts).equals(Set.copyOf(layout.headings()))) {
                throw new InputException(
                        place(row) + ": a second header puts the columns in another order. Split the file there.");
            }
        }
    }

    void tooManyCells(Rows row) {
        overfull.add(row, () -> text(row));
    }

    void tooFewCells(Rows row) {
        cut.add(row, () -> text(row));
    }

    void cutShort(Rows row) {
        unfinished.add(row, () -> text(row));
    }

    void skippedHour(Rows row) {
        skippedHour.add(row, () -> text(row));
    }

    void noNumber(Rows row, int column, NumberParser numbers) {
        if (numbers.isUndecided() && NumberParser.isAmbiguous(row.text(column))) {
            throw NumberParser.ambiguity(place(row), row.text(column));
        }
        cells.add(row, () -> row.text(column));
    }

    /** Leaves out a column of text, unless it plainly was meant to hold readings. */
    void textColumn(int column, ReaderNotes notes) {
        String cell = layout.cells(column).get(0);
        boolean mains = Role.of(Heading.parse(layout.title(column))) instanceof Role.OfMains role
                && role.claim() == Role.Claim.NAMED
                // A meter writes a remark for a phase that has no clamp.
                && (role.channel().phase() == Channel.Phase.TOTAL
                        || Set.copyOf(layout.cells(column)).size() > 1);
        boolean withUnits = layout.cells(column).stream()
                .allMatch(text -> text.matches("-?[\\d.,]+.*")
                        && Unit.parse(text.replaceFirst("-?[\\d.,]+", "")).isPresent());
        if (mains || withUnits) {
            throw new InputException(layout.file() + ": '" + layout.title(column) + "' holds text such as '" + cell
                    + "'. Save plain numbers, with the unit in the heading.");
        }
        notes.leaveOut(layout.title(column), "they hold text");
    }

    String place(Rows row) {
        return layout.file() + ", line " + row.line();
    }

    void report(long goodRows, ReaderNotes notes) {
        // Unquoted decimal commas overfill some rows, and shift the cells of others unseen.
        if (overfull.count > Math.max(2, goodRows / 20) || overfull.count > goodRows) {
            throw new InputException(
                    layout.file() + ", " + overfull.first + ": there are more cells than the " + layout.width()
                            + " headings, in " + Words.count(overfull.count, "line")
                            + ". Name every column, and put numbers that"
                            + " hold the separator in quotation marks.");
        } else if (untimed.count > Math.max(3, goodRows) || goodRows == 0) {
            throw new InputException(layout.file() + (untimed.count == 0 ? "" : ", " + untimed.first)
                    + ": most lines have no time" + " that can be read. Correct them, or check "
                    + Words.option("time-column") + " and " + Words.option("date-order") + ".");
        }
        note(untimed, "line", "with no readable time skipped", notes);
        note(overfull, "line", "with more cells than headings skipped", notes);
        note(unfinished, "line", "cut short by the end of the file skipped", notes);
        note(cut, "line", "with too few cells filled up with gaps", notes);
        note(skippedHour, "line", "skipped for a local time that the clocks left out, so check the time zone", notes);
        note(cells, "cell", "with no readable number treated as missing", notes);
    }

    private void note(Tally tally, String noun, String fate, ReaderNotes notes) {
        if (tally.count > 0) {
            notes.add(layout.file().getFileName() + ": " + Words.count(tally.count, noun) + " " + fate
                    + "; the first is on " + tally.first + ".");
        }
    }

    private String text(Rows row) {
        return String.join(String.valueOf(layout.separator()), row.texts());
    }
}
