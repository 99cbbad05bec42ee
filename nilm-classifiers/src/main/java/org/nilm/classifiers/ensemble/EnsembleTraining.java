package org.nilm.classifiers.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;

/** Trains each member of a lineup on all of the data and, beside that, rehearses it on parts to learn its worth. */
final class EnsembleTraining {
    /** Every running member holds its own working memory. */
    private static final int MAX_THREADS = 4;

    /** One way to make a member's model: training, tuning or training for a house. */
    interface Fit {
        Model run(int member, Trainer trainer, TrainingSet data, long seed, Progress progress);
    }

    private final List<Trainer> trainers;
    private final List<String> names;
    private final TrainingSet data;
    private final Progress progress;

    EnsembleTraining(List<Trainer> trainers, List<String> names, TrainingSet data, Progress progress) {
        this.trainers = trainers;
        this.names = names;
        this.data = data;
        this.progress = progress;
    }

    EnsembleModel run(Fit fit, Fit rehearse, Blending blending, long seed) {
        Lineup lineup = blending.lineup();
        boolean byHouse = blending.forAnotherHouse() && data.houses().size() > 1;
        List<TrainingSet.Split> splits = splits(lineup, byHouse);
        long[] seeds = new SplittableRandom(seed).longs(trainers.size()).toArray();
        // Threads of its own: a worker of the common pool might be in the middle of another seeded Smile fit.
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()), EnsembleTraining::daemon);
        try {
            List<Future<Model>> members =
                    start(pool, lineup, member -> fit.run(member, trainers.get(member), data, seeds[member], progress));
            List<List<Future<Model>>> rehearsals = splits.stream()
                    .map(split -> start(
                            pool,
                            lineup,
                            member -> rehearse.run(
                                    member,
                                    Rehearsal.cheap(trainers.get(member)),
                                    split.fit(),
                                    seeds[member],
                                    rehearsalProgress())))
                    .toList();
            List<Model> models = awaitMembers(members);
            List<Rehearsal> finished = IntStream.range(0, splits.size())
                    .boxed()
                    .flatMap(
                            split -> awaitRehearsal(rehearsals.get(split), models)
                                    .map(own -> Rehearsal.of(own, splits.get(split), byHouse))
                                    .stream())
                    .toList();
            return new EnsembleModel(
                    data.period(), trainers, names, models, blending.fit(trainers, models, data, finished));
        } finally {
            pool.shutdownNow();
        }
    }

    private List<TrainingSet.Split> splits(Lineup lineup, boolean byHouse) {
        if (IntStream.range(0, trainers.size()).filter(lineup::has).count() < 2) {
            return List.of();
        }
        if (byHouse) {
            return Rehearsal.byHouse(data);
        }
        return lineup.proven() ? List.of() : Rehearsal.inTime(data);
    }

    private List<Future<Model>> start(ExecutorService pool, Lineup lineup, IntFunction<Model> work) {
        return IntStream.range(0, trainers.size())
                .mapToObj(member -> pool.submit(() -> lineup.has(member) ? work.apply(member) : new LeftOut()))
                .toList();
    }

    /** Members that find no events are left out, unless that would leave none. */
    private List<Model> awaitMembers(List<Future<Model>> members) {
        List<Model> models = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        NoEventsException failure = null;
        for (int member = 0; member < members.size(); member++) {
            try {
                models.add(await(members.get(member)));
            } catch (NoEventsException e) {
                models.add(new LeftOut());
                notes.add("The ensemble does without " + names.get(member) + ". " + e.getMessage());
                failure = e;
            }
        }
        if (failure != null && models.stream().allMatch(LeftOut.class::isInstance)) {
            throw failure;
        }
        notes.forEach(progress::note);
        return models;
    }

    private Optional<List<Model>> awaitRehearsal(List<Future<Model>> rehearsed, List<Model> members) {
        try {
            return Optional.of(IntStream.range(0, rehearsed.size())
                    .mapToObj(member ->
                            members.get(member) instanceof LeftOut ? members.get(member) : await(rehearsed.get(member)))
                    .toList());
        } catch (InputException e) {
            progress.note(
                    "The ensemble's weights were not fitted, since a member could not learn from a part of the data: "
                            + e.getMessage());
            return Optional.empty();
        }
    }

    /** A rehearsal's notes would only repeat those of the full training. */
    private Progress rehearsalProgress() {
        return new Progress() {
            @Override
            public void update(String work, long done, long total) {
                progress.update(work + " (rehearsal)", done, total);
            }

            @Override
            public void note(String message) {}
        };
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "nilm-ensemble");
        thread.setDaemon(true);
        return thread;
    }

    private static Model await(Future<Model> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Training was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new IllegalStateException(e.getCause());
        }
    }
}
