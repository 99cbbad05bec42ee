package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.internal.neural.Network.Parameter;
import org.nilm.data.State;
import org.nilm.data.support.Cores;

/**
 * Gradient descent on several cores. Each copy of a network takes a part of the batch, and then updates a part of the
 * weights. The number of parts is given, so the result does not depend on the number of cores.
 */
public final class ParallelDescent implements AutoCloseable {
    private final List<Network> replicas;
    private final List<Optimiser> optimisers = new ArrayList<>();
    /** The common pool's threads forget their thread-locals, so ND4J would allocate its workspaces at every step. */
    private final ExecutorService threads;

    public ParallelDescent(NetworkPlan plan, NetworkWeights start, int parts, double weightDecay) {
        threads = Executors.newFixedThreadPool(Math.min(parts, Cores.count()));
        replicas = Stream.generate(() -> Network.of(plan, start)).limit(parts).toList();
        List<Parameter> bySize = replicas.get(0).parameters().stream()
                .sorted(Comparator.comparingInt(Parameter::size).thenComparing(Parameter::name))
                .toList();
        for (int part = 0; part < parts; part++) {
            List<Parameter> own = new ArrayList<>();
            for (int i = part; i < bySize.size(); i += parts) {
                own.add(bySize.get(i));
            }
            optimisers.add(new Optimiser(replicas, own, Optimiser.Method.MUON, weightDecay));
        }
    }

    /** Takes one step on a batch, which is asked for by part. */
    public void step(IntFunction<Batch> batch, double rate) {
        inParallel(part -> replicas.get(part).backpropagate(batch.apply(part)));
        inParallel(part -> optimisers.get(part).step(rate));
    }

    private void inParallel(IntConsumer work) {
        CompletableFuture.allOf(IntStream.range(0, replicas.size())
                        .mapToObj(part -> CompletableFuture.runAsync(() -> work.accept(part), threads))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    public NetworkWeights weights() {
        return replicas.get(0).weights();
    }

    /** Stores the weights and the moments, from which descent goes on as if it had never stopped. */
    public void save(State state) {
        weights().save(state.child("weights"));
        for (int part = 0; part < optimisers.size(); part++) {
            optimisers.get(part).save(state.child("optimiser", part));
        }
    }

    public void restore(State state) {
        NetworkWeights weights = NetworkWeights.load(state.child("weights"));
        for (int part = 0; part < optimisers.size(); part++) {
            replicas.get(part).set(weights);
            optimisers.get(part).restore(state.child("optimiser", part));
        }
    }
}
