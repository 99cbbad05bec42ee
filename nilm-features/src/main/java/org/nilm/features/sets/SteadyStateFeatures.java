package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.events.support.Citations;
import org.nilm.events.support.Edges;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.Surroundings;

/**
 * The power that a load draws once it has settled: Hart's signature space. A step is the median of the later half of
 * the window after the event, less the median of the window before it. From the steps ΔP and ΔQ in active and reactive
 * power come
 *
 * <pre>
 * S = √(ΔP² + ΔQ²)    power factor = |ΔP| / S    angle = atan(ΔQ / ΔP)
 * </pre>
 *
 * <p>beside the levels on either side and each phase's share of ΔP.
 *
 * <p>Its columns are these, where a {@code log_} column is ln(1 + size):
 *
 * <ul>
 *   <li>{@code steady_p_w}, {@code log_steady_p_w}, {@code steady_q_var}, {@code steady_s_va}: The settled step in P,
 *       Q and S.
 *   <li>{@code power_factor}, {@code phase_angle_deg}, {@code share_active_l1}, ...: Its power factor and angle, and
 *       each phase's share.
 *   <li>{@code level_before_w}, {@code level_after_w}: Total power on either side.
 *   <li>{@code apparent_change_va}: The change in the house's apparent power, where that is measured and reactive
 *       power is not.
 * </ul>
 *
 * <p>Source: G. W. Hart, Nonintrusive appliance load monitoring, Proceedings of the IEEE 80(12), 1992.
 */
@AutoService(FeatureExtractor.class)
public final class SteadyStateFeatures extends Configurable<SteadyStateFeatures> implements FeatureExtractor {

    @Help("How far to look before and after an event, unless another comes sooner")
    private Duration window = Duration.ofMinutes(2);

    /** The default options. */
    public SteadyStateFeatures() {}

    @Override
    protected void check() {
        Require.positive("window", window);
    }

    /** How far to look before and after an event, unless another comes sooner. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public SteadyStateFeatures withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "steady-state";
    }

    @Override
    public String summary() {
        return "The settled change in P, Q and S, its power factor and angle, and its share on each phase";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.HART);
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        List<Surroundings> around = Surroundings.of(mains.grid(), events, window);
        Function<float[], double[]> steps =
                values -> around.stream().mapToDouble(each -> each.step(values)).toArray();
        float[] power = mains.power();
        double[] p = steps.apply(power);
        Columns columns = new Columns()
                .add("steady_p_w", row -> p[row])
                .add("log_steady_p_w", row -> Math.log1p(Math.abs(p[row])))
                .add("level_before_w", row -> around.get(row).before(power))
                .add("level_after_w", row -> around.get(row).after(power));
        Optional<double[]> reactive = mains.channel(Channel.REACTIVE).map(steps);
        reactive.ifPresent(q -> columns.add("steady_q_var", row -> q[row])
                .add("steady_s_va", row -> Math.hypot(p[row], q[row]))
                .add("power_factor", row -> Math.abs(p[row]) / Math.hypot(p[row], q[row]))
                .add("phase_angle_deg", row -> Math.toDegrees(Math.atan(q[row] / p[row]))));
        if (reactive.isEmpty() && mains.powerChannel().equals(Channel.ACTIVE)) {
            // Apparent powers do not add, so this is the change in the house's, not the load's own.
            mains.channel(Channel.APPARENT).map(steps).ifPresent(s -> columns.add("apparent_change_va", row -> s[row]));
        }
        for (Channel channel : Edges.furtherChannels(mains)) {
            if (channel.quantity() == mains.powerChannel().quantity()) {
                double[] own = steps.apply(mains.channel(channel).orElseThrow());
                columns.add("share_" + channel.label(), row -> Math.max(-1, Math.min(2, own[row] / p[row])));
            }
        }
        return columns.table(events.size());
    }

    @Override
    public Duration reach(Duration period) {
        return Surroundings.reach(window, period);
    }
}
