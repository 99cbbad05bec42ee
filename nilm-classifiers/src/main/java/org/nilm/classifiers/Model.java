package org.nilm.classifiers;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;

/** Estimates loads from mains and nothing else. A model is immutable and thread-safe. */
public interface Model {
    /** The names of the outputs. */
    List<String> targets();

    /**
     * How far the mains can lie from a sample, before or after, and still change its estimate. Long signals are
     * estimated in pieces that overlap by this much, which therefore gives the same result as one piece.
     */
    Duration reach();

    /**
     * Estimates watts, by target and then by sample. The caller bounds them by 0 and by the mains.
     *
     * @param mains at least one sample, at the period of training, with no gap in total power. Other channels that
     *     training saw may be absent or hold NaN.
     */
    float[][] estimate(Mains mains);

    /**
     * Whether {@link #estimate} is handed the mains with their gaps, as NaN, and not one unbroken stretch at a time. Such
     * a model needs to have been trained with gaps. What it estimates within one is dropped.
     */
    default boolean readsGaps() {
        return false;
    }

    /**
     * The probability that each target runs, by target and then by sample, for mains such as {@link #estimate} takes.
     *
     * @return nothing if the model has no measure of its doubt
     */
    default Optional<float[][]> probabilities(Mains mains) {
        return Optional.empty();
    }

    /**
     * Whether it keeps its loads within the mains plus the generation that it estimates. Its caller then does not cut
     * them to the mains, which under a solar roof would be too low.
     */
    default boolean boundsItself() {
        return false;
    }

    /** Whether any of it was learnt before training, from other data. Reports say so. */
    default boolean isPretrained() {
        return false;
    }

    void save(State state);

    /**
     * A model that is no more than its stored arrays and a function.
     *
     * @param fitted what it saves
     * @param estimate gives the watts of the target with an index
     */
    static Model of(List<String> targets, Duration reach, State fitted, BiFunction<Mains, Integer, float[]> estimate) {
        return new FunctionModel(targets, reach, fitted, estimate);
    }

    /** What the model learnt, for {@code nilm inspect} and reports. */
    default List<Table> describe() {
        return List.of();
    }

    /** How losses fell during training. */
    default List<LearningCurve> learningCurves() {
        return List.of();
    }
}
