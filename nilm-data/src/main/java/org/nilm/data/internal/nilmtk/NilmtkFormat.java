package org.nilm.data.internal.nilmtk;

import com.google.auto.service.AutoService;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** The HDF5 stores that NILMTK's converters write. Each building is a house. */
@AutoService(FormatReader.class)
public final class NilmtkFormat implements FormatReader {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

    private interface Reading<T> {
        T from(HdfFile store) throws IOException, DataFormatException;
    }

    @Override
    public String name() {
        return "nilmtk";
    }

    /** After the text layouts, because people keep a converted store beside the files that it came from. */
    @Override
    public int order() {
        return 400;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return !stores(paths).isEmpty()
                && paths.stream()
                        .noneMatch(path -> Files.isDirectory(path)
                                && !TableFiles.under(path).isEmpty());
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        List<Path> stores = stores(paths);
        List<HouseSource> houses = new ArrayList<>();
        for (Path file : stores) {
            List<String> buildings = read(
                    file,
                    store -> store.getChildren().keySet().stream()
                            .filter(name -> name.matches("building\\d{1,9}"))
                            .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                            .toList());
            if (buildings.isEmpty()) {
                throw new InputException(
                        file + " is HDF5, but not a NILMTK store: it has no /building1. Save the data as CSV.");
            }
            for (String building : buildings) {
                String own = read(
                        file,
                        store -> Building.name(building, MeterTable.metadata(store.getChild(building), "metadata")));
                String name = stores.size() == 1 ? own : Inputs.name(file).replaceFirst("\\.\\w+$", "_") + building;
                houses.add(new LazyHouse(name, () -> house(name, file, building, options, progress)));
            }
        }
        return houses;
    }

    private static HouseSource house(String name, Path file, String key, ReadOptions options, Progress progress) {
        return read(file, store -> {
            Group group = (Group) store.getChild(key);
            Map<Integer, Measurements> tables = new HashMap<>();
            if (group.getChildren().get("elec") instanceof Group elec) {
                for (var child : elec.getChildren().entrySet()) {
                    if (child.getKey().matches("meter\\d{1,6}")
                            && child.getValue() instanceof Group meter
                            && meter.getChildren().get("table") instanceof Dataset table) {
                        tables.put(Integer.parseInt(child.getKey().substring("meter".length())), new MeterTable(table));
                    }
                }
            }
            return new Building(
                            file,
                            MeterTable.metadata(group, "metadata"),
                            MeterTable.metadata(store, "metadata"),
                            tables)
                    .house(name, List.of(file), options, progress);
        });
    }

    private static <T> T read(Path file, Reading<T> reading) {
        try (HdfFile store = new HdfFile(file)) {
            return reading.from(store);
        } catch (InputException e) {
            throw e;
        } catch (IOException | DataFormatException | RuntimeException e) {
            // jhdf and the unpickler meet damage with unchecked exceptions of many kinds.
            throw new InputException(
                    file + " cannot be read as a NILMTK store: " + Objects.toString(e.getMessage(), "it is damaged")
                            + ". Copy it again, or repack it with 'ptrepack --complib=zlib --complevel=5'.",
                    e);
        }
    }

    private static List<Path> stores(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> Files.isDirectory(path)
                        ? Inputs.list(path).stream()
                                .filter(file -> Inputs.name(file).matches("(?i).*\\.(h5|hdf5?)"))
                        : Stream.of(path))
                .filter(file -> Files.isRegularFile(file) && isHdf(file))
                .toList();
    }

    private static boolean isHdf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }
}
