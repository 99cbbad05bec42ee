package org.nilm.data.targets;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.support.ApplianceTypes;

/** A range of time in one house, under the name that results give the house. */
public record HouseSpan(String name, HouseSource source, TimeRange range) {
    /** All of a house. */
    public static HouseSpan whole(HouseSource source) {
        return new HouseSpan(source.info().name(), source, source.info().span());
    }

    /** Spans under names that tell their sources apart: a second source of one name becomes {@code NAME in FILE}. */
    public static List<HouseSpan> distinctlyNamed(List<HouseSpan> spans) {
        Map<HouseSource, String> names = new HashMap<>();
        for (HouseSpan span : spans) {
            String name = span.name();
            if (names.containsValue(name) && !span.info().files().isEmpty()) {
                name += " in " + span.info().files().get(0);
            }
            for (int count = 2; names.containsValue(name); count++) {
                name = span.name() + " (" + count + ")";
            }
            names.putIfAbsent(span.source(), name);
        }
        return spans.stream()
                .map(span -> new HouseSpan(names.getOrDefault(span.source(), span.name()), span.source(), span.range()))
                .toList();
    }

    public HouseInfo info() {
        return source.info();
    }

    /** The part before an instant, which is not included. */
    public HouseSpan before(Instant time) {
        return during(range.intersection(new TimeRange(Instant.MIN, time)));
    }

    /** The part from an instant on. */
    public HouseSpan since(Instant time) {
        return during(range.intersection(new TimeRange(time, Instant.MAX)));
    }

    /** The same house in another range. */
    public HouseSpan during(TimeRange other) {
        return new HouseSpan(name, source, other);
    }

    /**
     * The span's intervals at a period. One that the range cuts through is left out, unless the data ends there too, so
     * that neighbouring ranges never share a reading.
     */
    public Grid grid(Duration period) {
        Grid grid = info().grid(range, period);
        TimeRange all = info().span();
        int from = grid.start().isBefore(range.from()) && range.from().isAfter(all.from()) ? 1 : 0;
        int to = grid.size()
                - (grid.range().to().isAfter(range.to()) && range.to().isBefore(all.to()) ? 1 : 0);
        return grid.slice(from, Math.max(from, to));
    }

    /** The mains and, by target, the true watts; NaN throughout for a target that the house lacks. */
    public Labelled read(Grid grid, List<Channel> channels, List<TargetSpec> targets) {
        List<List<String>> parts =
                targets.stream().map(target -> target.circuitsIn(info())).toList();
        List<Channel> offered =
                channels.stream().filter(info().channels()::contains).toList();
        Map<Boolean, List<String>> areCircuits = parts.stream()
                .flatMap(List::stream)
                .distinct()
                .collect(Collectors.partitioningBy(info().circuitNames()::contains));
        House read = source.read(
                grid,
                new Selection(offered, requireNonNull(areCircuits.get(true)), requireNonNull(areCircuits.get(false))));
        Map<String, Series> meters = new HashMap<>(read.context());
        meters.putAll(read.circuits());
        House house = new House(name, read.mains(), meters, Map.of());
        float[][] truth = parts.stream()
                .map(circuits -> (circuits.isEmpty() ? Series.missing(grid) : house.sum(circuits)).values())
                .toArray(float[][]::new);
        return new Labelled(house.mains().keeping(offered), truth);
    }

    /** Whether generation is measured, and is netted off the mains. Only then is it a target that nobody has to name. */
    public boolean hasMeasuredNetGeneration() {
        return info().context().contains(ApplianceTypes.PV)
                && source.read(new Grid(info().span().from(), info().period(), 1), Selection.POWER)
                        .mains()
                        .net();
    }

    /** Whether the mains, and some targets with them, have a value at any time. It stops reading at the first. */
    public boolean hasValues(List<TargetSpec> targets) {
        for (Grid chunk : info().grid(range, info().period()).chunks(HouseSource.CHUNK_SAMPLES / 16)) {
            Labelled data = read(chunk, List.of(), targets);
            float[] power = data.mains().power();
            for (int i = 0; i < power.length; i++) {
                boolean known = !Float.isNaN(power[i]);
                for (float[] truth : data.truth()) {
                    known &= !Float.isNaN(truth[i]);
                }
                if (known) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Mains, gaps included, with the truth of some targets. */
    public record Labelled(Mains mains, float[][] truth) {}
}
