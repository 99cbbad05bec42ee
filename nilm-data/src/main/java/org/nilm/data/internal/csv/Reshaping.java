package org.nilm.data.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.Unit;
import org.nilm.data.support.text.Rows;

/** Turns tables that do not have a row for each time into ones that do. */
final class Reshaping {
    private static final int HEADER_REACH = 20;
    private static final int LEAST_SLOTS = 4;
    private static final long MOST_CELLS = 20_000_000;
    private static final Pattern SLOT = Pattern.compile(
            "(\\d\\d?:\\d\\d)(?::00)?(?: ?(?:[-\u2013]|to) ?(\\d\\d?:\\d\\d)(?::00)?)?(?: ?[AaPp][Mm])?");
    private static final Pattern RANGE = Pattern.compile(
            "(.*?\\d:\\d\\d.*?)(?: (?:to|bis|tot|a|[-\u2013]) |\u2013)(.*\\d:\\d\\d.*)|(\\d\\d?:\\d\\d)-(\\d\\d?:\\d\\d)");
    private static final Pattern TWO_CLOCKS = Pattern.compile("\\d:\\d\\d.*\\d:\\d\\d");

    private final Path file;
    private final Sniffer sniffer;
    private final CsvOptions options;
    private final CellType.Classifier classifier = new CellType.Classifier();

    private Reshaping(Path file, Sniffer sniffer, CsvOptions options) {
        this.file = file;
        this.sniffer = sniffer;
        this.options = options;
    }

    /** The plain table for a file; nothing if it is one already. */
    static Optional<Layout.Source> of(Path file, Sniffer sniffer, CsvOptions options) {
        return new Reshaping(file, sniffer, options).source();
    }

    private Optional<Layout.Source> source() {
        List<String> head = sniffer.lines().stream().limit(HEADER_REACH + 10L).toList();
        if (sniffer.separator() == Rows.SPACES
                || head.stream().noneMatch(line -> TWO_CLOCKS.matcher(line).find() || line.length() > 40)) {
            return Optional.empty();
        }
        List<List<String>> rows = head.stream().map(this::cells).toList();
        for (int i = 0; i < Math.min(HEADER_REACH, rows.size()); i++) {
            int header = i;
            List<String> row = rows.get(i);
            if (mostly(row, cell -> SLOT.matcher(cell).matches())) {
                return Optional.of(copy(
                        "a day to a row, made into a table", out -> unrollDays(rows.subList(0, header + 1), out)));
            } else if (mostly(
                            row,
                            cell -> classifier.of(cell) == CellType.DATE_TIME || classifier.of(cell) == CellType.DATE)
                    && rows.stream()
                            .skip(i + 1L)
                            .limit(1)
                            .anyMatch(next ->
                                    mostly(next, cell -> classifier.of(cell) == CellType.NUMBER || cell.isEmpty()))) {
                return Optional.of(copy("times across the columns, made into a table", out -> transpose(row, out)));
            }
        }
        return rangeColumn(rows)
                .map(column -> copy(
                        "ranges of time, made into a table",
                        out -> forEachRow(row -> out.accept(IntStream.range(0, row.size())
                                .mapToObj(i -> i == column
                                        ? start(row.get(i))
                                                .orElse(row.get(i).replaceAll("(?i)\\b(to|end|until)\\b", ""))
                                        : row.get(i))
                                .toList()))));
    }

    private Layout.Source copy(String form, Consumer<Consumer<List<String>>> rows) {
        return Layout.Source.of(TextCopy.of(file, rows), sniffer.source().form() + " with " + form);
    }

    private static boolean mostly(List<String> row, Predicate<String> test) {
        if (row.size() < LEAST_SLOTS) {
            return false;
        }
        long count = row.stream().filter(test).count();
        return count >= LEAST_SLOTS && 2 * count > row.size();
    }

