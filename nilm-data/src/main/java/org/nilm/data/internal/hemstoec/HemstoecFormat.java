package org.nilm.data.internal.hemstoec;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.cache.DiskCache;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.data.support.mat.MatFile;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** The HEMStoEC data set (Ruano and Ruano 2024) as published: monthly or daily MAT files, alone or in folders. */
@AutoService(FormatReader.class)
public final class HemstoecFormat implements FormatReader {

    /** An unpacked download can have a folder a year, with a folder a month or a day inside. */
    private static final int FOLDER_DEPTH = 4;

    private static final Pattern DATED = Pattern.compile("20\\d\\d_\\d\\d");

    @Override
    public String name() {
        return "hemstoec";
    }

    @Override
    public int order() {
        return 20;
    }

    /** No other format is stored in MAT files, but a folder of another may hold an exported result. */
    @Override
    public boolean recognises(List<Path> paths) {
        if (paths.stream().allMatch(HemstoecFormat::isMatFile)) {
            return true;
        }
        return matFiles(paths).stream().anyMatch(HemstoecFormat::mayHoldReadings);
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        return open(paths, options, progress, DiskCache.ofUser());
    }

    /** Opens the files with a cache other than the user's. */
    public static List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress, DiskCache cache) {
        List<DataFile> files = new ArrayList<>();
        List<Path> candidates = paths.size() == 1 && Files.isRegularFile(paths.get(0)) ? paths : matFiles(paths);
        for (Path path : candidates) {
            if (!isCompanion(path)) {
                files.add(new DataFile(MatFile.open(path), options, cache));
            }
        }
        if (options.hemstoec().hemstoecTruth()) {
            truthBeside(files).forEach(path -> files.add(new DataFile(MatFile.open(path), options, cache)));
        }
        files.removeIf(file -> file.contents().variables().isEmpty()
                && file.contents().untimed().isEmpty());
        FileSet archive = new FileSet(files, options, progress);
        List<HouseSource> houses = Houses.in(archive).stream()
                .<HouseSource>map(sources -> new HemstoecHouse(archive, sources))
                .toList();
        if (houses.isEmpty()) {
            throw new InputException(paths.get(0) + (paths.size() > 1 ? " and the other matches hold" : " holds")
                    + " no HEMStoEC readings: no power variable such as APvec or EMAP_sysvec with MATLAB datetimes in"
                    + " dtvec or dtEMvec. Give the monthly or daily MAT files, or their folder.");
        }
        return houses;
    }

    private static List<Path> truthBeside(List<DataFile> files) {
        List<Path> truth = files.stream()
                .filter(DataFile::isSimulated)
                .map(file -> file.path()
                        .resolveSibling(Inputs.name(file.path()).replaceFirst("\\.mat$", HemstoecLayout.TRUTH_SUFFIX)))
                .filter(Files::isRegularFile)
                .toList();
        if (truth.isEmpty()) {
            throw new InputException(
                    "hemstoec-truth needs the files ending in " + HemstoecLayout.TRUTH_SUFFIX + " that nilm simulate"
                            + " writes beside its data, and there are none. The real community houses have no truth; remove"
                            + " the option.");
        }
        return truth;
    }

    private static boolean mayHoldReadings(Path path) {
        try {
            return !new Contents(MatFile.open(path), false).variables().isEmpty();
        } catch (InputException unreadable) {
            // Opening will say what is wrong with it, unless it is a stray among the files of another format.
            return !isCompanion(path) && (DATED.matcher(Inputs.name(path)).find() || liesAmongMatFiles(path));
        }
    }

    private static boolean liesAmongMatFiles(Path path) {
        return Stream.ofNullable(
                        path.toAbsolutePath().resolveSibling("").toFile().list())
                .flatMap(Arrays::stream)
                .allMatch(name ->
                        name.startsWith(".") || name.toLowerCase(Locale.ROOT).endsWith(".mat"));
    }

    /** Statistics follow from the readings, the factors are in them already, and truth is read only on request. */
    private static boolean isCompanion(Path path) {
        String name = Inputs.name(path).toLowerCase(Locale.ROOT);
        return name.endsWith("_stat.mat") || name.equals("factor.mat") || name.endsWith(HemstoecLayout.TRUTH_SUFFIX);
    }

    private static List<Path> matFiles(List<Path> paths) {
        List<Path> files = new ArrayList<>();
        paths.forEach(path -> collect(path, FOLDER_DEPTH, files));
        return files;
    }

    /** Hidden files are passed over: archives made on a Mac have a hidden twin of each file. */
    private static void collect(Path path, int depth, List<Path> files) {
        if (isMatFile(path)) {
            files.add(path);
        } else if (depth > 0 && Files.isDirectory(path) && Files.isReadable(path)) {
            try (Stream<Path> entries = Files.list(path)) {
                entries.filter(entry -> !Inputs.name(entry).startsWith("."))
                        .sorted()
                        .forEach(entry -> collect(entry, depth - 1, files));
            } catch (IOException e) {
                throw AtomicFiles.unreadable(path, e);
            }
        }
    }

    private static boolean isMatFile(Path path) {
        return Inputs.name(path).toLowerCase(Locale.ROOT).endsWith(".mat") && Files.isRegularFile(path);
    }
}
