package org.nilm.energy.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.energy.internal.optimiser.Households.by;
import static org.nilm.energy.internal.optimiser.Households.hourly;
import static org.nilm.energy.internal.optimiser.Households.job;
import static org.nilm.energy.internal.optimiser.Households.ofJobs;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.support.Run;

class SchedulerTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);

    private static Solution exact(Problem problem) {
        return Scheduler.solve(problem, 0, AMPLE);
    }

    private static Problem ofBattery(Site site, Battery battery) {
        return new Problem(site, List.of(), List.of(), List.of(), battery, null);
    }

    private static Problem ofSpace(Site site, Space space) {
        return new Problem(site, List.of(), List.of(), List.of(space), null, null);
    }

    private static Space cooled(double[] outside, double openWattsPerKelvin, double coolingWatts) {
        int steps = outside.length;
        return new Space(
                "room",
                new Space.Fabric(2000, 100, openWattsPerKelvin),
                new Space.Plant(0, 3, coolingWatts, 2),
                outside,
                by(steps, t -> 20),
                by(steps, t -> 24),
                24,
                Double.NaN);
    }

    @Test
    void aJobRunsUnbrokenInTheCheapestOfItsWindows() {
        Job job = new Job(
                "washer", "washer", new double[] {1000, 1000}, List.of(new Run(0, 3), new Run(4, 7)), 0, List.of());
        Solution solution = exact(ofJobs(hourly(0.1, 0.9, 0.1, 0.0, 0.2, 0.3, 0.4), job));
        assertThat(solution.schedule().starts()).containsExactly(4);
        assertThat(solution.account().cost()).isCloseTo(0.5, within(1e-9));
    }

    @Property(tries = 60, seed = "1")
    void jobsUnderACapWithPvAndAnyPricesCostWhatBruteForceFinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int steps = 9;
        Site site = new Site(
                hourly(new double[steps]).grid(),
                by(steps, t -> random.nextDouble(-0.05, 0.4)),
                0.08,
                by(steps, t -> random.nextDouble(600)),
                by(steps, t -> random.nextBoolean() ? random.nextDouble(2500) : 0),
                by(steps, t -> 2600));
        double[][] watts = {
            by(2, t -> random.nextDouble(2400)),
            by(2, t -> random.nextDouble(2400)),
            by(3, t -> random.nextDouble(2400))
        };
        int maxWait = random.nextInt(3);
        Problem problem = ofJobs(
                site,
                job("washer", 1, 8, watts[0]),
                job("dryer", 0, 9, watts[1]).following(List.of(new Job.After("washer", maxWait))),
                job("dishes", 2, 8, watts[2]));
        double least = Double.POSITIVE_INFINITY;
        for (int washer = 1; washer <= 6; washer++) {
            for (int dryer = washer + 2; dryer <= Math.min(7, washer + 2 + maxWait); dryer++) {
                for (int dishes = 2; dishes <= 5; dishes++) {
                    least = Math.min(least, costOf(site, watts, washer, dryer, dishes));
                }
            }
        }
        if (Double.isInfinite(least)) {
            assertThatThrownBy(() -> exact(problem)).hasMessageContaining("the power cap");
        } else {
            assertThat(exact(problem).account().cost()).isCloseTo(least, within(1e-5));
        }
    }

    private static double costOf(Site site, double[][] watts, int... starts) {
        double cost = 0;
        for (int t = 0; t < site.price().length; t++) {
            double net = site.fixedWatts()[t] - site.pvWatts()[t];
            for (int j = 0; j < starts.length; j++) {
                net += t >= starts[j] && t < starts[j] + watts[j].length ? watts[j][t - starts[j]] : 0;
            }
            cost += net > site.capWatts()[t]
                    ? Double.POSITIVE_INFINITY
                    : net / 1000 * (net > 0 ? site.price()[t] : site.feedIn());
        }
        return cost;
    }

    @Test
    void aVehicleChargesInTheCheapestHoursOfItsStay() {
        Site site = hourly(0.01, 0.3, 0.1, 0.4, 0.2, 0.01);
        Charge car = Charge.eager(
                "car", new double[] {0, 2000, 2000, 2000, 2000, 0}, by(6, t -> t >= 4 ? 3000 : 0), by(6, t -> 3000), 1);
        assertThat(car.usualWatts()).containsExactly(0, 2000, 1000, 0, 0, 0);
        Solution solution = exact(new Problem(site, List.of(), List.of(car), List.of(), null, null));
        assertThat(solution.schedule().chargeWatts().get(0))
                .containsExactly(new double[] {0, 0, 2000, 0, 1000, 0}, within(1e-6));
    }

    @Test
    void amongEquallyCheapSchedulesTheSteadiestIsShown() {
        Charge car =
                Charge.eager("car", by(5, t -> t == 0 ? 0 : 2000), by(5, t -> t == 4 ? 2000 : 0), by(5, t -> 2000), 1);
        Problem problem = new Problem(hourly(by(5, t -> 0.2)), List.of(), List.of(car), List.of(), null, null);
        assertThat(Scheduler.solveSteadily(problem, 0, AMPLE)
                        .schedule()
                        .chargeWatts()
                        .get(0))
                .containsExactly(new double[] {0, 500, 500, 500, 500}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1})
    void aBatteryEarnsNothingAtAFlatPrice(double efficiency) {
        Site site = hourly(by(24, t -> 0.2)).with(by(24, t -> 100 * t), by(24, t -> 9000));
        assertThat(exact(ofBattery(site, new Battery(8000, 2000, 2000, efficiency, 0.5)))
                        .account()
                        .cost())
                .isCloseTo(27.6 * 0.2, within(1e-7));
    }

    @Test
    void aBatteryLosesEnergyOnTheWayInAndOnTheWayOut() {
        Site site = hourly(0.1, 0.5).with(new double[] {0, 2000}, by(2, t -> 9000));
        Solution solution = exact(ofBattery(site, new Battery(8000, 1000, 2000, 0.9, 0)));
        assertThat(solution.schedule().batteryWatts()).containsExactly(new double[] {1000, -810}, within(1e-4));
        assertThat(solution.account().cost()).isCloseTo(0.1 + 1.19 * 0.5, within(1e-7));
    }

    @Property(tries = 20, seed = "2")
    void aLosslessBatteryCostsWhatBruteForceFinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Site site = hourly(by(6, t -> random.nextDouble(-0.1, 0.4)))
                .with(by(6, t -> 1000 * random.nextInt(2)), by(6, t -> 9000));
        assertThat(exact(ofBattery(site, new Battery(2000, 1000, 1000, 1, 0.5)))
                        .account()
                        .cost())
                .isCloseTo(leastFrom(site, 0, 1), within(1e-4));
    }

    private static double leastFrom(Site site, int step, int kilowattHours) {
        if (kilowattHours < 0 || kilowattHours > 2 || step == 6) {
            return kilowattHours == 1 ? 0 : Double.POSITIVE_INFINITY;
        }
        return IntStream.of(-1, 0, 1)
                .mapToDouble(move -> Math.max(0, site.fixedWatts()[step] / 1000 + move) * site.price()[step]
                        + leastFrom(site, step + 1, kilowattHours + move))
                .min()
                .orElseThrow();
    }

    @Test
    void aNegativePriceIsNotEarnedByChargingAndDischargingAtOnce() {
        assertThat(exact(ofBattery(hourly(-0.2), new Battery(1000, 1000, 1000, 0.5, 1)))
                        .account()
                        .cost())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void theRoomIsPreCooledBeforeThePriceRises() {
        Problem problem = ofSpace(hourly(by(12, t -> t < 6 ? 0.1 : 0.4)), cooled(by(12, t -> 34), 100, 3000));
        Solution solution = exact(problem);
        double[] inside = solution.account().degrees().get("room");
        assertThat(inside[3]).isCloseTo(24, within(1e-6));
        assertThat(inside[5]).isLessThan(21);
        assertThat(Arrays.copyOfRange(solution.schedule().thermalWatts().get(0), 6, 12))
                .containsExactly(new double[6], within(1e-6));
        // Holding 24 degrees against 10 K at 100 W/K takes 500 W of electricity.
        assertThat(Audit.of(problem, Schedule.usual(problem)).cost()).isCloseTo(0.5 * 6 * (0.1 + 0.4), within(1e-9));
    }

    /** At a flat price and with ample power it is best to cool as late as possible, so only the windows need enumerating. */
    @Property(tries = 12, seed = "3")
    void windowsCostWhatBruteForceFindsAndThePlannerNeverClaimsMore(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] outside = by(10, t -> t % 5 < 2 ? random.nextDouble(14, 24) : random.nextDouble(30, 45));
        double least = Double.POSITIVE_INFINITY;
        for (int pattern = 0; pattern < 1 << 10; pattern++) {
            double inside = 24;
            double cost = 0;
            for (int t = 0; t < 10; t++) {
                inside += ((pattern >> t & 1) == 1 ? 0.4 : 0.05) * (outside[t] - inside);
                cost += inside < 20 ? Double.POSITIVE_INFINITY : 0.2 * Math.max(0, inside - 24);
                inside = Math.min(inside, 24);
            }
            least = Math.min(least, cost);
        }
        Space room = cooled(outside, 800, 9000);
        Solution solution = exact(ofSpace(hourly(by(10, t -> 0.2)), room));
        assertThat(solution.account().cost()).isCloseTo(least, within(1e-4));
        assertThat(WindowPlanner.leastCost(room, 1, by(10, t -> 0.2))).isBetween(least - 0.003, least + 1e-9);
    }

    @Test
    void heatComesFromTheSunThenFromWhicheverIsCheaper() {
        HotWater water = new HotWater(
                new double[] {0, 1000, 4000},
                new double[] {1000, 0, 0},
                by(3, t -> 0.08),
                new HotWater.Equipment(9000, 0.8, 1000, 1, 9000));
        Problem problem = new Problem(hourly(0.3, 0.05, 0.3), List.of(), List.of(), List.of(), null, water);
        assertThat(Audit.of(problem, Schedule.usual(problem)).cost()).isCloseTo(4 * 0.1, within(1e-9));
        assertThat(exact(problem).account().cost()).isCloseTo(0.05 + 3 * 0.1, within(1e-7));
    }

    @Test
    void twoDaysAtFiveMinutesAreSolvedAndWindowsComeWithinOnePerCent() {
        Problem problem = Households.twoDays(1, 22, 0);
        Solution shut = Scheduler.solve(problem.withWindowsShut(), 0.001, AMPLE);
        Solution aired = Scheduler.solve(problem, 0.01, AMPLE);
        assertThat(shut.gap()).isLessThan(0.001);
        assertThat(aired.gap()).isLessThan(0.01);
        assertThat(aired.account().cost()).isLessThan(shut.bound());
    }

    @Test
    void theTimeLimitReturnsTheBestScheduleWithItsGap() {
        Problem problem = Households.twoDays(1, 22, 3000).withWindowsShut();
        Solution hurried = Scheduler.solve(problem, 0, Duration.ofMillis(1));
        assertThat(hurried.timedOut()).isTrue();
        assertThat(hurried.gap()).isBetween(1e-4, 0.2);
        assertThat(Audit.of(problem, hurried.schedule()).breaches()).isEmpty();
    }

    @Test
    void aWindowThatIsTooShortIsNamed() {
        assertThatThrownBy(() -> exact(ofJobs(hourly(1, 1, 1), job("washer", 0, 1, 500, 500))))
                .hasMessageContaining("the allowed hours of washer: they leave no unbroken 2h");
    }

    @Test
    void aConflictNamesOnlyTheRequirementsInIt() {
        Problem problem = ofJobs(
                        hourly(1, 1, 1), job("oven", 0, 1, 2000), job("kettle", 0, 3, 2000), job("hob", 0, 1, 1500))
                .withCap(3000);
        assertThatThrownBy(() -> exact(problem))
                .isInstanceOf(NoScheduleException.class)
                .hasMessageContaining(
                        "the power cap together with the allowed hours of oven and the allowed hours of hob.")
                .hasMessageContaining("by 500 W at 2022-08-01T15:00:00Z");
    }

    @Test
    void aDryerThatCannotFollowItsWasherIsNamed() {
        Job dryer = job("dryer", 0, 2, 100).following(List.of(new Job.After("washer", 0)));
        assertThatThrownBy(() -> exact(ofJobs(hourly(1, 1, 1), job("washer", 1, 3, 100), dryer)))
                .hasMessageContaining("meets dryer following washer");
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 800})
    void aPlantThatIsTooSmallIsNamed(double openWattsPerKelvin) {
        // An hour at 34 degrees adds 0.5 K, of which 100 W takes 0.1 K away.
        assertThatThrownBy(() -> exact(ofSpace(hourly(1), cooled(new double[] {34}, openWattsPerKelvin, 100))))
                .hasMessageContaining("misses the comfort band of room by 0.40 K");
    }

    @Test
    void theAuditFindsEachKindOfBreach() {
        Problem problem = new Problem(
                        hourly(1, 1),
                        List.of(
                                job("washer", 0, 1, 1000),
                                job("dryer", 0, 2, 1000).following(List.of(new Job.After("washer", 0)))),
                        List.of(Charge.eager("car", by(2, t -> 100), new double[] {0, 100}, by(2, t -> 100), 1)),
                        List.of(cooled(new double[] {34, 34}, 100, 100)),
                        new Battery(100, 500, 500, 1, 0),
                        null)
                .withCap(1500);
        Schedule bad = new Schedule(
                new int[] {1, 1},
                List.of(new double[2]),
                List.of(new double[] {0, -200}),
                List.of(new boolean[2]),
                new double[] {300, 0},
                new double[2],
                new double[2]);
        assertThat(Audit.of(problem, bad).breaches())
                .extracting(Account.Breach::requirement)
                .containsExactlyInAnyOrder(
                        "the allowed hours of washer",
                        "dryer following washer",
                        "the energy that car needs",
                        "the comfort band of room",
                        "the power limit of room",
                        "the battery's capacity",
                        "the battery's final charge",
                        "the power cap");
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 60, 100, 300})
    void slicesKeepAllTheEnergyOfJobsAndVehicles(int cut) {
        Problem whole = Households.twoDays(1, 22, 0);
        Problem loads = new Problem(whole.site(), whole.jobs(), whole.charges(), List.of(), null, null);
        double parts = Stream.of(loads.slice(0, cut), loads.slice(cut, 576))
                .flatMapToDouble(part -> Arrays.stream(
                        Scheduler.solve(part, 0.05, AMPLE).account().gridWatts()))
                .sum();
        assertThat(parts)
                .isCloseTo(
                        Arrays.stream(Audit.of(loads, Schedule.usual(loads)).gridWatts())
                                .sum(),
                        within(0.1));
    }
}
