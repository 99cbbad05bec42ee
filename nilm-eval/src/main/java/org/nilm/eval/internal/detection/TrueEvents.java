package org.nilm.eval.internal.detection;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Series;
import org.nilm.data.support.Run;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.metrics.EventScores;
import org.nilm.events.CircuitEvents;
import org.nilm.events.Event;
import org.nilm.events.Matching;

/**
 * The true events of a house, in time order.
 *
 * <p>A true event is a jump of at least {@code min-step}, within a third of {@code hold}, in a circuit's running
 * median over twice {@code hold}. Jumps in one direction within {@code tolerance} are one event, credited to the
 * circuit with the larger. Detections are matched one to one, in the same direction, within {@code tolerance} or one
 * period. Time in which the mains or any of the circuits is missing does not count. Check {@code nilm inspect} for a
 * clock offset between mains and circuits, and widen {@code tolerance} to cover it.
 *
 * @param gaps when the mains or a circuit has no reading; no event counts there
 * @param hours the time outside the gaps
 */
public record TrueEvents(List<Step> steps, List<Gap> gaps, double hours) {
    private static final int[] SIZE_LIMITS = {100, 200, 500, 1000, 2000};
    private static final Duration RAMP_MARGIN = Duration.ofHours(1);

    /** A true event. Times are in milliseconds of the epoch. */
    public record Step(long time, double watts, String circuit) {}

    /** A range of milliseconds. */
    public record Gap(long from, long to) {}

    public static TrueEvents of(HouseSpan house, Grid grid, List<TargetSpec> circuits, DetectionConfig.Rule rule) {
        List<Step> steps = new ArrayList<>();
        List<Gap> gaps = new ArrayList<>();
        Duration margin = RAMP_MARGIN.plus(rule.hold()).plus(grid.period().multipliedBy(16));
        for (Chunk piece : Chunk.cover(grid, margin, HouseSource.CHUNK_SAMPLES)) {
            HouseSpan.Labelled data = house.read(piece.wide(), List.of(), circuits);
            Grid core = piece.core();
            float[] sum = piece.trim(data.mains().power()).clone();
            for (int circuit = 0; circuit < circuits.size(); circuit++) {
                Series series = new Series(piece.wide(), data.truth()[circuit]);
                for (Event event : CircuitEvents.find(series, rule.minStep(), rule.hold())) {
                    if (core.indexOf(event.time()) >= 0 && core.indexOf(event.time()) < core.size()) {
                        steps.add(new Step(
                                event.time().toEpochMilli(),
                                event.watts(),
                                circuits.get(circuit).name()));
                    }
                }
                float[] own = piece.trim(series.values());
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += own[i];
                }
            }
            Run.where(sum.length, i -> Float.isNaN(sum[i]))
                    .forEach(run -> gaps.add(new Gap(core.millisAt(run.from()), core.millisAt(run.to()))));
        }
        long millis = grid.range().length().toMillis()
                - gaps.stream().mapToLong(gap -> gap.to - gap.from).sum();
        steps.removeIf(step -> isIn(gaps, step.time));
        return new TrueEvents(merged(steps, rule.tolerance().toMillis()), gaps, millis / 3.6e6);
    }

    /** Steps in one direction within the tolerance are one event of the mains, credited to the larger. */
    private static List<Step> merged(List<Step> steps, long tolerance) {
        List<Step> merged = new ArrayList<>();
        int[] lastByDirection = {-1, -1};
        for (Step step :
                steps.stream().sorted(Comparator.comparingLong(Step::time)).toList()) {
            int direction = step.watts > 0 ? 1 : 0;
            int last = lastByDirection[direction];
            if (last >= 0 && step.time - merged.get(last).time <= tolerance) {
                Step first = merged.get(last);
                Step larger = Math.abs(step.watts) > Math.abs(first.watts) ? step : first;
                merged.set(last, new Step(first.time, first.watts + step.watts, larger.circuit));
            } else {
                lastByDirection[direction] = merged.size();
                merged.add(step);
            }
        }
        return merged;
    }

    public DetectionResult.InHouse score(String house, List<Event> detections, Duration tolerance) {
        List<Event> counted = detections.stream()
                .filter(event -> !isIn(gaps, event.time().toEpochMilli()))
                .toList();
        List<Event> events = steps.stream()
                .map(step -> new Event(Instant.ofEpochMilli(step.time), step.watts))
                .toList();
        int[] partners = Matching.oneToOne(events, counted, tolerance);
        Map<String, EventScores> bySize = new LinkedHashMap<>();
        IntStream.rangeClosed(0, SIZE_LIMITS.length).forEach(band -> bySize.put(bandName(band), EventScores.NONE));
        Map<String, EventScores> byCircuit = new TreeMap<>();

        for (int index = 0; index < partners.length; index++) {
            Step step = steps.get(index);
            EventScores one = partners[index] == Matching.NONE
                    ? new EventScores(0, 1, 0, Math.abs(step.watts), 0)
                    : new EventScores(1, 0, 0, 0, 0);
            int band = (int) Arrays.stream(SIZE_LIMITS)
                    .filter(limit -> Math.abs(step.watts) >= limit)
                    .count();
            bySize.merge(bandName(band), one, EventScores::plus);
            byCircuit.merge(step.circuit, one, EventScores::plus);
        }
        return new DetectionResult.InHouse(house, hours, EventScores.of(events, counted, partners), bySize, byCircuit);
    }

    private static String bandName(int band) {
        if (band == SIZE_LIMITS.length) {
            return SIZE_LIMITS[band - 1] + " W or more";
        }
        return (band == 0 ? "under " : SIZE_LIMITS[band - 1] + " to ") + SIZE_LIMITS[band] + " W";
    }

    private static boolean isIn(List<Gap> gaps, long time) {
        int place = Collections.binarySearch(gaps, new Gap(time, time), Comparator.comparingLong(Gap::from));
        return place >= 0 || (place < -1 && time < gaps.get(-place - 2).to);
    }
}
