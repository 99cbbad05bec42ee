package org.nilm.eval.support.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nilm.data.DataSet;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.support.inspection.Warnings;
import org.nilm.data.support.options.Origin;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.config.DataConfig;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.simulator.Simulation;

/** Opens the houses that a config's spans name, each input once, and gathers what a report must say of them. */
final class HouseFinder {
    private final Config config;
    private final Function<Simulation, Path> simulate;
    private final Progress progress;
    private final Map<Path, DataSet> opened = new HashMap<>();
    private final Map<HouseSource, String> places = new HashMap<>();
    private final Map<String, Set<String>> housesByWarning = new LinkedHashMap<>();
    private final Set<String> citations;

    /** {@code simulate} gives the folder of a simulation's files. */
    HouseFinder(Config config, Function<Simulation, Path> simulate, Progress progress) {
        this.config = config;
        this.simulate = simulate;
        this.progress = progress;
        this.citations = new LinkedHashSet<>(data().cite());
    }

    private DataConfig data() {
        return config.common().data();
    }

    List<HouseSpan> houses(HouseRange span) {
        DataSet data = open(span);
        List<HouseSpan> houses = new ArrayList<>();
        if (span.file() != null && data.houses().size() == 1 && span.house().size() <= 1) {
            houses.add(within(
                    span,
                    span.house().isEmpty() ? span.file() : span.house().get(0),
                    data.houses().get(0)));
            return houses;
        }
        for (String name : span.house().isEmpty() ? Collections.<String>singletonList(null) : span.house()) {
            HouseSource source = located(span.origin(), () -> data.house(name));
            houses.add(within(span, source.info().name(), source));
        }
        return houses;
    }

    private DataSet open(HouseRange span) {
        Path root = root();
        if (root == null && span.file() == null) {
            throw data().origin()
                    .error("no data is named. Add 'data: {path: FOLDER}', or give --set data.path=FOLDER.");
        }
        Path base = root == null ? config.folder() : root;
        if (span.file() != null && root != null && !Files.isDirectory(base)) {
            throw data().origin()
                    .error("the data folder " + base + " does not exist. Give its place with --set data.path=FOLDER.");
        }
        Path input = span.file() == null ? base : base.resolve(span.file().replace('\\', '/'));
        Origin origin = span.file() == null ? data().origin() : span.origin();
        return opened.computeIfAbsent(
                input.normalize(),
                path -> located(origin, () -> data().reading().open(path.toString(), progress)));
    }

    /** The folder that the config's files are named in. */
    Path folder() {
        Path root = root();
        if (root == null) {
            return config.folder();
        }
        return Files.isDirectory(root) ? root : Objects.requireNonNullElse(root.getParent(), config.folder());
    }

    /** The config's path, or else the folder of its simulation, which is run once. */
    private @Nullable Path root() {
        Simulation simulation = data().simulate();
        if (data().path() != null || simulation == null) {
            return data().path();
        }
        return simulate.apply(simulation);
    }

    private static <T> T located(Origin origin, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw origin.error(String.valueOf(e.getMessage()));
        }
    }

    private HouseSpan within(HouseRange span, String name, HouseSource source) {
        HouseInfo info = source.info();
        TimeRange asked = new TimeRange(
                Objects.requireNonNullElse(span.from(), Instant.MIN),
                Objects.requireNonNullElse(span.to(), Instant.MAX));
        HouseSpan house = new HouseSpan(name, source, info.span().intersection(asked));
        if (house.range().isEmpty() || !house.hasValues(List.of())) {
            throw span.origin()
                    .error(name + " has no data in this range. Its data runs from " + info.span()
                            + "; nilm inspect shows its gaps. Change 'from' and 'to'.");
        }
        if (places.putIfAbsent(source, Objects.requireNonNullElse(span.file(), "")) == null) {
            citations.addAll(source.citations());
            // What the reader assumes of files that this run has just simulated is no news.
            (config.common().data().path() == null && info.simulated()
                            ? List.of("This data is simulated, not measured.")
                            : Warnings.of(source))
                    .forEach(warning -> housesByWarning
                            .computeIfAbsent(warning, unused -> new LinkedHashSet<>())
                            .add(name));
        }
        return house;
    }

    String place(HouseSpan house) {
        return places.getOrDefault(house.source(), "");
    }

    /** What the readers said, once for all the houses that each warning holds for. */
    List<String> warnings() {
        return housesByWarning.entrySet().stream()
                .map(warning -> String.join(", ", warning.getValue()) + ": " + warning.getKey())
                .toList();
    }

    List<String> citations() {
        return List.copyOf(citations);
    }

    boolean anySimulated() {
        return places.keySet().stream().anyMatch(source -> source.info().simulated());
    }
}
