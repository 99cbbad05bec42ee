package org.nilm.eval.support.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.config.Config;

/** A planned run: computes the cells that its folder still lacks. */
public final class Runner {
    private final Path folder;
    private final Manifest manifest;
    private final List<Cell> cells;
    private final Progress progress;

    private Runner(Path folder, Manifest manifest, List<Cell> cells, Progress progress) {
        this.manifest = manifest;
        this.folder = folder;
        this.cells = cells;
        this.progress = progress;
    }

    /** Checks a config against its data. An earlier run in the folder is left as it is. */
    public static Runner plan(Config config, Path folder, Progress progress) {
        requireOurs(folder);
        Workspace workspace = new Workspace(config, folder, progress);
        Study.Plan plan =
                Studies.named(config.common().study(), config.rest().origin()).plan(workspace);
        workspace.noteWarnings();
        Set<String> labels = new HashSet<>();
        for (Cell cell : plan.cells()) {
            if (!labels.add(cell.label())) {
                throw config.rest()
                        .origin()
                        .error("'" + cell.label() + "' is planned twice. Remove the repeated entry.");
            }
        }
        return new Runner(folder, workspace.manifest(plan), plan.cells(), progress);
    }

    /** This plan's view of the folder, whatever another run there has planned since. */
    public StoredRun stored() {
        return new StoredRun(manifest.name(), folder, manifest);
    }

    /** A run replaces files such as results.csv, which in any other folder could be the user's own. */
    private static void requireOurs(Path folder) {
        String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        boolean ours = Files.exists(folder.resolve(Manifest.FILE))
                || Arrays.stream(names).allMatch(name -> name.startsWith(".") || name.equals("shared"));
        if (!ours || Files.isRegularFile(folder)) {
            throw new InputException(folder + " holds something other than a run. Give --out a new or empty folder.");
        }
    }

    public List<String> labels(Shard shard) {
        return shard.of(cells).stream().map(Cell::label).toList();
    }

    /**
     * Computes a shard's unfinished cells. One that fails is reported, and does not stop the others.
     *
     * @return what each failed cell threw
     */
    public List<Throwable> compute(Shard shard, int jobs) {
        Json.write(folder.resolve(Manifest.FILE), manifest);
        List<Cell> own = shard.of(cells);
        List<Cell> wanted =
                own.stream().filter(cell -> !CellStore.isFinished(folder, cell)).toList();
        if (wanted.size() < own.size()) {
            progress.note(
                    "Resuming: " + (own.size() - wanted.size()) + " of " + own.size() + " cells are finished already.");
        }
        AtomicInteger done = new AtomicInteger(own.size() - wanted.size());
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        CellQueue queue = new CellQueue(wanted);
        Callable<Object> worker = Executors.callable(() ->
                queue.drain(cell -> attempt(cell, () -> "[" + done.incrementAndGet() + "/" + own.size() + "] ")
                        .ifPresent(failures::add)));
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            for (Future<Object> result : pool.invokeAll(Collections.nCopies(Math.min(jobs, wanted.size()), worker))) {
                result.get();
            }
            return List.copyOf(failures);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The run was interrupted", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    private Optional<Throwable> attempt(Cell cell, Supplier<String> count) {
        long start = System.nanoTime();
        try {
            CellStore.compute(folder, cell, labelled(cell));
            progress.note(
                    count.get() + cell.label() + " (" + Numbers.fixed((System.nanoTime() - start) / 1e9, 1) + " s)");
            return Optional.empty();
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError | AssertionError e) {
            progress.note(count.get() + cell.label() + " FAILED: " + Failures.describe(e));
            return Optional.of(e);
        }
    }

    private Progress labelled(Cell cell) {
        return new Progress() {
            @Override
            public void update(String work, long done, long total) {
                progress.update(cell.label() + ": " + work, done, total);
            }

            @Override
            public void note(String message) {
                progress.note(message);
            }
        };
    }
}
