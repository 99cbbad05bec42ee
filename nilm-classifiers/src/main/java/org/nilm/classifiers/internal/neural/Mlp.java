package org.nilm.classifiers.internal.neural;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.learners.Guarded;
import org.nilm.classifiers.internal.learners.Scaled;
import org.nilm.classifiers.internal.learners.Searchable;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A multilayer perceptron with two hidden layers, as an event classifier. */
@AutoService(Classifier.class)
public record Mlp(
        @Help("Units in each of the two hidden layers") int width,

        @Help("Most epochs; an epoch draws as many rows as there are, from 640 to 20,000")
        int epochs)
        implements Classifier, Searchable {
    public Mlp {
        Require.between("width", width, 2, 4096);
        Require.between("epochs", epochs, 1, 100_000);
    }

    public Mlp() {
        this(64, 30);
    }

    @Override
    public String name() {
        return "mlp";
    }

    @Override
    public String summary() {
        return "A small neural network on standardised columns";
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("width", List.of("32", "64", "128"), "epochs", List.of("10", "30", "100"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(
                examples,
                Integer.MAX_VALUE,
                seed,
                clean -> Scaled.fit(clean, scaled -> PerceptronTraining.fit(scaled, this, seed)));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(
                state, stored -> Scaled.load(stored, scaled -> new Perceptron(NetworkWeights.load(scaled))));
    }
}
