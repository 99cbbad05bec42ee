package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DecimalMark;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;

/** Works out a table's {@link Layout} from its first rows. */
final class Sniffer {
    private static final int SAMPLE_ROWS = 500;
    private static final int SAMPLE_CHARS = 4 << 20;

    private final Path file;
    private final Layout.Source source;
    private final CsvOptions options;
    private @Nullable List<String> lines;

    Sniffer(Path file, Layout.Source source, CsvOptions options) {
        this.source = source;
        this.file = file;
        this.options = options;
    }

    Layout.Source source() {
        return source;
    }

    /** A table that was made from the file is always Unicode. */
    @Nullable
    String encoding() {
        return source.text().equals(file) ? options.encoding() : null;
    }

    /** The first lines, whole. */
    List<String> lines() {
        if (lines == null) {
            lines = sample(Rows.NONE).stream().map(row -> row.cells().get(0)).toList();
            refuseBinary(lines);
        }
        return lines;
    }

    char separator() {
        return source.text().equals(file) ? Separators.find(lines()) : TextCopy.SEPARATOR;
    }

    Optional<Layout> layout() {
        char separator = separator();
        CellType.Classifier classifier = new CellType.Classifier();
        List<SampleRow> rows = sample(separator).stream()
                .map(row -> new SampleRow(
                        row.line(),
                        row.cells(),
                        row.cells().stream().map(classifier::of).toList()))
                .toList();
        List<SampleRow> filled = rows.stream()
                .filter(row -> row.kinds().stream().anyMatch(kind -> kind != CellType.TEXT && kind != CellType.EMPTY))
                .toList();
        List<SampleRow> body = filled.subList(filled.size() / 2, filled.size());
        List<CellType> kinds = kinds(body);
        int first = firstData(rows, kinds);
        if (first < 0) {
            return Optional.empty();
        }
        List<SampleRow> header = Headers.rows(rows.subList(0, first), kinds);
        long headerLine = header.isEmpty() ? 0 : header.get(header.size() - 1).line();
        List<SampleRow> data = rows.stream()
                .filter(row -> row.line() > headerLine && row.isData(kinds))
                .toList();
        List<CellType> dataKinds = new ArrayList<>(kinds(data));
        List<String> headings = Headers.headings(header, dataKinds);
        while (dataKinds.size() < headings.size()) {
            dataKinds.add(CellType.EMPTY);
        }
        for (int column = 0; column < headings.size(); column++) {
            if (options.ignores(headings.get(column), column + 1)) {
                dataKinds.set(column, CellType.EMPTY);
            }
        }
        return Optional.of(new Layout(
                file,
                encoding(),
                separator,
                options.decimalMark() != null ? options.decimalMark() : decimalMark(data, dataKinds, separator),
                headings,
                dataKinds.subList(0, headings.size()),
                headerLine,
                data.stream().map(SampleRow::cells).toList(),
                source));
    }

    private List<SampleRow> sample(char separator) {
        List<SampleRow> sample = new ArrayList<>();
        try (Rows rows = new Rows(source.text(), encoding(), separator)) {
            for (int chars = 0; sample.size() < SAMPLE_ROWS && chars < SAMPLE_CHARS && rows.next(); ) {
                sample.add(new SampleRow(rows.line(), rows.texts(), List.of()));
                chars += rows.end(rows.size() - 1) - rows.start(0);
            }
        }
        return sample;
    }

    private void refuseBinary(List<String> lines) {
        if (lines.isEmpty()) {
            return;
        } else if (lines.get(0).startsWith("PK\u0003\u0004") || lines.get(0).startsWith("\u00d0\u00cf\u0011")) {
            throw new InputException(
                    file
                            + " is an archive, or a workbook of a kind that nilm does not read. Unpack it, or save it as .xlsx or CSV.");
        }
        String text = String.join("", lines);
        if (text.chars().filter(c -> c > 0 && c < ' ' && c != '\t').count() > 2 + text.length() / 50) {
            throw new InputException(file + " is not text, nor in another known format. See docs/data-formats.md.");
        }
    }

    /** The most common kind of each column, empty cells aside. */
    private static List<CellType> kinds(List<SampleRow> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<CellType> kinds = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int[] counts = new int[CellType.values().length];
            for (SampleRow row : rows) {
                counts[row.kind(column).ordinal()]++;
            }
            // Spreadsheets leave out a time of midnight.
            if (counts[CellType.DATE_TIME.ordinal()] > 0) {
                counts[CellType.DATE_TIME.ordinal()] += counts[CellType.DATE.ordinal()];
            }
            CellType best = CellType.EMPTY;
            counts[CellType.EMPTY.ordinal()] = 0;
            for (CellType kind : CellType.values()) {
                best = counts[kind.ordinal()] > counts[best.ordinal()] ? kind : best;
            }
            kinds.add(best);
        }
        return kinds;
    }

    /** A date in a title looks like data, so two such rows in succession are better proof than one. */
    private static int firstData(List<SampleRow> rows, List<CellType> kinds) {
        int[] data = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).isData(kinds))
                .toArray();
        for (int i = 0; i < data.length; i++) {
            boolean headed = data[i] > 0 && rows.get(data[i] - 1).filled() >= kinds.size();
            if (headed
                    || (i + 1 < data.length
                            && data[i + 1] == data[i] + 1
                            && rows.get(data[i]).filled() * 2
                                    >= rows.get(data[i] + 1).filled())) {
                return data[i];
            }
        }
        return data.length == 0 ? -1 : data[0];
    }

    private @Nullable DecimalMark decimalMark(List<SampleRow> data, List<CellType> kinds, char separator) {
        long points = 0;
        long commas = 0;
        @Nullable SampleRow doubtful = null;
        String doubt = "";
        boolean hundreds = false;
        for (SampleRow row : data) {
            for (int column = 0; column < row.cells().size(); column++) {
                if (kinds.get(column) != CellType.NUMBER || row.kind(column) != CellType.NUMBER) {
                    continue;
                }
                String cell = row.cells().get(column);
                double point = NumberParser.parse(cell, DecimalMark.POINT);
                double comma = NumberParser.parse(cell, DecimalMark.COMMA);
                points += comma == NumberParser.UNREADABLE ? 1 : 0;
                commas += point == NumberParser.UNREADABLE ? 1 : 0;
                hundreds |= point == comma && Math.abs(point) >= 100 && Math.abs(point) < 1000;
                if (doubtful == null && NumberParser.isAmbiguous(cell)) {
                    doubtful = row;
                    doubt = cell;
                }
            }
        }
        if (points + commas > 0 || separator == ',') {
            return commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
        } else if (doubtful == null) {
            return null;
        } else if (hundreds || (doubt.contains(",") && separator != ';')) {
            throw NumberParser.ambiguity(file + ", line " + doubtful.line(), doubt);
        }
        return doubt.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    }
}
