package org.nilm.energy.internal.faults;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.storage.Json;
import org.nilm.energy.internal.plant.ChillerPlant;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.NotedProgress;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;
import org.nilm.features.selection.ForwardChaining;
import org.nilm.features.support.table.ConstantColumns;
import org.nilm.features.support.table.DerivedColumns;

/** Finds and names faults in a labelled table of sensors, by the method of Hu (2016, chapters 3, 5 and 6). */
@AutoService(Study.class)
public final class FaultsStudy implements Study {
    private static final int LEAST_ROWS_PER_BLOCK = 10;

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
        FaultsConfig config = workspace.config(FaultsConfig.class);
        Source source = Source.of(config, workspace);
        LabelledTable table = LabelledTable.read(
                source.files(), source.log(), config, workspace.data().reading(), new NotedProgress(workspace));
        check(table, config, workspace);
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
                    FaultDetector detector = FaultDetector.train(table, config, checksums, source.simulated());
                    detector.save(place.resolve(FaultDetector.FILE));
                    Json.write(place.resolve(DetectorHeader.FILE), detector.dossier());
                    return Map.of();
                }));
        for (FaultTask question : FaultTask.about(table.classes())) {
            for (FeatureSet set : FeatureSet.values()) {
                List<String> identity = List.of(
                        data, config.learningIdentity(), config.counts(set, sensors) + " in " + config.blocks());
                IntStream.range(0, config.blocks() - 1)
                        .forEach(fold -> cells.add(FoldResult.KIND.cell(
                                question.key() + ", " + set.words() + ", block " + (fold + 2),
                                identity,
                                progress -> FoldResult.compute(table, fold, question, set, config),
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
        int[] rows = table.labelled();
        if (rows.length < LEAST_ROWS_PER_BLOCK * config.blocks()) {
            throw config.origin()
                    .error("the table has " + rows.length + " labelled rows, too few for " + config.blocks()
                            + " blocks of at least " + LEAST_ROWS_PER_BLOCK + ". Give more data, or lower 'blocks'.");
        }
        List<ForwardChaining.Fold> folds = table.folds(config.blocks());
        for (int label = 0; label < table.classes().size(); label++) {
            int own = label;
            int first = IntStream.range(0, rows.length)
                    .filter(row -> table.labels()[rows[row]] == own)
                    .findFirst()
                    .orElseThrow();
            long block =
                    1 + folds.stream().filter(fold -> fold.split() <= first).count();
            if (block > 1) {
                workspace.note("'" + table.classes().get(label) + "' first occurs in block " + block
                        + ", where it is tested before it could be learnt.");
            }
        }
    }
}
