package org.nilm.data.internal.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.Inputs;

/** Finds the text tables among some paths, and reads what their names say. */
public final class TableFiles {
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)\\.(csv|tsv|txt|dat)(\\.gz)?$|\\.(gz|xlsx|parquet|xml)$");
    private static final Pattern DOCUMENT =
            Pattern.compile("(?i).*(read_?me|licen[cs]e).*|^[._~].*|(labels|metadata|notes)\\..*");
    private static final Pattern DATE = Pattern.compile(
            "[-_. ]*(?<!\\d)(19|20)\\d\\d([-_.](0[1-9]|1[0-2])([-_.][0-3]\\d)?|(0[1-9]|1[0-2])[0-3]\\d)(?!\\d)");

    private static final int DEPTH = 4;

    private TableFiles() {}

    /** The tables in and below a folder, or the path itself if it is a file. */
    public static List<Path> under(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> tables = new ArrayList<>();
        collect(path, DEPTH, tables);
        // Beside text tables, a workbook is someone's notes or a copy.
        List<Path> texts = tables.stream()
                .filter(file -> !Inputs.name(file).matches("(?i).*\\.(xlsx|parquet|xml)"))
                .toList();
        return texts.isEmpty() ? tables.stream().filter(Containers::isOne).toList() : texts;
    }

    /** A file's name without its extensions. */
    public static String stem(Path file) {
        return EXTENSION.matcher(Inputs.name(file)).replaceFirst("");
    }

    /** A file's name up to the end of its house number, if it has one. */
    static Optional<String> house(Path file) {
        Matcher house = Words.HOUSE.matcher(stem(file));
        return house.find() ? Optional.of(stem(file).substring(0, house.end())) : Optional.empty();
    }

    /** What the files of one series have in common: their name without its date. */
    static String series(Path file) {
        return DATE.matcher(stem(file)).replaceAll("").replaceFirst("^[-_. ]+", "");
    }

    /** The day or the month in a file's name. */
    public static Optional<LocalDate> date(Path file) {
        Matcher date = DATE.matcher(stem(file));
        if (!date.find()) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.parse(
                    (date.group().replaceAll("\\D", "") + "01").substring(0, 8), DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** What a file's name says beside its house and its date. */
    static String channel(Path file) {
        return series(file).replaceFirst("^.*" + Words.HOUSE.pattern() + "[-_. ]*", "");
    }

    static boolean isTable(Path file) {
        return EXTENSION.matcher(Inputs.name(file)).find()
                && !DOCUMENT.matcher(Inputs.name(file)).matches();
    }

    private static void collect(Path folder, int depth, List<Path> tables) {
        for (Path path : Inputs.list(folder)) {
            if (!Files.isDirectory(path)) {
                if (isTable(path)) {
                    tables.add(path);
                }
            } else if (depth > 1 && !Inputs.name(path).startsWith("__")) {
                collect(path, depth - 1, tables);
            }
        }
    }
}
