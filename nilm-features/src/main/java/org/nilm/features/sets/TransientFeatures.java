package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.Surroundings;

/**
 * How power gets from one level to the next. With e(t) = x(t) − (level before + ΔP), the distance from the new level,
 *
 * <pre>
 * overshoot        = max sign(ΔP) · e(t)
 * settling time    = the time until |e(t)| stays within 5 % of |ΔP|
 * transient energy = Σ e(t) · period, over that time
 * </pre>
 *
 * <p>The rise time runs from 10 % to 90 % of the step, and the ripple on either side is the mean of |x(t) − x(t − 1)|.
 * These are the usual measures of a step response. They say little at periods of more than a few seconds.
 *
 * <p>Transients as signatures go back to S. B. Leeb, S. R. Shaw and J. L. Kirtley, Transient event detection in
 * spectral envelope estimates for nonintrusive load monitoring, IEEE Transactions on Power Delivery 10(3), 1995.
 *
 * <p>Its columns are these, where a {@code log_} column is ln(1 + size):
 *
 * <ul>
 *   <li>{@code overshoot_w}, {@code overshoot_ratio}: The peak beyond the new level, and that over the step.
 *   <li>{@code rise_s}, {@code settling_s}: The time from 10 to 90 % of the step, and until power stays within 5 %.
 *   <li>{@code transient_j}: The energy beyond an ideal step.
 *   <li>{@code ripple_before_w}, {@code ripple_after_w}: The mean difference between neighbouring samples.
 * </ul>
 */
@AutoService(FeatureExtractor.class)
public final class TransientFeatures extends Configurable<TransientFeatures> implements FeatureExtractor {
    private static final double SETTLED_SHARE = 0.05;

    @Help("How far to look before and after an event, unless another comes sooner")
    private Duration window = Duration.ofMinutes(2);

    /** The default options. */
    public TransientFeatures() {}

    @Override
    protected void check() {
        Require.positive("window", window);
    }

    /** How far to look before and after an event, unless another comes sooner. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public TransientFeatures withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "transient";
    }

    @Override
    public String summary() {
        return "Overshoot, rise and settling time, transient energy, and ripple";
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        float[] power = mains.power();
        double seconds = mains.grid().periodSeconds();
        List<Shape> shapes = Surroundings.of(mains.grid(), events, window).stream()
                .map(around -> new Shape(power, around, around.before(power), around.step(power)))
                .toList();
        return new Columns()
                .add("overshoot_w", row -> shapes.get(row).overshoot())
                .add(
                        "overshoot_ratio",
                        row -> shapes.get(row).overshoot() / Math.max(1, Math.abs(shapes.get(row).step)))
                .add("rise_s", row -> shapes.get(row).riseSamples() * seconds)
                .add("settling_s", row -> shapes.get(row).settlingSamples() * seconds)
                .add("transient_j", row -> shapes.get(row).excess() * seconds)
                .add(
                        "ripple_before_w",
                        row -> ripple(
                                power,
                                shapes.get(row).around.from(),
                                shapes.get(row).around.onset()))
                .add(
                        "ripple_after_w",
                        row -> ripple(
                                power,
                                shapes.get(row).around.end(),
                                shapes.get(row).around.to()))
                .table(events.size());
    }

    @Override
    public Duration reach(Duration period) {
        return Surroundings.reach(window, period);
    }

    /** The mean absolute difference between neighbours. */
    private static double ripple(float[] power, int from, int to) {
        double sum = 0;
        for (int i = from + 1; i < to; i++) {
            sum += Math.abs(power[i] - power[i - 1]);
        }
        return sum / Math.max(1, to - from - 1);
    }

    private static final class Shape {
        private final float[] power;
        private final Surroundings around;
        private final double before;
        private final double step;

        Shape(float[] power, Surroundings around, double before, double step) {
            this.power = power;
            this.around = around;
            this.before = before;
            this.step = step;
        }

        double overshoot() {
            double most = 0;
            for (int i = around.onset(); i < around.to(); i++) {
                most = Math.max(most, Math.signum(step) * (power[i] - before - step));
            }
            return most;
        }

        /** From 10 % of the step to 90 %. */
        int riseSamples() {
            int low = Edges.reaching(power, around.onset(), around.to() - 1, before, step, 0.1);
            return Edges.reaching(power, low, around.to() - 1, before, step, 0.9) - low;
        }

        /** From the onset until power stays within 5 % of the step around the new level. */
        int settlingSamples() {
            int settled = around.to();
            while (settled > around.onset()
                    && Math.abs(power[settled - 1] - before - step) <= SETTLED_SHARE * Math.abs(step)) {
                settled--;
            }
            return settled - around.onset();
        }

        /** The power beyond that of an ideal step, summed until it has settled. */
        double excess() {
            return IntStream.range(around.onset(), around.onset() + settlingSamples())
                    .mapToDouble(i -> power[i] - before - step)
                    .sum();
        }
    }
}
