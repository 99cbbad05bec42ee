package org.nilm.features.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;

class EventColumnsTest {
    private static final Duration PERIOD = Duration.ofSeconds(10);

    private final Mains mains = mains(100, 100, 130, 100, 400, 400);
    private final List<Event> events = List.of(new Event(mains.grid().timeAt(4), 300));

    private static Mains mains(float... watts) {
        return Mains.of(new Grid(Instant.EPOCH, PERIOD, watts.length), watts);
    }

    /** Each sample of a ramp follows from the one before, so its order is 1. */
    private static Mains ramp() {
        float[] watts = new float[200];
        IntStream.range(0, watts.length).forEach(i -> watts[i] = i);
        return mains(watts);
    }

    @Test
    void historyIsMeasuredFromThePowerAtTheEvent() {
        FeatureTable table =
                new HistoryFeatures().withMaxLag(Duration.ofSeconds(20)).extract(mains, events);
        assertThat(table.columns()).containsExactly("mains_lag_10s", "mains_lag_20s", "mains_mean", "mains_deviation");
        assertThat(table.rows()[0]).containsExactly(new double[] {-300, -270, -190, Math.sqrt(18_200)}, within(1e-9));
    }

    @Test
    void formulasUseTheLagsThatTrainingChoseAlsoAfterSaving() {
        FeatureExtractor options = new DerivedFeatures()
                .withFrom(List.of(new StepFeatures(), new HistoryFeatures()))
                .withColumns(Map.of("ratio", "mains_mean / step_w"));
        State state = new State();
        options.fit(List.of(ramp())).save(state);
        FeatureTable table = options.load(state).extract(mains, events);
        assertThat(table.columns())
                .contains("step_w")
                .doesNotContain("mains_lag_20s")
                .endsWith("mains_lag_10s", "mains_mean", "mains_deviation", "ratio");
        assertThat(table.rows()[0]).endsWith(-300, -150, 150, -0.5);
    }
}
