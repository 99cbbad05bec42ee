package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.reference.DaeDesign;
import org.nilm.classifiers.internal.reference.WindowModel;
import org.nilm.classifiers.internal.reference.WindowTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * The denoising autoencoder. A convolution, three dense layers with a code of 128 units in the middle, and another
 * convolution map a window of mains, less its mean, to the target. It minimises squared error, on batches in which
 * half of the windows are synthetic sums and half hold a run of the target.
 *
 * <p>It reads total power alone, has a network for each target, and departs from its paper in these points:
 *
 * <ul>
 *   <li>A window lasts as long as the paper's does at 6 s, within 8 to 599 samples.
 *   <li>There are 60,000 updates, not 100,000, so that four targets at 1 min train within half an hour.
 *   <li>A type that the paper lacks gets the window of its fridge, and is divided by twice its mean running power.
 *   <li>A run is placed by one of its samples, and so may be cut by the window. Real windows without one are drawn anywhere.
 *   <li>Past an end of the data, the last reading repeats.
 * </ul>
 *
 * <p>Source: J. Kelly and W. Knottenbelt. Neural NILM: deep neural networks applied to energy disaggregation. BuildSys, 2015.
 */
@AutoService(Trainer.class)
public final class Dae extends Configurable<Dae> implements Trainer {
    @Help("Steps of gradient descent for each target")
    private int updates = 60_000;

    @Help("Length of the window, which holds at most 599 samples; the paper's for each type of appliance if not given")
    private @Nullable Duration window;

    public Dae() {}

    @Override
    protected void check() {
        Require.between("updates", updates, 1, 100_000_000);
        if (window != null) {
            Require.positive("window", window);
        }
    }

    /** Steps of gradient descent for each target. */
    public int updates() {
        return updates;
    }

    /** A copy with {@link #updates()} changed. */
    public Dae withUpdates(int updates) {
        return with(copy -> copy.updates = updates);
    }

    /** Length of the window, which holds at most 599 samples; the paper's for each type of appliance if not given. */
    public @Nullable Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public Dae withWindow(@Nullable Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "dae";
    }

    @Override
    public String summary() {
        return "Reference: Kelly and Knottenbelt's denoising autoencoder; slow to train";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "J. Kelly and W. Knottenbelt. Neural NILM: deep neural networks applied to energy disaggregation. BuildSys, 2015.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return WindowTraining.train(name(), new DaeDesign(updates, Optional.ofNullable(window)), data, seed, progress);
    }

    @Override
    public Model load(State state) {
        return WindowModel.load(new DaeDesign(updates, Optional.ofNullable(window)), state);
    }
}
