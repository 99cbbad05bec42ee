package org.nilm.classifiers.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.transfer.ActivationLibrary.Activation;
import org.nilm.data.State;

/**
 * A few undated activations of each target, which travel in a model. Tuning transplants them into the new house, so
 * that the model does not unlearn an appliance that happens not to run in the few labelled days.
 *
 * @param traces watts by target, then by activation
 */
public record Exemplars(List<List<float[]>> traces) {
    public static final Exemplars NONE = new Exemplars(List.of());

    private static final int MOST_ACTIVATIONS = 16;
    private static final int LONGEST_SAMPLES = 8192;

    /** Activations spread evenly over a library. */
    public static Exemplars of(ActivationLibrary library) {
        List<List<float[]>> traces = new ArrayList<>();
        for (int target = 0; target < library.data().targets().size(); target++) {
            List<Activation> all = library.activations(target);
            int count = Math.min(MOST_ACTIVATIONS, all.size());
            List<float[]> kept = new ArrayList<>();
            for (long i = 0; i < count; i++) {
                Activation activation = all.get((int) (i * all.size() / count));
                int from = activation.run().from();
                kept.add(Arrays.copyOfRange(
                        activation.segment().truth()[target],
                        from,
                        from + Math.min(LONGEST_SAMPLES, activation.run().length())));
            }
            traces.add(kept);
        }
        return new Exemplars(traces);
    }

    /** These, and those of others for the targets that have none here. */
    public Exemplars filledFrom(Exemplars others) {
        return new Exemplars(IntStream.range(0, others.traces.size())
                .mapToObj(target -> of(target).isEmpty() ? others.of(target) : of(target))
                .toList());
    }

    List<float[]> of(int target) {
        return target < traces.size() ? traces.get(target) : List.of();
    }

    public void save(State state) {
        state.put("counts", traces.stream().mapToInt(List::size).toArray());
        for (int target = 0; target < traces.size(); target++) {
            for (int i = 0; i < of(target).size(); i++) {
                state.child("target", target).put("watts." + i, of(target).get(i));
            }
        }
    }

    public static Exemplars load(State state) {
        int[] counts = state.ints("counts");
        List<List<float[]>> traces = new ArrayList<>();
        for (int target = 0; target < counts.length; target++) {
            List<float[]> own = new ArrayList<>();
            for (int i = 0; i < counts[target]; i++) {
                own.add(state.child("target", target).floats("watts." + i));
            }
            traces.add(own);
        }
        return new Exemplars(traces);
    }
}
