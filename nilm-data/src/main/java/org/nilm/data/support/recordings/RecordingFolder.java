package org.nilm.data.support.recordings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.reading.CsvOptions;

/** The labelled recordings in a folder and below it, read one at a time. */
public final class RecordingFolder {
    /** Where the class of a recording is written. */
    public enum Labels {
        COLUMN,
        /** The name of the folder that holds the file. */
        FOLDER,
        /** The name of the file, without the number at its end. */
        FILE
    }

    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(csv|tsv|txt|dat)(\\.gz)?$");
    private static final Pattern NUMBERING = Pattern.compile("[\\s_.(-]*\\d[\\d\\s_.()-]*$");
    private static final Pattern NOT_DATA =
            Pattern.compile("(?i)(\\.|~\\$|__MACOSX|readme|licen[cs]e|copying|notes?\\.).*");

    private final Path root;
    private final List<Path> files;
    private final CsvOptions options;
    private final ColumnRoles roles;
    private final Labels labels;

    private RecordingFolder(
            Path root, List<Path> files, CsvOptions options, @Nullable Labels labels, Consumer<String> notes) {
        this.root = root;
        this.files = files;
        this.options = options;
        this.roles = new ColumnRoles(files, options, notes);
        this.labels = labels == null ? findLabels() : labels;
    }

    /**
     * Lists the recordings of a folder, or takes one file.
     *
     * @param labels null for a label column if there is one, else the folders if there are several, else the file names
     * @param notes takes what is assumed about the columns
     */
    public static RecordingFolder open(Path path, CsvOptions options, @Nullable Labels labels, Consumer<String> notes) {
        Path place = path.toAbsolutePath().normalize();
        if (Files.isRegularFile(place)) {
            return new RecordingFolder(requireNonNull(place.getParent()), List.of(place), options, labels, notes);
        }
        if (!Files.isDirectory(place)) {
            throw new InputException(
                    place + " does not exist. Give the folder of recordings with --set data.path=FOLDER.");
        }
        List<Path> files = list(place);
        if (files.isEmpty()) {
            throw new InputException(place + " holds no recordings. They are text files that end in .csv, .tsv, .txt "
                    + "or .dat, with or without .gz.");
        }
        return new RecordingFolder(place, files, options, labels, notes);
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(file -> Files.isRegularFile(file)
                            && EXTENSION.matcher(file.toString()).find())
                    .filter(file -> Pattern.compile("/")
                            .splitAsStream(relative(folder, file))
                            .noneMatch(NOT_DATA.asMatchPredicate()))
                    .sorted(Comparator.comparing(file -> relative(folder, file)))
                    .toList();
        } catch (IOException e) {
            throw TextFiles.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw TextFiles.unreadable(folder, requireNonNull(e.getCause()));
        }
    }

    private static String relative(Path folder, Path file) {
        return folder.relativize(file).toString().replace('\\', '/');
    }

    private Labels findLabels() {
        if (roles.of(Layout.of(files.get(0), options)).contains(new ColumnRole.Label())) {
            return Labels.COLUMN;
        }
        return files.stream().map(Path::getParent).distinct().count() > 1 ? Labels.FOLDER : Labels.FILE;
    }

    public List<Path> files() {
        return files;
    }

    public Labels labels() {
        return labels;
    }

    /** A file's path within the folder, the same on every system. */
    public String name(Path file) {
        return relative(root, file);
    }

    public Recording read(Path file) {
        Layout layout = Layout.of(file, options);
        List<ColumnRole> columns = roles.of(layout);
        if (labels == Labels.COLUMN && !columns.contains(new ColumnRole.Label())) {
            throw new InputException(file + " has no label column. Name it, as in data: {columns: {4: label}}, "
                    + "or set labels to folder or file.");
        }
        String label = switch (labels) {
            case COLUMN -> null;
            case FOLDER -> String.valueOf(requireNonNull(file.getParent()).getFileName());
            case FILE -> labelInName(file);
        };
        return RecordingReader.read(layout, columns, options, label);
    }

    private static String labelInName(Path file) {
        String label = NUMBERING.matcher(TableFiles.stem(file)).replaceFirst("");
        if (label.isEmpty()) {
            throw new InputException(file + " has no label: its name is only a number. Put the recordings of each "
                    + "appliance in a folder of its name, or name them like kettle1.csv.");
        }
        return label;
    }
}
