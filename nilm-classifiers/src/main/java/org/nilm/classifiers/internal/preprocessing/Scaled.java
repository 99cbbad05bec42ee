package org.nilm.classifiers.internal.preprocessing;

import java.util.Arrays;
import java.util.function.Function;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.features.support.table.Standardiser;

/** A method that works on standardised rows, with the means and deviations of its training rows. */
public record Scaled(Standardiser standardiser, Classifier.Fitted method) implements Classifier.Fitted {
    /** Farther out than this many deviations, distances and kernels would overflow or lose all precision. */
    private static final double FARTHEST = 1e6;

    public static Scaled fit(Examples examples, Function<Examples, Classifier.Fitted> method) {
        Standardiser standardiser = Standardiser.fit(examples.features());
        return new Scaled(
                standardiser,
                method.apply(examples.withFeatures(examples.features().map(standardiser::apply))));
    }

    public static Scaled load(State state, Function<State, Classifier.Fitted> method) {
        return new Scaled(Standardiser.load(state.child("scaling")), method.apply(state));
    }

    @Override
    public double[] probabilities(double[] row) {
        double[] scaled = standardiser.apply(row);
        Arrays.setAll(scaled, column -> Math.max(-FARTHEST, Math.min(FARTHEST, scaled[column])));
        return method.probabilities(scaled);
    }

    @Override
    public void save(State state) {
        standardiser.save(state.child("scaling"));
        method.save(state);
    }
}
