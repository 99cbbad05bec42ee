package org.nilm.eval.support.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.classifiers.Software;
import org.nilm.data.Progress;
import org.nilm.data.support.storage.Json;

/** Keeps each finished cell as a folder named by its hash. */
final class CellStore {
    static final String FOLDER = "cells";
    static final String RECEIPT = "cell.json";

    private CellStore() {}

    record Receipt(
            String kind,
            String label,
            List<String> identity,
            Map<String, Double> scores,
            double seconds,
            Software software) {}

    static Path folderOf(Path run, String id) {
        return run.resolve(FOLDER).resolve(id);
    }

    static boolean isFinished(Path run, Cell cell) {
        return Files.isDirectory(folderOf(run, cell.id()));
    }

    static void compute(Path run, Cell cell, Progress progress) {
        Exclusive.makeFolder(folderOf(run, cell.id()), folder -> {
            long start = System.nanoTime();
            Map<String, Double> scores = new TreeMap<>(cell.work().compute(folder, progress));
            Json.write(
                    folder.resolve(RECEIPT),
                    new Receipt(
                            cell.kind(),
                            cell.label(),
                            cell.identity(),
                            scores,
                            (System.nanoTime() - start) / 1e9,
                            Software.current()));
        });
    }
}
