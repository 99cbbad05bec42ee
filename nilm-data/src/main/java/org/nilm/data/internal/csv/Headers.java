package org.nilm.data.internal.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.support.reading.Unit;

/** Finds the header among the rows above a table's data, and reads its headings. */
final class Headers {
    /** The apostrophe that keeps a spreadsheet from running a heading as a formula. */
    private static final Pattern GUARD = Pattern.compile("^'(?='*\\s*[-=+@\\t\\r])");

    private Headers() {}

    /** The fullest row above the data, and the row of units if one follows it. */
    static List<SampleRow> rows(List<SampleRow> above, List<CellType> kinds) {
        List<SampleRow> texts = above.stream()
                .filter(row -> row.kinds().contains(CellType.TEXT) || !row.isData(kinds))
                .toList();
        // Annotations, as InfluxDB writes them, may fill more cells than the header below them.
        if (texts.stream()
                .anyMatch(row -> !row.cells().get(0).startsWith("#")
                        && row.filled() >= Math.max(2, kinds.size() - 1)
                        && !isUnits(row, kinds))) {
            texts = texts.stream()
                    .filter(row -> !row.cells().get(0).matches("#\\w+"))
                    .toList();
        }
        int best = -1;
        for (int i = 0; i < texts.size(); i++) {
            SampleRow row = texts.get(i);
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
    private static long named(SampleRow row, List<CellType> kinds) {
        return IntStream.range(0, Math.min(kinds.size(), row.cells().size()))
                .map(column -> row.kind(column) == CellType.TEXT
                        ? 2
                        : row.cells().get(column).isEmpty() ? 0 : 1)
                .sum();
    }

    private static boolean isUnits(SampleRow row, List<CellType> kinds) {
        List<String> cells = IntStream.range(
                        0, Math.min(kinds.size(), row.cells().size()))
                .filter(column -> kinds.get(column) == CellType.NUMBER)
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

    /** A heading for each column, with any unit from the row below it. */
    static List<String> headings(List<SampleRow> header, List<CellType> kinds) {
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
                && (kinds.get(1) == CellType.TIME_OF_DAY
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
                && (header.get(0).filled() <= 1 || kinds.get(headings.size()) == CellType.EMPTY)) {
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
}
