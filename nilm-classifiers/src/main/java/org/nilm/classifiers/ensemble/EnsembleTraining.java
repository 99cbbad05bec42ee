package org.nilm.classifiers.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.boosting.BoostedTrees;
import org.nilm.classifiers.internal.NoEventsException;
import org.nilm.classifiers.networks.Tcn;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;

/** Trains each member on all of the data and, beside that, rehearses it on the earlier part to learn its worth. */
final class EnsembleTraining {
    private static final double HELD_OUT_SHARE = 0.25;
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

    /** @param earlier the blends of the model that is tuned, if any */
    EnsembleModel run(Fit fit, Fit rehearse, List<Blend> earlier, boolean forAnotherHouse, long seed) {
        TrainingSet.Split split = data.split(HELD_OUT_SHARE);
        boolean rehearsed = trainers.size() > 1
                && split.fit().samples() > 0
                && split.validation().samples() > 0;
        long[] seeds = new SplittableRandom(seed).longs(trainers.size()).toArray();
        // Threads of its own: a worker of the common pool might be in the middle of another seeded Smile fit.
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()), EnsembleTraining::daemon);
        try {
            List<Future<Model>> members = IntStream.range(0, trainers.size())
                    .mapToObj(member ->
                            pool.submit(() -> fit.run(member, trainers.get(member), data, seeds[member], progress)))
                    .toList();
            List<Future<Model>> rehearsals = IntStream.range(0, rehearsed ? trainers.size() : 0)
                    .mapToObj(member -> pool.submit(() -> rehearse.run(
                            member, cheap(trainers.get(member)), split.fit(), seeds[member], rehearsalProgress())))
                    .toList();
            List<Model> models = awaitMembers(members);
            Blending.Validation rehearsal =
                    new Blending.Validation(awaitRehearsals(rehearsals, models), split.validation(), forAnotherHouse);
            return new EnsembleModel(
                    data.period(), trainers, names, models, Blending.fit(earlier, models, data, rehearsal));
        } finally {
            pool.shutdownNow();
        }
    }

    /** Members that find no events are left out, unless that would leave none. */
    private List<Model> awaitMembers(List<Future<Model>> members) {
        List<Model> models = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int member = 0; member < members.size(); member++) {
            try {
                models.add(await(members.get(member)));
            } catch (NoEventsException e) {
                models.add(new LeftOut());
                notes.add("The ensemble does without " + names.get(member) + ". " + e.getMessage());
                if (notes.size() == members.size()) {
                    throw e;
                }
            }
        }
        notes.forEach(progress::note);
        return models;
    }

    private List<Model> awaitRehearsals(List<Future<Model>> rehearsals, List<Model> members) {
        try {
            return IntStream.range(0, rehearsals.size())
                    .mapToObj(member -> members.get(member) instanceof LeftOut
                            ? members.get(member)
                            : await(rehearsals.get(member)))
                    .toList();
        } catch (InputException e) {
            progress.note("The ensemble's weights were not fitted, since a member could not learn from the first three "
                    + "quarters of the data: " + e.getMessage());
            return List.of();
        }
    }

    /** The same method at a fraction of the effort, by which it is judged without being paid for twice. */
    static Trainer cheap(Trainer trainer) {
        if (trainer instanceof Tcn tcn) {
            return tcn.withEpochs(Math.max(1, tcn.epochs() / 4));
        }
        return trainer instanceof BoostedTrees trees ? trees.withTrees(Math.max(1, 3 * trees.trees() / 8)) : trainer;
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
