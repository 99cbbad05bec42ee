package org.nilm.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Series;

class EventListsTest {
    private static Event event(long second, double watts) {
        return new Event(Instant.ofEpochSecond(second), watts);
    }

    @Test
    void aCircuitsEventsHoldAndNeverSpanAGap() {
        float[] watts = {0, 0, 0, 900, 900, 0, 0, 0, 0, 60, 200, 200, 200, 240, 240, 240, Float.NaN, 0, 0, 0};
        Grid grid = new Grid(Instant.EPOCH, Duration.ofSeconds(3), watts.length);
        assertThat(CircuitEvents.find(new Series(grid, watts), 50, Duration.ofSeconds(9)))
                .containsExactly(new Event(grid.timeAt(9), grid.timeAt(9), grid.timeAt(10), 200, Map.of()));
    }

    @Test
    void matchingIsOneToOneAndAsLargeAsCanBe() {
        // Giving the detection at 13 to its nearest event, at 14, would leave two others unmatched.
        List<Event> truth = List.of(event(10, 100), event(14, 100), event(15, 100), event(40, -100));
        List<Event> found = List.of(event(13, 90), event(17, 90), event(40, 90));
        assertThat(Matching.oneToOne(truth, found, Duration.ofSeconds(3)))
                .containsExactly(0, 1, Matching.NONE, Matching.NONE);
    }

    @Test
    void pairsOverlappingLoadsAndTwoThatGoOffTogether() {
        List<Event> events = List.of(
                event(0, 500),
                event(10, 2000),
                event(20, -490),
                event(30, -2000),
                event(40, 300),
                event(50, 900),
                event(60, -1200));
        double[] room = {500, 2500, 2010, 10, 310, 1210, 10};
        assertThat(Pairing.of(events, room, Duration.ofHours(1)))
                .containsExactly(
                        new Pairing.Pair(0, 2, true),
                        new Pairing.Pair(1, 3, true),
                        new Pairing.Pair(4, 6, false),
                        new Pairing.Pair(5, 6, false));
    }
}
