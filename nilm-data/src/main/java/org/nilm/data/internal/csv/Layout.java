package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DecimalMark;
import org.nilm.data.support.text.Rows;

/**
 * How a text table is laid out, as far as its first rows show.
 *
 * @param mark null while no number has shown it
 * @param headings one for each column, empty where it has none
 * @param headerLine the last line that is not data, or 0
 * @param sample the first rows of data
 * @param source where the rows are read
 */
public record Layout(
        Path file,
        @Nullable String encoding,
        char separator,
        @Nullable DecimalMark mark,
        List<String> headings,
        List<CellType> kinds,
        long headerLine,
        List<List<String>> sample,
        Source source) {
    /**
     * Where the rows come from.
     *
     * @param text the file itself, or a text table that was made from it
     * @param form what the file is, in words
     * @param house the only one whose rows are read, of a table that holds several
     * @param start the time of the first row, in a table without times
     */
    public record Source(
            Path text,
            String form,
            @Nullable OneHouse house,
            @Nullable Instant start) {
        static Source of(Path text, String form) {
            return new Source(text, form, null, null);
        }
    }

    record OneHouse(int column, String name) {}

    private static final int HEADER_REACH = 20;

    /** Finds the layout of a file, or refuses it if it holds no table. */
    public static Layout of(Path file, CsvOptions options) {
        return find(file, options)
                .orElseThrow(() -> new InputException(file + " has no rows of data. It needs a row for each time, with"
                        + " the time and plain numbers in columns; see docs/data-formats.md."));
    }

    public static Optional<Layout> find(Path file, CsvOptions options) {
        Source source = Containers.source(file);
        Sniffer plain = new Sniffer(file, source, options);
        return Reshaping.of(file, plain, options)
                .map(other -> new Sniffer(file, other, options))
                .orElse(plain)
                .layout();
    }

    /** The layout of a file without a header, whose rows are Unix seconds and values with spaces between them. */
    public static Layout unixTable(Path file, List<String> valueHeadings) {
        List<String> headings = Stream.concat(Stream.of(TimeColumns.UNIX_SECONDS), valueHeadings.stream())
                .toList();
        List<CellType> kinds = Collections.nCopies(headings.size(), CellType.NUMBER);
        return new Layout(
                file, null, Rows.SPACES, DecimalMark.POINT, headings, kinds, 0, List.of(), Source.of(file, ""));
    }

    /** The layout of a file of numbers without a header or times. A column with an empty heading is not read. */
    public static Layout untimedTable(Path file, List<String> headings, Instant start) {
        List<CellType> kinds = headings.stream()
                .map(heading -> heading.isEmpty() ? CellType.EMPTY : CellType.NUMBER)
                .toList();
        return new Layout(
                file, null, ',', DecimalMark.POINT, headings, kinds, 0, List.of(), new Source(file, "", null, start));
    }

    Layout with(@Nullable OneHouse house, @Nullable Instant start) {
        return new Layout(
                file,
                encoding,
                separator,
                mark,
                headings,
                kinds,
                headerLine,
                sample,
                new Source(source.text(), source.form(), house, start));
    }

    /** This layout in a published data set, whose format says what the columns are. */
    public Layout ofDataSet() {
        return new Layout(
                file, encoding, separator, mark, headings, kinds, headerLine, sample, Source.of(source.text(), ""));
    }

    /** Loggers of this layout add remarks of their own after the values. */
    boolean allowsFurtherCells() {
        return headings.get(0).equals(TimeColumns.UNIX_SECONDS) && sample.isEmpty();
    }

    /** Whether one of a file's first lines has all of some headings, given as {@link Words#key} spells them. */
    public static boolean startsWith(Path file, List<String> keys) {
        if (Containers.isOne(file)) {
            return false;
        }
        try (Rows rows = new Rows(file, null, Rows.NONE)) {
            for (int i = 0; i < HEADER_REACH && rows.next(); i++) {
                if (keys.stream().allMatch(Words.key(rows.text(0))::contains)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A cursor that stands before the first row of data. */
    public Rows rows() {
        Rows rows = new Rows(source.text(), encoding, separator);
        boolean more = headerLine > 0;
        while (more) {
            more = rows.next() && rows.line() < headerLine;
        }
        return rows;
    }

    int width() {
        return headings.size();
    }

    List<Integer> columns(CellType... wanted) {
        return IntStream.range(0, width())
                .filter(column -> List.of(wanted).contains(kinds.get(column)))
                .boxed()
                .toList();
    }

    /** The sample's cells of a column that have something in them. */
    List<String> cells(int column) {
        return sample.stream()
                .filter(row -> column < row.size() && !row.get(column).isEmpty())
                .map(row -> row.get(column))
                .toList();
    }

    public String title(int column) {
        return headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column);
    }

    /** The first of some columns whose heading, in any spelling, is one of the names. Earlier names come first. */
    Optional<Integer> called(List<String> names, List<Integer> among) {
        return names.stream()
                .flatMap(name -> among.stream()
                        .filter(column -> Words.key(headings.get(column)).equals(name)))
                .findFirst();
    }

    /** The column that an option names by its heading or its number. */
    public int named(String name, String where) {
        List<Integer> all = columns(CellType.values());
        return all.stream()
                .filter(column -> Words.key(title(column)).equals(Words.key(name))
                        || name.strip().equals("" + (column + 1)))
                .findFirst()
                .orElseThrow(() -> new InputException(file + " has no column '" + name + "'" + where + ". "
                        + Spelling.suggest(name, all.stream().map(this::title).toList())));
    }
}
