package org.nilm.energy.internal.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.targets.Thresholds;

class MonitorTest {
    private static final int DAYS = 14;
    private static final Grid GRID =
            new Grid(Instant.parse("2022-02-24T00:00:00Z"), Duration.ofMinutes(1), DAYS * 1440);
    private static final List<CalendarDay> CALENDAR = CalendarDay.of(GRID, ZoneOffset.UTC);
    private static final Thresholds.Rule RULE = new Thresholds.Rule(50, Duration.ZERO, Duration.ZERO);

    /** 100 W from five past each hour, for a number of minutes that depends on the day. */
    private static float[] fridge(IntUnaryOperator minutes) {
        float[] watts = new float[GRID.size()];
        for (int i = 0; i < watts.length; i++) {
            watts[i] = i % 60 >= 5 && i % 60 < 5 + minutes.applyAsInt(i / 1440) ? 100 : 0;
        }
        return watts;
    }

    private static List<DayResult> judge(float[] watts, IntToDoubleFunction temperature) {
        Series trace = new Series(GRID, watts);
        return new Monitor(
                        trace,
                        CALENDAR,
                        7,
                        IntStream.range(0, DAYS).mapToDouble(temperature).toArray(),
                        RULE,
                        new Limits())
                .judge(trace);
    }

    private static List<DayResult> judge(float[] watts) {
        return judge(watts, day -> Double.NaN);
    }

    @Test
    void aDepartureIsExplainedWithItsSizeAndItsFirstDay() {
        List<DayResult> days = judge(fridge(day -> day >= 7 && day < 11 ? 32 : 20));
        assertThat(days.get(0).values()).containsExactly(new double[] {100, 20, 20, 100.0 / 3, 800}, within(1e-9));
        assertThat(days.get(7).reasons()).contains("on-time 60 % above normal on 3 March");
        assertThat(days.get(10).reasons())
                .containsExactly(
                        "cycle length 60 % above normal since 3 March",
                        "on-time 60 % above normal since 3 March", "daily energy 60 % above normal since 3 March");
        assertThat(days.subList(11, DAYS)).allMatch(day -> day.judged() && !day.flagged());
    }

    @Test
    void anApplianceThatStopsIsFlaggedButAGapIsNot() {
        float[] watts = fridge(day -> day == 8 ? 0 : 20);
        Arrays.fill(watts, 9 * 1440, 9 * 1440 + 400, Float.NaN);
        Arrays.fill(watts, 10 * 1440 + 10, 10 * 1440 + 310, Float.NaN);
        List<DayResult> days = judge(watts);
        assertThat(days.get(8).reasons()).contains("on-time 100 % below normal on 4 March");
        assertThat(days.get(9).judged()).isFalse();
        assertThat(days.get(10)).matches(day -> day.judged() && !day.flagged());
    }

    @Test
    void warmDaysAreAllowedForAndTheSameCyclesOnAColdDayAreNot() {
        double[] degrees = {10, 12, 14, 16, 11, 13, 15, 24, 24, 10, Double.NaN, 13, 13, 13};
        float[] watts = fridge(day ->
                (int) Math.round(20 * Math.exp(0.06 * ((day == 9 || day == 10 ? 24 : degrees[day]) - 13))));
        List<DayResult> allowed = judge(watts, day -> degrees[day]);
        assertThat(allowed.stream().filter(DayResult::flagged).map(DayResult::date))
                .containsExactly("2022-03-05");
        assertThat(allowed.get(9).reasons()).anyMatch(reason -> reason.contains("above normal for the temperature"));
        assertThat(judge(watts).get(7).flagged()).isTrue();
    }

    @Test
    void howOftenADishwasherIsUsedDoesNotCount() {
        float[] watts = new float[GRID.size()];
        for (int day = 0; day < DAYS; day++) {
            for (int use = 0; use < (day == 8 ? 4 : day == 9 ? 0 : 1); use++) {
                Arrays.fill(watts, day * 1440 + 200 * use + 10, day * 1440 + 200 * use + 70, day == 10 ? 100 : 1000);
            }
        }
        List<DayResult> days = judge(watts);
        assertThat(days.get(9).judged()).isFalse();
        assertThat(days.stream().flatMap(day -> day.reasons().stream()))
                .containsExactly(
                        "running power 90 % below normal on 6 March", "energy per cycle 90 % below normal on 6 March");
    }

    @Test
    void injectedFaultsHaveTheirStatedSizesAndLeaveGapsAndOtherDaysAlone() {
        float[] healthy = fridge(day -> 20);
        healthy[8 * 1440 + 1439] = Float.NaN;
        Function<Injection.Fault, float[]> moderate =
                fault -> Injection.of(fault).get(1).into(healthy, CALENDAR.subList(7, 9), 50);
        float[] longer = moderate.apply(Injection.Fault.LONGER_CYCLES);
        assertThat(Arrays.copyOf(longer, 7 * 1440)).isEqualTo(Arrays.copyOf(healthy, 7 * 1440));
        assertThat(longer[8 * 1440 + 1439]).isNaN();
        // Cycles of 32 minutes with the same pauses of 40.
        assertThat(judge(longer).get(7).values())
                .containsExactly(new double[] {100, 32, 32, 100 * 32 / 72.0, 2400 * 32 / 72.0}, within(1e-9));
        // Twelve hours on, and a third of the other twelve.
        assertThat(judge(moderate.apply(Injection.Fault.STUCK_ON)).get(7).values()[4])
                .isCloseTo(1600, within(1e-9));
        assertThat(judge(moderate.apply(Injection.Fault.SHORT_CYCLING)).get(7).values()[1])
                .isBetween(6.0, 7.0);
        assertThat(Injection.of(Injection.Fault.DEAD_HEATER)
                        .get(0)
                        .into(new float[] {0, 70, 2000, 70, 0}, CALENDAR.subList(0, 1), 10))
                .containsExactly(0, 70, 70, 70, 0);
    }

    @Test
    void daysFollowTheLocalClock() {
        Grid spring = new Grid(Instant.parse("2022-03-26T00:00:00Z"), Duration.ofHours(1), 71);
        assertThat(CalendarDay.of(spring, ZoneId.of("Europe/Lisbon")))
                .extracting(CalendarDay::length)
                .containsExactly(24, 23, 24);
    }

    @Test
    void aFaultReachesTheMainsThatAPipelineSees() {
        Grid grid = GRID.slice(0, 3);
        HouseSource house = new HouseSource() {
            @Override
            public HouseInfo info() {
                throw new UnsupportedOperationException();
            }

            @Override
            public House read(Grid asked, Selection selection) {
                return new House("house", Mains.of(asked, new float[] {300, 300, 300, 300}), Map.of(), Map.of());
            }
        };
        assertThat(new AlteredHouse(house, new Series(grid, new float[] {100, Float.NaN, -400}))
                        .read(GRID.slice(-1, 3), Selection.POWER)
                        .mains()
                        .power())
                .containsExactly(300, 400, 300, 0);
    }
}
