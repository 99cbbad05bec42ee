package org.nilm.eval.internal.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.eval.metrics.EventScores;
import org.nilm.events.Event;

class TruthTest {
    private static Event event(long second, double watts) {
        return new Event(Instant.ofEpochSecond(second), watts);
    }

    @Test
    void scoresAsByHand() {
        TrueEvents truth = new TrueEvents(
                List.of(
                        new TrueEvents.Step(10_000, 80, "fridge"),
                        new TrueEvents.Step(50_000, -80, "fridge"),
                        new TrueEvents.Step(90_000, 2000, "kettle"),
                        new TrueEvents.Step(300_000, -2000, "kettle")),
                List.of(new TrueEvents.Gap(100_000, 200_000)),
                1);
        // A hit, its double, one of the wrong direction, a hit at the limit, one in the gap, and one too late.
        List<Event> found = List.of(
                event(9, 70), event(12, 60), event(50, 90), event(96, 1900), event(150, 500), event(307, -1800));
        DetectionResult.InHouse result = truth.score("house", found, Duration.ofSeconds(6));
        assertThat(result.tally()).isEqualTo(new EventScores(2, 2, 3, 2080, 1950));
        assertThat(result.tally().precision().value()).isEqualTo(0.4);
        assertThat(result.tally().f1().value()).isEqualTo(4.0 / 9);
        assertThat(result.tally().averageFalseWatts().value()).isEqualTo(650);
        assertThat(result.byCircuit()).containsEntry("kettle", new EventScores(1, 1, 0, 2000, 0));
        assertThat(result.bySize()).containsEntry("under 100 W", new EventScores(1, 1, 0, 80, 0));
    }
}
