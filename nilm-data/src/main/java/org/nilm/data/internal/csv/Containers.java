package org.nilm.data.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.internal.containers.GreenButton;
import org.nilm.data.internal.containers.ParquetTable;
import org.nilm.data.internal.containers.Workbook;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.files.TextFiles;

/** Tables that are not text. Each is turned into text first, so that one reader decides what every table means. */
final class Containers {
    private static final int HEAD_BYTES = 4096;

    private Containers() {}

    private enum Kind {
        TEXT,
        WORKBOOK,
        PARQUET,
        XML
    }

    static boolean isOne(Path file) {
        Kind kind = kind(file);
        return kind != Kind.TEXT && (kind != Kind.XML || GreenButton.is(file));
    }

    /** Only the first bytes are looked at, so that text never loads the libraries for the others. */
    private static Kind kind(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
            if (head.startsWith("PK\u0003\u0004")) {
                return Workbook.is(file) ? Kind.WORKBOOK : Kind.TEXT;
            }
            return head.startsWith("PAR1")
                    ? Kind.PARQUET
                    : head.matches("(?s)\ufeff?\\s*<(\\?xml|!DOCTYPE|(\\w+:)?(feed|entry))\\b.*")
                            ? Kind.XML
                            : Kind.TEXT;
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    static Layout.Source source(Path file) {
        return switch (kind(file)) {
            case TEXT -> Layout.Source.of(file, "a text table");
            case WORKBOOK -> workbook(file);
            case PARQUET ->
                Layout.Source.of(TextCopy.of(file, rows -> ParquetTable.read(file, rows)), "a Parquet file");
            case XML ->
                Layout.Source.of(TextCopy.of(file, rows -> GreenButton.read(file, rows)), "a Green Button file");
        };
    }

    /** The longest sheet is read, and with it those that have its first row, as a sheet for each month does. */
    private static Layout.Source workbook(Path file) {
        record Sheet(String name, List<String> first, long rows) {}
        List<Sheet> sheets = new ArrayList<>();
        Workbook.forEachSheet(file, (name, lines) -> {
            Iterator<Workbook.Line> rows = lines.iterator();
            List<String> first = rows.hasNext() ? rows.next().cells() : List.of();
            long count = 0;
            for (; rows.hasNext(); count++) {
                rows.next();
            }
            sheets.add(new Sheet(name, first, count));
        });
        Sheet longest =
                sheets.stream().max(Comparator.comparingLong(Sheet::rows)).orElse(new Sheet("", List.of(), 0));
        List<String> alike = sheets.stream()
                .filter(sheet -> sheet.first.equals(longest.first))
                .map(Sheet::name)
                .toList();
        sheets.stream()
                .filter(sheet -> !alike.contains(sheet.name) && 2 * sheet.rows > longest.rows && sheet.rows > 20)
                .findFirst()
                .ifPresent(other -> {
                    throw new InputException(file + " has different tables in the sheets '" + longest.name + "' and '"
                            + other.name + "'. Save the one to read as CSV, or hide the others.");
                });
        Path text = TextCopy.of(
                file,
                out -> Workbook.forEachSheet(file, (name, lines) -> {
                    long[] written = {0};
                    lines.filter(unused -> alike.contains(name)).forEach(line -> {
                        // Empty rows keep the lines of messages at the sheet's numbers.
                        for (written[0]++; written[0] < line.number(); written[0]++) {
                            out.accept(List.of(""));
                        }
                        boolean header = line.cells().equals(longest.first);
                        if (alike.size() == 1) {
                            out.accept(line.cells());
                        } else if (!header || name.equals(alike.get(0))) {
                            out.accept(Stream.concat(Stream.of(header ? "sheet" : name), line.cells().stream())
                                    .toList());
                        }
                    });
                }));
        return Layout.Source.of(text, "a workbook (" + ReaderNotes.list(alike) + ")");
    }
}
