package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Spelling;

/** One house of the data set. */
final class HemstoecHouse implements HouseSource {
    private static final String CITATION = "A. Ruano and M. G. Ruano. From home energy management systems to energy"
            + " communities: methods and data. Scientific Data, 2024. doi:10.1038/s41597-024-03184-5.";

    private final FileSet archive;
    private final HouseSignals sources;
    private final HouseInfo info;
    private final Map<String, List<DeviceSignal>> circuits = new LinkedHashMap<>();

    HemstoecHouse(FileSet archive, HouseSignals sources) {
        this.archive = archive;
        this.sources = sources;
        sources.circuits().forEach((circuit, signal) -> circuits.put(circuit.name(), List.of(signal)));
        List<SignalPart> metered = sources.metered()
                .flatMap(signal -> archive.pieces(signal).stream())
                .toList();
        long period = archive.pieces(sources.power().get(0)).stream()
                .mapToLong(SignalPart::period)
                .min()
                .orElseThrow();
        long first = metered.stream().mapToLong(SignalPart::first).min().orElseThrow();
        long end = metered.stream()
                .mapToLong(piece -> piece.last() + piece.period())
                .max()
                .orElseThrow();
        Set<DataFile> used = sources.signals()
                .flatMap(signal -> archive.pieces(signal).stream())
                .map(SignalPart::file)
                .collect(Collectors.toSet());
        this.info = new HouseInfo(
                sources.name(),
                new TimeRange(Instant.ofEpochMilli(first - first % Math.min(period, 1000)), Instant.ofEpochMilli(end)),
                Duration.ofMillis(period),
                Objects.requireNonNullElse(archive.options().timeZone(), ZoneOffset.UTC),
                List.copyOf(sources.channels().keySet()),
                List.copyOf(sources.circuits().keySet()),
                List.copyOf(sources.context().keySet()),
                archive.files().stream()
                        .filter(used::contains)
                        .map(DataFile::path)
                        .toList(),
                used.stream().anyMatch(DataFile::isSimulated),
                Assumptions.about(archive, sources));
    }

    @Override
    public HouseInfo info() {
        return info;
    }

    @Override
    public House read(Grid grid, Selection selection) {
        Map<Channel, List<DeviceSignal>> channels = new TreeMap<>(sources.channels());
        channels.keySet()
                .removeIf(channel ->
                        !channel.equals(Channel.ACTIVE) && !selection.channels().contains(channel));
        Map<Channel, HouseSignals.Generation> generation = new TreeMap<>(sources.generation());
        generation.keySet().retainAll(channels.keySet());
        Map<String, List<DeviceSignal>> chosenCircuits = choose(circuits, selection.circuits(), "circuit");
        Map<String, List<DeviceSignal>> chosenContext = choose(sources.context(), selection.context(), "series");

        Set<DeviceSignal> signals = new LinkedHashSet<>();
        Stream.of(chosenCircuits.values(), channels.values(), chosenContext.values())
                .forEach(sums -> sums.forEach(signals::addAll));
        generation.values().forEach(added -> signals.addAll(added.signals()));
        Map<DeviceSignal, float[]> values = archive.read(grid, signals);

        float[] metered = sum(values, sources.power());
        Map<Channel, float[]> mains = new TreeMap<>();
        channels.forEach((channel, parts) -> mains.put(
                channel, channel.equals(Channel.ACTIVE) ? metered : missingWhere(metered, sum(values, parts))));
        generation.forEach((channel, added) -> mains.put(
                channel, plus(requireNonNull(mains.get(channel)), sum(values, added.signals()), added.share())));
        return new House(
                sources.name(),
                new Mains(grid, mains, sources.net()),
                series(grid, values, chosenCircuits),
                series(grid, values, chosenContext));
    }

    @Override
    public List<String> citations() {
        return info.simulated() ? List.of() : List.of(CITATION);
    }

    @Override
    public List<Table> describe(Progress progress) {
        return new Quality(archive, sources, this).tables(progress);
    }

    /** The sum of signals, missing wherever one of them is. */
    static float[] sum(Map<DeviceSignal, float[]> values, List<DeviceSignal> signals) {
        return signals.stream()
                .map(signal -> requireNonNull(values.get(signal)))
                .reduce((sum, next) -> plus(sum, next, 1))
                .orElseThrow();
    }

    private static float[] plus(float[] values, float[] added, float share) {
        float[] sum = new float[values.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = values[i] + share * added[i];
        }
        return sum;
    }

    /** Zeros that stand for a gap can be told only on total power, but the meter's other channels have them too. */
    private static float[] missingWhere(float[] total, float[] channel) {
        float[] masked = channel.clone();
        for (int i = 0; i < masked.length; i++) {
            masked[i] = Float.isNaN(total[i]) ? Float.NaN : masked[i];
        }
        return masked;
    }

    private Map<String, List<DeviceSignal>> choose(
            Map<String, List<DeviceSignal>> all, List<String> names, String kind) {
        Map<String, List<DeviceSignal>> chosen = new LinkedHashMap<>();
        for (String name : names) {
            List<DeviceSignal> signals = all.get(name);
            if (signals == null) {
                throw new InputException(sources.name() + " has no " + kind + " '" + name + "'. "
                        + Spelling.suggest(name, all.keySet()));
            }
            chosen.put(name, signals);
        }
        return chosen;
    }

    private static Map<String, Series> series(
            Grid grid, Map<DeviceSignal, float[]> values, Map<String, List<DeviceSignal>> sums) {
        Map<String, Series> series = new LinkedHashMap<>();
        sums.forEach((name, signals) -> series.put(name, new Series(grid, sum(values, signals))));
        return series;
    }
}
