package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.History;

/**
 * The recent past of total power at an event t: the lags
 *
 * <pre>
 * x(t − k) − x(t)    for k from 1 to p
 * </pre>
 *
 * <p>with their mean and standard deviation. Fitting chooses the order p by the AIC and BIC of autoregressions of the
 * training mains. Until then it gives every lag up to the longest.
 *
 * <ul>
 *   <li>{@code mains_lag_10s}, {@code mains_lag_20s}, ...: Total power that long before the event, for each lag up to
 *       the order.
 *   <li>{@code mains_mean}, {@code mains_deviation}: Mean and population deviation over the event's sample and those
 *       lags.
 * </ul>
 *
 * <p>Lags and the mean are taken less the power at the event, so that they do not depend on the background load.
 * Nothing reaches across a gap: a lag beyond one is unknown, and the statistics cover the samples after it.
 *
 * <p>Source: section 3.2 of R. L. Hu, Machine learning to scale fault detection in smart energy generation and building
 * systems, PhD thesis, University of California, Berkeley, 2016.
 */
@AutoService(FeatureExtractor.class)
public final class HistoryFeatures extends Configurable<HistoryFeatures> implements FeatureExtractor {

    @Help("The longest lag that AIC and BIC may choose")
    private Duration maxLag = Duration.ofMinutes(2);

    /** The default options. */
    public HistoryFeatures() {}

    @Override
    protected void check() {
        Require.positive("max-lag", maxLag);
    }

    /** The longest lag that AIC and BIC may choose. */
    public Duration maxLag() {
        return maxLag;
    }

    /** A copy with {@link #maxLag()} changed. */
    public HistoryFeatures withMaxLag(Duration maxLag) {
        return with(copy -> copy.maxLag = maxLag);
    }

    @Override
    public String name() {
        return "history";
    }

    @Override
    public String summary() {
        return "Lags of the mains before the event, to an order chosen by AIC and BIC, and their mean and deviation";
    }

    @Override
    public List<String> citations() {
        return List.of(History.CITATION);
    }

    @Override
    public FeatureExtractor fit(List<Mains> training) {
        if (training.isEmpty()) {
            return this;
        }
        List<double[]> stretches = training.stream()
                .map(Mains::power)
                .map(power -> IntStream.range(0, power.length)
                        .mapToDouble(i -> power[i])
                        .toArray())
                .toList();
        return new Fitted(this, History.fit(stretches, training.get(0).grid().period(), maxLag));
    }

    @Override
    public FeatureExtractor load(State state) {
        return state.has("order") ? new Fitted(this, History.load(state)) : this;
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        int most = History.mostLags(mains.grid().period(), maxLag);
        return new Fitted(this, new History(most, most)).extract(mains, events);
    }

    @Override
    public Duration reach(Duration period) {
        return period.multipliedBy(History.mostLags(period, maxLag));
    }

    private record Fitted(HistoryFeatures options, History history) implements FeatureExtractor {
        @Override
        public String name() {
            return options.name();
        }

        @Override
        public String summary() {
            return options.summary();
        }

        @Override
        public void save(State state) {
            history.save(state);
        }

        /** Power is taken less that at the event, since the background load says nothing of what was switched. */
        @Override
        public FeatureTable extract(Mains mains, List<Event> events) {
            float[] power = mains.power();
            return new FeatureTable(
                    history.columns("mains", mains.grid().period()),
                    events.stream()
                            .mapToInt(event -> (int) mains.grid().indexOf(event.time()))
                            .mapToObj(at -> history.at(i -> (double) power[i] - power[at], at))
                            .toArray(double[][]::new));
        }

        @Override
        public Duration reach(Duration period) {
            return period.multipliedBy(history.window());
        }
    }
}
