package org.nilm.energy.internal.optimiser;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.support.Run;

/** Made-up problems. */
public final class Households {
    static final Instant START = Instant.parse("2022-08-01T15:00:00Z");

    private Households() {}

    static double[] by(int steps, IntToDoubleFunction value) {
        return IntStream.range(0, steps).mapToDouble(value).toArray();
    }

    /** Hourly steps with nothing fixed, no PV and no cap. */
    static Site hourly(double... price) {
        int steps = price.length;
        return new Site(
                new Grid(START, Duration.ofHours(1), steps),
                price,
                0,
                new double[steps],
                new double[steps],
                by(steps, t -> Double.POSITIVE_INFINITY));
    }

    static Job job(String name, int from, int to, double... watts) {
        return new Job(name, name, watts, List.of(new Run(from, to)), from, List.of());
    }

    static Problem ofJobs(Site site, Job... jobs) {
        return new Problem(site, List.of(jobs), List.of(), List.of(), null, null);
    }

    /** Two summer days at five minutes from 15:00, with all five modules and hourly prices, like the thesis's Springfield. */
    public static Problem twoDays(long seed, double nightDegrees, double pvPeakWatts) {
        int steps = 576;
        SplittableRandom random = new SplittableRandom(seed);
        IntToDoubleFunction hour = t -> (15 + t / 12.0) % 24;
        double[] hourly = by(
                48,
                h -> 0.17
                        + 0.08 * Math.cos((hour.applyAsDouble(12 * h) - 17) * Math.PI / 12)
                        + 0.03 * random.nextDouble());
        Site site = new Site(
                new Grid(START, Duration.ofMinutes(5), steps),
                by(steps, t -> hourly[t / 12]),
                0.04,
                by(steps, t -> 250 + 200 * random.nextDouble() + (random.nextInt(15) == 0 ? 1800 : 0)),
                by(steps, t -> pvPeakWatts * Math.max(0, Math.cos((hour.applyAsDouble(t) - 13) * Math.PI / 13))),
                by(steps, t -> 9000));
        List<Job> jobs = new ArrayList<>();
        for (int day = 0; day < 2; day++) {
            List<Run> allowed = List.of(new Run(288 * day + 48, 288 * day + 288));
            int evening = 288 * day + 48;
            jobs.add(new Job("washer " + day, "washer", by(14, k -> k < 4 ? 2000 : 200), allowed, evening, List.of()));
            jobs.add(new Job(
                    "dryer " + day,
                    "dryer",
                    by(12, k -> 3000),
                    allowed,
                    evening + 14,
                    List.of(new Job.After("washer " + day, 6))));
            jobs.add(new Job(
                    "dishwasher " + day,
                    "dishwasher",
                    by(20, k -> k % 8 < 3 ? 2100 : 80),
                    allowed,
                    evening,
                    List.of()));
        }
        Charge car = Charge.eager(
                "car",
                by(steps, t -> t % 288 >= 36 && t % 288 < 204 ? 7680 : 0),
                by(steps, t -> 8000 * Math.floorDiv(t + 85, 288)),
                by(steps, t -> 8000 * (1 + Math.floorDiv(t, 288))),
                site.stepHours());
        Space house = new Space(
                "hvac",
                new Space.Fabric(2500, 250, 1200),
                new Space.Plant(2000, 3, 2000, 3),
                by(steps, t -> nightDegrees + 6 + 6 * Math.cos((hour.applyAsDouble(t) - 16) * Math.PI / 12)),
                by(steps, t -> 20),
                by(steps, t -> 25),
                23,
                Double.NaN);
        return new Problem(site, jobs, List.of(car), List.of(house), new Battery(), null);
    }
}