    private List<String> cells(String line) {
        return Stream.of(line.split(Pattern.quote(String.valueOf(sniffer.separator())), -1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }

    /** A CSV library reads the whole, since such a table may have more columns than a plain one. */
    private void forEachRow(Consumer<List<String>> action) {
        try (InputStream in =
                        TextFiles.unpacked(Files.newInputStream(sniffer.source().text()), sniffer.encoding());
                CsvReader<CsvRecord> csv = CsvReader.builder()
                        .fieldSeparator(sniffer.separator())
                        .allowExtraFields(true)
                        .allowMissingFields(true)
                        .ofCsvRecord(new InputStreamReader(in, StandardCharsets.ISO_8859_1))) {
            long cells = 0;
            for (CsvRecord row : csv) {
                cells += row.getFieldCount();
                if (cells > MOST_CELLS) {
                    throw new InputException(file + " has more than " + MOST_CELLS
                            + " cells, which is the limit for its layout. Save it with a row for each time.");
                }
                action.accept(row.getFields().stream()
                        .map(cell -> TextFiles.decode(cell.getBytes(StandardCharsets.ISO_8859_1), 0, cell.length())
                                .strip())
                        .toList());
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        } catch (CsvParseException e) {
            throw new InputException(file + " cannot be split into cells. Check its quotation marks.", e);
        }
    }

    /** @param top the rows down to the header, whose cells are times of day */
    private void unrollDays(List<List<String>> top, Consumer<List<String>> out) {
        List<String> header = top.get(top.size() - 1);
        List<Integer> slots = IntStream.range(0, header.size())
                .filter(i -> SLOT.matcher(header.get(i)).matches())
                .boxed()
                .toList();
        List<Integer> labels = IntStream.range(0, slots.get(0)).boxed().toList();
        boolean ranges = start(header.get(slots.get(0))).isPresent();
        // Days that start after midnight and run up to it name each interval by its end.
        boolean ends = !ranges && header.get(slots.get(slots.size() - 1)).matches("(24|0?0):00(:00)?");
        Optional<Unit> unit = top.stream()
                .flatMap(List::stream)
                .map(cell -> Heading.parse(cell).unit())
                .filter(Objects::nonNull)
                .findFirst();
        out.accept(Stream.concat(
                        labels.stream().map(i -> header.get(i).isEmpty() ? "label " + (i + 1) : header.get(i)),
                        Stream.of(
                                ends ? "end time" : "start time",
                                unit.map(own -> "value (" + own.symbol() + ")").orElse(ranges ? "energy" : "value")))
                .toList());
        boolean[] begun = {false};
        forEachRow(row -> {
            if (begun[0] && row.size() > slots.get(0)) {
                if (!ranges
                        && unit.isEmpty()
                        && options.unit() == null
                        && labels.stream()
                                .noneMatch(i -> Heading.parse(row.get(i)).unit() != null)) {
                    throw new InputException(
                            file + " has a day to a row and states no unit, so its values may be power or energy. Set "
                                    + Words.option("unit") + " to W, kW, Wh or kWh.");
                }
                for (int slot : slots) {
                    String time = ends && slot == slots.get(slots.size() - 1)
                            ? "24:00"
                            : start(header.get(slot)).orElse(header.get(slot));
                    out.accept(Stream.concat(
                                    labels.stream().map(row::get),
                                    Stream.of(time, slot < row.size() ? row.get(slot) : ""))
                            .toList());
                }
            }
            begun[0] |= row.size() > slots.get(0) && row.get(slots.get(0)).equals(header.get(slots.get(0)));
        });
    }

    private void transpose(List<String> header, Consumer<List<String>> out) {
        List<Integer> times = IntStream.range(0, header.size())
                .filter(i -> classifier.of(header.get(i)).isTime())
                .boxed()
                .toList();
        List<List<String>> series = new ArrayList<>();
        boolean[] begun = {false};
        forEachRow(row -> {
            if (begun[0] && row.size() > times.get(0) && series.add(row) && series.size() >= Rows.MAX_COLUMNS) {
                throw new InputException(file + " has more than " + Rows.MAX_COLUMNS
                        + " series, which is the limit. Keep only those of one house.");
            }
            begun[0] |= row.size() > times.get(0) && row.get(times.get(0)).equals(header.get(times.get(0)));
        });
        out.accept(Stream.concat(Stream.of("time"), series.stream().map(row -> label(row.subList(0, times.get(0)))))
                .toList());
        for (int time : times) {
            out.accept(Stream.concat(
                            Stream.of(header.get(time)),
                            series.stream().map(row -> time < row.size() ? row.get(time) : ""))
                    .toList());
        }
    }

    /** A row's first name, unless another of its cells says that it is no circuit; and its unit. */
    private static String label(List<String> cells) {
        List<String> names = cells.stream()
                .filter(cell -> !cell.isEmpty() && Unit.parse(cell).isEmpty())
                .map(cell -> cell.replaceFirst("^sensor\\.", ""))
                .toList();
        String name = names.stream()
                .limit(2)
                .filter(cell -> !(Role.of(Heading.parse(cell)) instanceof Role.OfCircuit))
                .findFirst()
                .orElse(names.isEmpty() ? "" : names.get(0));
        return name
                + cells.stream()
                        .filter(cell -> Unit.parse(cell).isPresent())
                        .findFirst()
                        .map(unit -> " (" + unit + ")")
                        .orElse("");
    }

    /** The column whose cells each give an interval's start and end. */
    private Optional<Integer> rangeColumn(List<List<String>> rows) {
        List<List<String>> body = rows.subList(rows.size() / 2, rows.size());
        return IntStream.range(0, Math.min(8, body.get(0).size()))
                .boxed()
                .filter(column -> body.stream()
                        .allMatch(row ->
                                column < row.size() && start(row.get(column)).isPresent()))
                // An offset from UTC looks like an end, but stays the same.
                .filter(column -> body.size() == 1
                        || body.stream()
                                        .map(row -> row.get(column).replaceFirst(".*[-\u2013 ]", ""))
                                        .distinct()
                                        .count()
                                > 1
                        || !body.get(0).get(column).matches("[\\d:]+-[\\d:]+"))
                .findFirst();
    }

    private Optional<String> start(String cell) {
        Matcher range = RANGE.matcher(cell);
        if (cell.length() > 80 || !range.matches()) {
            return Optional.empty();
        }
        return Optional.of(Objects.requireNonNullElse(range.group(1), range.group(3)))
                .filter(start -> classifier.of(start).isTime());
    }
}
