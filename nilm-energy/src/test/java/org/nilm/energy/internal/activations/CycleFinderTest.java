package org.nilm.energy.internal.activations;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.testing.Fixtures;

class CycleFinderTest {
    /** An hour's programme of 700 Wh: heating, ten minutes at 200 W, a rest, and more heating. */
    private static Series trace(int... starts) {
        float[] watts = new float[2000];
        Arrays.fill(watts, 3);
        for (int start : starts) {
            Arrays.fill(watts, start, start + 60, 53);
            Arrays.fill(watts, start + 5, start + 15, 2003);
            Arrays.fill(watts, start + 45, start + 55, 2003);
        }
        return new Series(new Grid(Instant.EPOCH, Duration.ofMinutes(1), watts.length), watts);
    }

    @Test
    void learntParametersFindWholeProgrammesAndSplitTwoInARow() {
        Series trace = trace(100, 400, 700, 1000, 1062, 1500);
        trace.values()[1800] = 2500;
        CycleFinder finder = CycleFinder.learn(trace, new ActivationRule());
        assertThat(finder.minWatts()).isEqualTo(503);
        assertThat(finder.durationSeconds()).isEqualTo(3600);
        assertThat(finder.find(trace))
                .containsExactly(
                        new Run(100, 160),
                        new Run(400, 460),
                        new Run(700, 760),
                        new Run(1000, 1060),
                        new Run(1062, 1122),
                        new Run(1500, 1560));
    }

    @Test
    void givenParametersGroupFromTheFirstPeakToTheLastAsInThePaper() {
        Series trace = trace(100, 170);
        CycleFinder finder =
                CycleFinder.learn(trace, new ActivationRule(500.0, 500.0, 600.0, 800.0, Duration.ofHours(1)));
        assertThat(finder.find(trace)).containsExactly(new Run(105, 155), new Run(175, 225));
    }

    @Test
    void noActivationSpansAGap() {
        Series trace = trace(100, 400, 700);
        trace.values()[430] = Float.NaN;
        assertThat(CycleFinder.learn(trace, new ActivationRule()).find(trace))
                .contains(new Run(400, 430))
                .noneMatch(run -> run.from() <= 430 && run.to() > 430);
    }

    @Test
    void aTraceThatIsFlatOrUnknownHasNone() {
        for (Series trace : List.of(trace(), Series.missing(trace().grid()))) {
            assertThat(CycleFinder.learn(trace, new ActivationRule()).find(trace))
                    .isEmpty();
        }
    }

    @Test
    void learntParametersFindWhatThePapersParametersFindInARealDishwasher() {
        HouseSpan house = HouseSpan.whole(DataSet.open(Fixtures.shared("data/refit-30s/REFIT_House2_2014-06.csv.gz"))
                .house(null));
        Grid grid = house.grid(Duration.ofMinutes(1));
        Series trace = new Series(
                grid,
                house.read(grid, List.of(), TargetSpec.of(List.of("dishwasher")))
                        .truth()[0]);
        List<Run> given = CycleFinder.learn(trace, new ActivationRule(500.0, 500.0, 833.0, 1667.0, Duration.ofHours(2)))
                .find(trace);
        List<Run> learnt = CycleFinder.learn(trace, new ActivationRule()).find(trace);
        Overlaps.Counts counts = Overlaps.Counts.of(Overlaps.match(given, learnt), learnt.size());
        assertThat(counts.found()).isGreaterThan(20);
        assertThat(counts.missed() + counts.invented()).isLessThanOrEqualTo(1);
    }
}
