package org.nilm.energy.internal.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Durations;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;
import org.nilm.energy.internal.inputs.ExternalSeries;

/** One appliance of one house over the days of a study. */
final class MonitoredAppliance {
    /** Gives the appliance's watts, when the house is healthy or as a fault changes it. */
    interface Source {
        /** The change is what a fault adds to the appliance's true watts. */
        float[] watts(float[] change, Progress progress);
    }

    private final HealthConfig config;
    private final HouseSpan house;
    private final TargetSpec target;
    private final Optional<ExternalSeries> temperature;
    private final Grid grid;
    private final List<CalendarDay> days;
    private final int learningDays;

    MonitoredAppliance(HealthConfig config, HouseSpan house, TargetSpec target, Optional<ExternalSeries> temperature) {
        this.config = config;
        this.house = house;
        this.target = target;
        this.temperature = temperature;
        this.grid = house.grid(config.period());
        this.days = CalendarDay.of(grid, house.info().zone());
        // The day that holds most of the last learning hours is the last learning day.
        long end = config.learn().dividedBy(config.period());
        this.learningDays = (int)
                days.stream().filter(day -> day.from() + day.length() / 2 < end).count();
        if (learningDays >= days.size()) {
            throw config.origin()
                    .error(house.name() + " runs from " + house.range() + ", which leaves no day to watch after the "
                            + Durations.format(config.learn())
                            + " of 'learn'. Shorten 'learn', or give a longer range.");
        }
    }

    Grid grid() {
        return grid;
    }

    boolean isMetered() {
        return isWholeMeter() || !target.circuitsIn(house.info()).isEmpty();
    }

    /** The export of a smart plug has one column, which is read as the mains. */
    private boolean isWholeMeter() {
        return target.text().matches("(.+=)?\\s*mains");
    }

    /** The house over the days after learning, with its mains changed. */
    HouseSpan watched(float[] change) {
        return new HouseSpan(house.name(), new AlteredHouse(house.source(), new Series(grid, change)), watchedRange());
    }

    private TimeRange watchedRange() {
        return grid.slice(days.get(learningDays).from(), grid.size()).range();
    }

    /** The sub-meter's watts; NaN throughout if there is none. */
    private float[] measured() {
        float[] watts = new float[grid.size()];
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            HouseSpan.Labelled data = house.read(chunk, List.of(), List.of(target));
            System.arraycopy(
                    isWholeMeter() ? data.mains().power() : data.truth()[0],
                    0,
                    watts,
                    (int) grid.indexOf(chunk.start()),
                    chunk.size());
        }
        return watts;
    }

    HealthResult checkSubMeter(Progress progress) {
        float[] measured = measured();
        return check(HealthResult.SUB_METER, measured, (change, unused) -> sum(measured, change), progress);
    }

    HealthResult checkEstimates(String pipeline, Source source, Progress progress) {
        return check(pipeline, measured(), source, progress);
    }

    private static float[] sum(float[] first, float[] second) {
        float[] sum = first.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += second[i];
        }
        return sum;
    }

    private HealthResult check(String name, float[] measured, Source source, Progress progress) {
        Series healthy = new Series(grid, source.watts(new float[grid.size()], progress));
        Monitor monitor = monitor(healthy);
        Monitor reference = monitor(new Series(grid, measured));
        List<DayResult> truth = reference.judge(new Series(grid, measured));
        List<Injection> injections = config.inject().stream()
                .distinct()
                .flatMap(fault -> Injection.of(fault).stream())
                .filter(injection -> injection.suits(measured, reference.automatic()))
                .toList();
        List<HealthResult.Trial> trials = new ArrayList<>();
        for (Injection injection : injections) {
            float[] change = injection.into(measured, days.subList(learningDays, days.size()), rule().watts());
            for (int i = 0; i < change.length; i++) {
                change[i] -= measured[i];
            }
            List<DayResult> verdicts = monitor.judge(new Series(grid, source.watts(change, progress)));
            trials.add(new HealthResult.Trial(
                    injection,
                    IntStream.range(0, days.size())
                            .filter(day -> truth.get(day).judged()
                                    && days.get(day).known(change).anyMatch(i -> change[i] != 0))
                            .mapToObj(verdicts::get)
                            .toList()));
            progress.update("injected faults", trials.size(), injections.size());
        }
        return new HealthResult(
                house.name(),
                target.name(),
                name,
                monitor.automatic(),
                monitor.norms(),
                monitor.judge(healthy),
                trials);
    }

    private Monitor monitor(Series trace) {
        float[] degrees = temperature
                .map(feed -> feed.on(grid))
                .orElseGet(() -> Series.missing(grid).values());
        return new Monitor(
                trace,
                days,
                learningDays,
                days.stream().mapToDouble(day -> day.mean(degrees)).toArray(),
                rule(),
                config.limits());
    }

    private Thresholds.Rule rule() {
        return config.thresholds().rule(target.name());
    }
}
