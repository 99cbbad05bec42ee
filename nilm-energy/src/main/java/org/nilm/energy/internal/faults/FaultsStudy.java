package org.nilm.energy.internal.faults;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.storage.Json;
import org.nilm.energy.internal.plant.ChillerPlant;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.NotedProgress;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;
import org.nilm.features.support.table.ConstantColumns;
import org.nilm.features.support.table.DerivedColumns;

/** Finds and names faults in a labelled table of sensors, by the method of Hu (2016, chapters 3, 5 and 6). */
@AutoService(Study.class)
public final class FaultsStudy implements Study {
    /** The balanced accuracy from the date alone, halfway from chance to certainty, at which the user is warned. */
    private static final double SEASONAL = 0.75;

    @Override
    public String name() {
        return "faults";
    }

    @Override
    public Class<FaultsConfig> configType() {
        return FaultsConfig.class;
    }

    /** The sensor files, and the status log if there is one. */
    private record Source(List<Path> files, @Nullable Path log, boolean simulated) {
        static Source of(FaultsConfig config, Workspace workspace) {
            Path path = workspace.data().path();
            Path log = config.labels().log();
            ChillerPlant plant = config.plant();
            if (path != null) {
                List<Path> files = SensorTable.files(path.toString()).stream()
                        .filter(file -> log == null
                                || !file.toAbsolutePath()
                                        .normalize()
                                        .equals(log.toAbsolutePath().normalize()))
                        .toList();
                if (files.isEmpty()) {
                    throw workspace.data().origin().error("'path' names only the log. Give the table of sensors.");
                }
                return new Source(files, log, false);
            }
            if (plant == null) {
                throw workspace
                        .data()
                        .origin()
                        .error("no data is named. Add 'data: {path: FILE}', or 'plant: {}' for a simulated one.");
            }
            workspace.markSimulated();
            Path folder = workspace.shared(List.of("plant", Cell.identityOf(plant)), plant::writeTo);
            return new Source(List.of(folder.resolve(ChillerPlant.SENSORS)), folder.resolve(ChillerPlant.LOG), true);
        }
    }

    @Override
    public Plan plan(Workspace workspace) {
        FaultsConfig given = workspace.config(FaultsConfig.class);
        Source source = Source.of(given, workspace);
        LabelledTable table = LabelledTable.read(
                source.files(), source.log(), given, workspace.data().reading(), new NotedProgress(workspace));
        check(table, given, workspace);
        Folds folds = new Folds(
                table,
                Objects.requireNonNullElse(workspace.data().reading().timeZone(), ZoneOffset.UTC),
                given.blocks());
        FaultsConfig config = given.withFolds(folds.choose(given.folds(), given.origin(), workspace::note));
        double season = folds.seasonAlone();
        if (season >= SEASONAL) {
            workspace.note(
                    "The season alone separates the classes: taking each day for what the nearest other day of the year was has a balanced accuracy of "
                            + Numbers.fixed(season, 2)
                            + ". A detector may have learnt the weather, and not the fault.");
        }
        List<Folds.Fold> splits = folds.of(config.folds());
        Map<String, String> checksums = new LinkedHashMap<>();
        List<Path> files = Stream.concat(source.files().stream(), Stream.ofNullable(source.log()))
                .toList();
        Path folder = Inputs.commonFolder(files);
        files.forEach(file -> checksums.put(
                folder.relativize(file.toAbsolutePath().normalize()).toString(), workspace.checksum(file)));
        String data = Checksums.of(checksums.values()
                + Cell.identityOf(workspace.data().reading())
                + table.sensors().grid()
                + table.classes()
                + Arrays.toString(table.labels()));
        int sensors = table.sensors().values().columns().size();
        List<Cell> cells = new ArrayList<>();
        cells.add(new Cell(
                DetectorHeader.KIND, "detector", List.of(data, config.learningIdentity()), (place, progress) -> {
                    FaultDetector detector = FaultDetector.train(
                            table, folds.all(config.folds()), config, checksums, source.simulated());
                    detector.save(place.resolve(FaultDetector.FILE));
                    Json.write(place.resolve(DetectorHeader.FILE), detector.dossier());
                    return Map.of();
                }));
        for (FaultTask question : FaultTask.about(table.classes())) {
            for (FeatureSet set : FeatureSet.values()) {
                List<String> identity = List.of(
                        data, config.learningIdentity(), config.counts(set, sensors) + " in " + config.blocks());
                splits.forEach(fold -> cells.add(FoldResult.KIND.cell(
                        question.key() + ", " + set.words() + ", block " + fold.block(),
                        identity,
                        progress -> FoldResult.compute(table, folds, fold, question, set, config),
                        FoldResult::scores)));
            }
        }
        return new Plan(config, cells);
    }

    private static void check(LabelledTable table, FaultsConfig config, Workspace workspace) {
        List<String> sensors = table.sensors().values().columns();
        try {
            new DerivedColumns("derived", config.derived(), sensors);
        } catch (InputException e) {
            throw config.origin().error(String.valueOf(e.getMessage()));
        }
        if (ConstantColumns.others(table.sensors().values()).length == 0) {
            throw workspace
                    .data()
                    .origin()
                    .error("no sensor of the table ever changes, so there is nothing to learn from.");
        }
    }
}
