package org.nilm.data.internal.containers;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.text.Rows;

/** Gives the sheets of an Excel workbook as rows of text, with dates and times in ISO form. */
public final class Workbook {
    /** The texts of a workbook are held in memory, and XML packs about twenty to one. */
    private static final long MOST_UNPACKED_BYTES = 2L << 30;

    private static final int MOST_RATIO = 200;
    private static final long ALLOWANCE_BYTES = 16L << 20;
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\[[^\\]hms]*]|\\[\\p{Alpha}{3,}]|\\\\.|(?i:general)");

    /** A row that has anything in it, numbered as the spreadsheet shows it. */
    public record Line(long number, List<String> cells) {}

    private Workbook() {}

    /** Whether a file is a workbook of Excel 2007 or later, whatever its name. */
    public static boolean is(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                return false;
            }
            try (ZipFile zip = new ZipFile(file.toFile())) {
                return zip.getEntry("xl/workbook.xml") != null;
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    /** Hands over the name and the rows of each visible sheet in turn. */
    public static void forEachSheet(Path file, BiConsumer<String, Stream<Line>> reader) {
        try {
            requireSize(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                for (Sheet sheet : book.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    try (var rows = sheet.openStream()) {
                        reader.accept(
                                sheet.getName(),
                                rows.map(row -> new Line(
                                                row.getRowNum(),
                                                row.stream()
                                                        .limit(Rows.MAX_COLUMNS)
                                                        .map(Workbook::text)
                                                        .toList()))
                                        .filter(line -> line.cells().stream().anyMatch(cell -> !cell.isEmpty())));
                    }
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file + " is a damaged workbook. Open it in a spreadsheet and save it again, or as CSV.", e);
        }
    }

    private static void requireSize(Path file) throws IOException {
        long limit = Math.min(MOST_UNPACKED_BYTES, ALLOWANCE_BYTES + MOST_RATIO * Files.size(file));
        long left = limit;
        byte[] buffer = new byte[1 << 16];
        // The sizes that an archive states can be false, so they are counted.
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0 && left >= 0; count = in.read(buffer)) {
                        left -= count;
                    }
                }
            }
        }
        if (left < 0) {
            throw new InputException(file + " unpacks to more than " + (limit >> 20)
                    + " MB, which is the limit for a workbook of its size. Save the sheet as CSV.");
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString().strip();
        }
        if (!isDate(cell) || number.signum() < 0) {
            return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
        }
        long millis = Math.round(86_400_000 * number.doubleValue());
        if (millis < 86_400_000) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(1_000_000 * millis));
        }
        LocalDate day = cell.asDate().plusNanos(500_000).toLocalDate();
        LocalTime time = LocalTime.ofNanoOfDay(1_000_000 * (millis % 86_400_000));
        return showsClock(cell) || !time.equals(LocalTime.MIDNIGHT)
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(day.atTime(time))
                : day.toString();
    }

    /** A workbook holds a date as a number, which only its format tells from any other. */
    private static boolean isDate(Cell cell) {
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (builtIn >= 14 && builtIn <= 22)
                || (builtIn >= 45 && builtIn <= 47)
                || format(cell).matches(".*[ydhs].*");
    }

    private static boolean showsClock(Cell cell) {
        return Objects.equals(cell.getDataFormatId(), 22) || format(cell).contains("h");
    }

    private static String format(Cell cell) {
        return LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
