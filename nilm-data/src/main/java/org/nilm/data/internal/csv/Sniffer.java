package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.CsvOptions.DecimalMark;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.meters.Unit;
import org.nilm.data.internal.text.NumberParser;
import org.nilm.data.internal.text.Rows;

/** Works out a table's separator, header and decimal mark from its first rows. */
final class Sniffer {
    private static final int SAMPLE_ROWS = 500;
    private static final int SAMPLE_CHARS = 4 << 20;

    /** In rising order of how often they are something else: a comma may be a decimal mark. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern GUARD = Pattern.compile("^'(?='*\\s*[-=+@\\t\\r])");

    private record Row(long line, List<String> cells, List<Kind> kinds) {
        Kind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : Kind.EMPTY;
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private final Path file;
    private final CsvOptions options;

    Sniffer(Path file, CsvOptions options) {
        this.file = file;
        this.options = options;
    }

    Optional<Layout> layout() {
        List<String> lines =
                sample(Rows.NONE).stream().map(row -> row.cells().get(0)).toList();
        refuseBinary(lines);
        char separator = separator(lines);
        Kind.Classifier classifier = new Kind.Classifier();
        List<Row> rows = sample(separator).stream()
                .map(row -> new Row(
                        row.line(),
                        row.cells(),
                        row.cells().stream().map(classifier::of).toList()))
                .toList();
        List<Row> filled = rows.stream()
                .filter(row -> row.kinds().stream().anyMatch(kind -> kind != Kind.TEXT && kind != Kind.EMPTY))
                .toList();
        List<Row> body = filled.subList(filled.size() / 2, filled.size());
        List<Kind> kinds = kinds(body);
        int first = firstData(rows, kinds);
        if (first < 0) {
            return Optional.empty();
        }
        List<Row> header = header(rows.subList(0, first), kinds);
        long headerLine = header.isEmpty() ? 0 : header.get(header.size() - 1).line();
        List<Row> data = rows.stream()
                .filter(row -> row.line() > headerLine && isData(row, kinds))
                .toList();
        List<Kind> dataKinds = new ArrayList<>(kinds(data));
        List<String> headings = headings(header, dataKinds);
        while (dataKinds.size() < headings.size()) {
            dataKinds.add(Kind.EMPTY);
        }
        return Optional.of(new Layout(
                file,
                options.encoding(),
                separator,
                options.decimalMark() != null ? options.decimalMark() : decimalMark(data, dataKinds, separator),
                headings,
                dataKinds.subList(0, headings.size()),
                headerLine,
                data.stream().map(Row::cells).toList()));
    }

    private List<Row> sample(char separator) {
        List<Row> sample = new ArrayList<>();
        try (Rows rows = new Rows(file, options.encoding(), separator)) {
            for (int chars = 0; sample.size() < SAMPLE_ROWS && chars < SAMPLE_CHARS && rows.next(); ) {
                sample.add(new Row(rows.line(), rows.texts(), List.of()));
                chars += rows.end(rows.size() - 1) - rows.start(0);
            }
        }
        return sample;
    }

    private void refuseBinary(List<String> lines) {
        if (lines.isEmpty()) {
            return;
        } else if (lines.get(0).startsWith("PK\u0003\u0004") || lines.get(0).startsWith("\u00d0\u00cf\u0011")) {
            throw new InputException(file + " is a workbook or an archive. Save it as CSV, or unpack it.");
        }
        String text = String.join("", lines);
        if (text.chars().filter(c -> c > 0 && c < ' ' && c != '\t').count() > 2 + text.length() / 50) {
            throw new InputException(file + " is not text, nor in another known format. See docs/data-formats.md.");
        }
    }

    private static char separator(List<String> lines) {
        List<String> bare = lines.stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> QUOTED.matcher(line)
                        .replaceAll(cell -> cell.group().chars().anyMatch(Character::isDigit) ? "0" : "q"))
                .toList();
        List<String> numeric = bare.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        List<String> body = numeric.subList(numeric.size() / 2, numeric.size());
        for (char separator : SEPARATORS) {
            if (2 * body.stream().filter(line -> line.indexOf(separator) >= 0).count() >= Math.max(1, body.size())) {
                // Under the lone heading "mains", 12,5 is one number.
                boolean oneColumn = separator == ','
                        && !bare.get(0).matches(".*[\\d,].*")
                        && bare.stream().skip(1).allMatch(line -> line.matches("-?\\d+(,\\d+)?"));
                boolean spaced =
                        separator == ',' && body.stream().allMatch(line -> line.matches("\\d{9,} +-?\\d+(,\\d+)?"));
                return oneColumn ? ';' : spaced ? Rows.SPACES : separator;
            }
        }
        // The tabs before empty last cells are trimmed, so rows in a gap show none.
        if (2 * numeric.stream().filter(line -> line.contains("\t")).count() >= Math.max(1, numeric.size())) {
            return '\t';
        }
        return 2 * body.stream().filter(line -> line.contains(" ")).count() > body.size() ? Rows.SPACES : ';';
    }

    /** The most common kind of each column, empty cells aside. */
    private static List<Kind> kinds(List<Row> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Kind> kinds = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int[] counts = new int[Kind.values().length];
            for (Row row : rows) {
                counts[row.kind(column).ordinal()]++;
            }
            // Spreadsheets leave out a time of midnight.
            if (counts[Kind.DATE_TIME.ordinal()] > 0) {
                counts[Kind.DATE_TIME.ordinal()] += counts[Kind.DATE.ordinal()];
            }
            Kind best = Kind.EMPTY;
            counts[Kind.EMPTY.ordinal()] = 0;
            for (Kind kind : Kind.values()) {
                best = counts[kind.ordinal()] > counts[best.ordinal()] ? kind : best;
            }
            kinds.add(best);
        }
        return kinds;
    }

    /** A date in a title looks like data, so two such rows in succession are better proof than one. */
    private static int firstData(List<Row> rows, List<Kind> kinds) {
        int[] data = IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i), kinds))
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

    private static boolean isData(Row row, List<Kind> kinds) {
        boolean timed = kinds.stream().anyMatch(Kind::isTime);
        int fits = 0;
        int misfits = 0;
        for (int column = 0; column < kinds.size(); column++) {
            if (timed ? kinds.get(column).isTime() : kinds.get(column) == Kind.NUMBER) {
                fits += (timed ? row.kind(column).isTime() : row.kind(column) == Kind.NUMBER) ? 1 : 0;
                // A heading may be a number, but the first column's never is.
                misfits += row.kind(column) == Kind.TEXT ? (fits == 0 ? kinds.size() : 1) : 0;
            }
        }
        return fits > 0 && fits >= misfits;
    }

    /** The fullest row above the data, and the row of units if one follows it. */
    private static List<Row> header(List<Row> above, List<Kind> kinds) {
        List<Row> texts = above.stream()
                .filter(row -> row.kinds().contains(Kind.TEXT) || !isData(row, kinds))
                .toList();
        int best = -1;
        for (int i = 0; i < texts.size(); i++) {
            Row row = texts.get(i);
            boolean units = i > 0
                    && best == i - 1
                    && isUnits(row, kinds)
                    && texts.get(best).filled() >= row.filled() - 1
                    && texts.get(best).filled() > 1;
            if (!units && (best < 0 || named(row, kinds) >= named(texts.get(best), kinds))) {
                best = i;
            }
        }
        if (best < 0) {
            return List.of();
        }
        boolean units = best + 1 < texts.size() && isUnits(texts.get(best + 1), kinds);
        return texts.subList(best, best + (units ? 2 : 1));
    }

    /** How well a row would name the table's columns: a word counts twice, a number once. */
    private static long named(Row row, List<Kind> kinds) {
        return IntStream.range(0, Math.min(kinds.size(), row.cells().size()))
                .map(column -> row.kind(column) == Kind.TEXT
                        ? 2
                        : row.cells().get(column).isEmpty() ? 0 : 1)
                .sum();
    }

    private static boolean isUnits(Row row, List<Kind> kinds) {
        List<String> cells = IntStream.range(
                        0, Math.min(kinds.size(), row.cells().size()))
                .filter(column -> kinds.get(column) == Kind.NUMBER)
                .mapToObj(column -> unbracketed(row.cells().get(column)))
                .toList();
        long units = cells.stream().filter(cell -> Unit.parse(cell).isPresent()).count();
        long words = cells.stream()
                .filter(cell -> cell.length() > 4 && Unit.parse(cell).isEmpty())
                .count();
        return units > words || (words == 0 && cells.contains("-"));
    }

    private static String unbracketed(String cell) {
        return cell.replaceAll("[()\\[\\]]", "").strip();
    }

    private static List<String> headings(List<Row> header, List<Kind> kinds) {
        if (header.isEmpty()) {
            return Collections.nCopies(kinds.size(), "");
        }
        List<String> headings = new ArrayList<>(header.get(0).cells());
        if (headings.size() > 1 && headings.get(0).equals("#") && headings.size() > kinds.size()) {
            headings.remove(0);
        }
        headings.set(0, headings.get(0).replaceFirst("^# ", ""));
        // R leaves its column of times unnamed, and spaces split a time from its date.
        if (headings.size() == kinds.size() - 1
                && kinds.get(0).isTime()
                && (kinds.get(1) == Kind.TIME_OF_DAY
                        || (!headings.get(0).isEmpty()
                                && Role.of(Heading.parse(headings.get(0))) instanceof Role.OfMains))) {
            headings.add(0, "");
        }
        headings.replaceAll(cell -> GUARD.matcher(cell.replace("\uFEFF", "")
                        .replaceAll("[\\r\\n\\u00a0]+", " ")
                        .strip())
                .replaceFirst(""));
        // A table's first or last column may go unnamed, but data beyond a full header is not part of it.
        while (headings.size() < kinds.size()
                && (header.get(0).filled() <= 1 || kinds.get(headings.size()) == Kind.EMPTY)) {
            headings.add("");
        }
        List<String> units = header.size() > 1 ? header.get(1).cells() : List.of();
        for (int column = 0; column < Math.min(units.size(), headings.size()); column++) {
            String unit = unbracketed(units.get(column));
            boolean unstated = Heading.parse(headings.get(column)).unit() == null;
            if ((unstated && Unit.parse(unit).isPresent())
                    || (column < kinds.size() && kinds.get(column).isTime() && !unit.isEmpty())) {
                headings.set(column, headings.get(column) + " (" + unit + ")");
            }
        }
        return headings;
    }

    private @Nullable DecimalMark decimalMark(List<Row> data, List<Kind> kinds, char separator) {
        long points = 0;
        long commas = 0;
        @Nullable Row doubtful = null;
        String doubt = "";
        boolean hundreds = false;
        for (Row row : data) {
            for (int column = 0; column < row.cells().size(); column++) {
                if (kinds.get(column) != Kind.NUMBER || row.kind(column) != Kind.NUMBER) {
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
