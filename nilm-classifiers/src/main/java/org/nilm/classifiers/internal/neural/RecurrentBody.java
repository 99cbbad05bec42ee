package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import org.nilm.data.support.Durations;

/**
 * A convolution, a bidirectional LSTM over steps of about four minutes, and a convolution that places its verdicts on
 * the samples. Longer steps make it both faster and better at remembering.
 *
 * <p>A convolution, an LSTM in each direction over steps of about 4 min, and a convolution back at the data's period.
 * It reads at least {@code reach} on either side of a sample. An epoch is at most 40 steps of 32 windows. Its default
 * {@code reach} is 1 h, against 2 h for {@code tcn}.
 *
 * @param context the samples that the LSTM reads on either side of an estimate, at least
 */
public record RecurrentBody(Duration period, int context, int width) implements Body {
    private static final Duration STEP = Duration.ofMinutes(4);
    private static final int WINDOW_CONTEXTS = 3;

    /** Deeplearning4j's LSTM spends its time on calls for each step, so more windows in a batch cost little. */
    private static final int WINDOWS = 32;

    private static final int EPOCH_STEPS = 40;

    @Override
    public void wire(GraphLayers wiring) {
        int narrow = width / 2;
        wiring.convolve(3, narrow);
        String detail = wiring.last();
        wiring.down(stride(), width);
        wiring.recurrent(width);
        wiring.up(stride(), detail, narrow);
        wiring.residual(1);
    }

    @Override
    public int stride() {
        return Durations.samples(STEP, period);
    }

    @Override
    public int window() {
        return WINDOW_CONTEXTS * margin();
    }

    @Override
    public int batch() {
        return WINDOWS;
    }

    @Override
    public int tile() {
        return window() - margin();
    }

    @Override
    public int margin() {
        return Body.roundUp(Math.max(2, context), stride());
    }

    @Override
    public int reach() {
        return tile() + margin();
    }

    @Override
    public int mostSteps(double productsPerSample) {
        return EPOCH_STEPS;
    }
}
