package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.testing.ToyHouse;

/**
 * One folder of stored examples: for each file in {@code pipelines} a model and its estimates, and for each in
 * {@code configs} a run. All are made from toy data, and once made are never changed.
 */
record FormatExamples(Path folder) {
    private static final Duration PERIOD = Duration.ofMinutes(2);

    List<String> pipelines() throws IOException {
        return names("pipelines");
    }

    List<String> configs() throws IOException {
        return names("configs");
    }

    private List<String> names(String kind) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(kind))) {
            return files.map(file -> file.getFileName().toString().replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    Path model(String name) {
        return folder.resolve("models/" + name + ".nilm");
    }

    Path estimates(String name) {
        return folder.resolve("models/" + name + ".csv.gz");
    }

    Path run(String name) {
        return folder.resolve("runs/" + name + ".zip");
    }

    /** Makes the examples that are missing. */
    void complete(Path scratch) throws IOException {
        for (String name : pipelines()) {
            if (!Files.exists(model(name))) {
                nilm(
                                "train",
                                house(scratch.resolve("a.csv"), 0, 4),
                                "--period",
                                PERIOD.toSeconds(),
                                "--pipeline",
                                folder.resolve("pipelines/" + name + ".yaml"),
                                "--out",
                                model(name))
                        .succeeded();
            }
            if (!Files.exists(estimates(name))) {
                TrainedModel model = TrainedModel.load(model(name));
                Mains mains = laterMains(scratch);
                SeriesWriter.write(
                        estimates(name).toString(),
                        model.model().targets(),
                        writer -> writer.append(mains.grid(), List.of(model.estimate(mains))));
            }
        }
        for (String name : configs()) {
            if (!Files.exists(run(name))) {
                Path run = scratch.resolve("runs/" + name);
                nilm("run", withData(name, scratch), "--out", run).succeeded();
                pack(run, scratch, run(name));
            }
        }
    }

    /** The mains that each model's estimates are of. */
    static Mains laterMains(Path scratch) throws IOException {
        HouseSource house =
                DataSet.open(house(scratch.resolve("later.csv"), 5, 1)).house(null);
        return house.read(
                        house.info().grid(house.info().span(), PERIOD).slice(0, 180),
                        Selection.of(house.info().channels(), List.of()))
                .mains();
    }

    /** Copies a config to a folder, with the data that it may name. */
    Path withData(String name, Path scratch) throws IOException {
        house(scratch.resolve("a.csv"), 0, 12);
        ToyHouse.write(scratch.resolve("bare.csv"), 0, 1, 300);
        Files.writeString(
                scratch.resolve("diary.csv"),
                "appliance,from,to\nheater,2022-01-01T03:00Z,2022-01-01T03:06Z\nheater,2022-01-01T08:00Z,2022-01-01T08:06Z\n");
        for (int take = 0; take < 4; take++) {
            int harmonic = take % 2 == 0 ? 1 : 3;
            double size = 2 + take;
            Files.write(
                    Files.createDirectories(scratch.resolve("recordings"))
                            .resolve((harmonic == 1 ? "heater" : "charger") + take + ".csv"),
                    Stream.concat(
                                    Stream.of("voltage,current"),
                                    IntStream.range(0, 640)
                                            .mapToObj(i -> 325 * Math.sin(Math.PI * i / 32) + ","
                                                    + size * Math.pow(Math.sin(Math.PI * i / 32), harmonic)))
                            .toList());
        }
        return Files.write(
                scratch.resolve(name + ".yaml"), Files.readAllBytes(folder.resolve("configs/" + name + ".yaml")));
    }

    /** A toy house whose pump also draws reactive power. */
    private static Path house(Path file, int firstDay, int days) throws IOException {
        List<String> lines =
                new ArrayList<>(Files.readAllLines(ToyHouse.write(file, firstDay, days, 100, "heater", "pump")));
        lines.replaceAll(
                line -> line + (line.startsWith("time") ? ",mains_reactive" : line.endsWith(",0") ? ",10" : ",160"));
        return Files.write(file, lines);
    }

    /** Keeps what a report is made from, the models that cells used, and the scores that the report gave. */
    private static void pack(Path run, Path scratch, Path archive) throws IOException {
        Files.createDirectories(archive.getParent());
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", "true"));
                Stream<Path> files = Files.walk(run)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = run.relativize(file).toString().replace('\\', '/');
                if (name.matches("run\\.json|results\\.csv|(cells|models)/[^.].*")) {
                    Path packed = zip.getPath("/" + name);
                    Files.createDirectories(packed.getParent());
                    Files.write(
                            packed,
                            name.endsWith(".json")
                                    ? Files.readString(file)
                                            .replace(scratch.toString(), "/study")
                                            .getBytes(UTF_8)
                                    : Files.readAllBytes(file));
                }
            }
        }
    }

    Path unpack(String name, Path into) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(run(name));
                Stream<Path> files = Files.walk(zip.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = into.resolve(file.toString().substring(1));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return into;
    }
}
