package org.nilm.data.internal.dat;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** The house folders of REDD and UK-DALE: {@code labels.dat}, a {@code channel_N.dat} each, and perhaps {@code mains.dat}. */
@AutoService(FormatReader.class)
public final class DatFormat implements FormatReader {
    /** REDD unpacks to {@code low_freq/house_1}. */
    private static final int DEPTH = 2;

    @Override
    public String name() {
        return "redd-ukdale";
    }

    @Override
    public int order() {
        return 200;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return !folders(paths).isEmpty();
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        List<Path> folders = folders(paths);
        boolean distinct = folders.stream().map(Inputs::name).distinct().count() == folders.size();
        return folders.stream()
                .<HouseSource>map(folder -> {
                    String name = (distinct ? "" : Inputs.name(folder.resolve("..")) + "_") + Inputs.name(folder);
                    Supplier<DatHouse> house = () -> new DatHouse(folder, options, progress);
                    return new LazyHouse(
                            name,
                            () -> List.of(house.get().citation()),
                            () -> house.get().read(name));
                })
                .toList();
    }

    private static List<Path> folders(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> Inputs.name(path).equals(DatHouse.LABELS)
                        ? Stream.of(requireNonNull(path.toAbsolutePath().getParent()))
                        : folders(path, DEPTH))
                .toList();
    }

    private static Stream<Path> folders(Path path, int depth) {
        if (Files.isRegularFile(path.resolve(DatHouse.LABELS))) {
            return Stream.of(path);
        }
        return depth == 0 || !Files.isDirectory(path)
                ? Stream.empty()
                : Inputs.list(path).stream().flatMap(inner -> folders(inner, depth - 1));
    }
}
