package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.neural.Network.Parameter;
import org.nilm.data.State;
import org.nilm.data.support.Cores;

/**
 * Gradient descent on several cores. Each copy of a network takes a part of the batch, and then updates a part of the
 * weights. The number of parts is given, so the result does not depend on the number of cores.
 */
public final class ParallelDescent<N extends Parameterised> implements AutoCloseable {
    private final List<N> replicas;
    private final List<Optimiser> optimisers = new ArrayList<>();
    /** The common pool's threads forget their thread-locals, so ND4J would allocate its workspaces at every step. */
    private final ExecutorService threads;

    public ParallelDescent(List<N> replicas, double weightDecay) {
        int parts = replicas.size();
        threads = Executors.newFixedThreadPool(Math.min(parts, Cores.count()));
        this.replicas = replicas;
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

    /** Takes one step on a batch, of which each copy is to take the gradient of its part. */
    public void step(ObjIntConsumer<N> backpropagate, double rate) {
        inParallel(part -> backpropagate.accept(replicas.get(part), part));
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
