package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.Perceptron;
import org.nilm.classifiers.internal.neural.PerceptronTraining;
import org.nilm.classifiers.internal.preprocessing.Guarded;
import org.nilm.classifiers.internal.preprocessing.Scaled;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * A multilayer perceptron with two hidden layers, on standardised columns:
 *
 * <pre>
 * P(· | x) = softmax(W₃ relu(W₂ relu(W₁ x + b₁) + b₂) + b₃)
 * </pre>
 *
 * <p>It is trained by Adam on the cross-entropy, and stops early by the latest rows of each class.
 *
 * <p>Source: D. E. Rumelhart, G. E. Hinton and R. J. Williams, Learning representations by back-propagating errors,
 * Nature 323, 1986.
 */
@AutoService(Classifier.class)
public final class Mlp extends Configurable<Mlp> implements Classifier {

    @Help("Units in each of the two hidden layers")
    private int width = 64;

    @Help("Most epochs; an epoch draws as many rows as there are, from 640 to 20,000")
    private int epochs = 30;

    /** The default options. */
    public Mlp() {}

    @Override
    protected void check() {
        Require.between("width", width, 2, 4096);
        Require.between("epochs", epochs, 1, 100_000);
    }

    /** Units in each of the two hidden layers. */
    public int width() {
        return width;
    }

    /** A copy with {@link #width()} changed. */
    public Mlp withWidth(int width) {
        return with(copy -> copy.width = width);
    }

    /** Most epochs; an epoch draws as many rows as there are, from 640 to 20,000. */
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Mlp withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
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
                clean -> Scaled.fit(clean, scaled -> PerceptronTraining.fit(scaled, width, epochs, seed)));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(
                state, stored -> Scaled.load(stored, scaled -> new Perceptron(NetworkWeights.load(scaled))));
    }
}
