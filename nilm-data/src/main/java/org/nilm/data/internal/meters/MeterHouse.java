package org.nilm.data.internal.meters;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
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
import org.nilm.data.Table.Value;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Understanding;

/** A house made of the columns that any reader found. Each of its series is the sum of one or more meters. */
public final class MeterHouse implements HouseSource, Understanding.Source {
    private final Map<Channel, List<Meter>> mains;
    private final Map<String, List<Meter>> circuits;
    private final Map<String, List<Meter>> context;
    private final Understanding understanding;
    private final Channel power;
    private final Outages outages;
    private final boolean net;
    private final List<TimeRange> stretches;
    private final HouseInfo info;

    /** The files are all that the columns came from, and the notes are what their reader assumed. */
    public MeterHouse(String name, List<Column> columns, List<Path> files, ReadOptions options, ReaderNotes notes) {
        List<Column> usable = TimeChecks.withoutStrays(usable(columns, files, options, notes), notes);
        Wiring wiring = new Wiring(
                options.csv().missing() == null ? MissingMarks.removed(usable, options.csv(), notes) : usable,
                options,
                notes);
        mains = wiring.mains;
        circuits = wiring.circuits;
        context = wiring.context;
        power = wiring.powerChannel();
        understanding = wiring.understanding();
        List<Meter> total = wiring.total();
        Duration period = total.get(0).cadence().period();
        TimeRange span = TimeChecks.span(
                Stream.concat(total.stream(), circuits.values().stream().flatMap(List::stream))
                        .toList());

        Grid grid = Grid.covering(span, period, span.from());
        Duration zeroGap = total.get(0).held() ? Duration.ZERO : options.zeroGap();
        MainsSurvey survey = new MainsSurvey(grid, chunk -> sum(total, chunk, Outages.NONE), zeroGap);
        survey.report(notes);
        net = survey.net();
        stretches = survey.stretches();
        if (net
                && context.containsKey("pv")
                && !Boolean.TRUE.equals(options.csv().grossLoad())) {
            notes.add(
                    "Generation is measured too, and can be the target pv. For the house's load, which suits the other targets better than net mains, set "
                            + Words.option("gross-load") + ".");
        }
        outages = new Outages(
                survey.outages(),
                total.stream().map(meter -> meter.column().file()).collect(Collectors.toSet()));
        describeSum(total, 100.0 * survey.known() / grid.size(), notes);
        info = new HouseInfo(
                name,
                span,
                period,
                Optional.ofNullable(options.timeZone()).or(notes::zone).orElse(ZoneOffset.UTC),
                List.copyOf(mains.keySet()),
                circuits.keySet().stream()
                        .map(circuit -> circuit(circuit, notes.parents()))
                        .toList(),
                List.copyOf(context.keySet()),
                files,
                false,
                notes.sentences());
    }

    @Override
    public HouseInfo info() {
        return info;
    }

    @Override
    public List<TimeRange> stretches() {
        return stretches;
    }

    @Override
    public House read(Grid grid, Selection selection) {
        Map<Channel, float[]> channels = new TreeMap<>();
        mains.forEach((channel, meters) -> {
            if (channel.equals(power) || selection.channels().contains(channel)) {
                channels.put(channel, sum(meters, grid, outages));
            }
        });
        return new House(
                info.name(),
                new Mains(grid, channels, net),
                read(circuits, selection.circuits(), grid, outages),
                read(context, selection.context(), grid, Outages.NONE));
    }

    @Override
    public List<Table> describe(Progress progress) {
        List<List<Value>> rows = Stream.of(mains.values(), circuits.values(), context.values())
                .flatMap(Collection::stream)
                .flatMap(List::stream)
                .distinct()
                .map(meter -> {
                    Readings readings = meter.column().readings();
                    return List.of(
                            Value.of(meter.column().title()),
                            Value.of(readings.known()),
                            Value.of(readings.size() - readings.known()),
                            Value.of(readings.duplicates()),
                            Value.of(readings.unordered()),
                            Value.of(Durations.format(meter.cadence().period())
                                    + (meter.cadence().regular() ? "" : ", irregular")),
                            Value.of(Durations.format(meter.rule().maxFill())));
                })
                .toList();
        return List.of(new Table(
                "Readings",
                "Counts are of rows in the files. Longer times between two readings than the fill limit are gaps.",
                List.of("Column", "Readings", "Empty", "Duplicates", "Out of order", "Period", "Fill limit"),
                merged(rows)));
    }

    /** The columns of one table mostly have the same counts, and then share a row. */
    private static List<List<Value>> merged(List<List<Value>> rows) {
        boolean alike =
                rows.stream().map(row -> row.subList(1, row.size())).distinct().count() == 1;
        if (rows.size() < 2 || !alike) {
            return rows;
        }
        List<Value> row = new ArrayList<>(rows.get(0));
        row.set(0, Value.of("each of " + rows.size()));
        return List.of(row);
    }

    private static List<Column> usable(List<Column> found, List<Path> files, ReadOptions options, ReaderNotes notes) {
        List<Column> usable = new ArrayList<>();
        for (Column column : found.isEmpty() ? found : Mapping.apply(found, options.csv(), notes)) {
            if (column.readings().known() > 0) {
                usable.add(column);
            } else if (Role.of(column.heading()) instanceof Role.OfMains role
                    && role.channel().equals(Channel.ACTIVE)
                    && role.claim() == Role.Claim.NAMED
                    && role.flow() != Role.Flow.EXPORT
                    && role.tariff().isEmpty()) {
                throw new InputException(column.file() + ": the mains, '" + column.title() + "', hold no number. Check"
                        + " the file, or name another column with " + Words.option("mains-column") + ".");
            } else {
                notes.leaveOut(column.title(), "they hold no number");
            }
        }
        if (usable.isEmpty()) {
            throw new InputException(
                    files.get(0) + " has no column of readings. It needs at least the mains, as plain numbers.");
        }
        return usable;
    }

    /** A circuit within another of its type must not count twice in that type. */
    private static Circuit circuit(String name, Map<String, String> parents) {
        String type = ApplianceTypes.of(name);
        String parent = parents.get(name);
        return new Circuit(name, parent != null && ApplianceTypes.of(parent).equals(type) ? "part_of_" + type : type);
    }

    @Override
    public Understanding understanding() {
        return understanding;
    }

    private static void describeSum(List<Meter> total, double percentKnown, ReaderNotes notes) {
        if (total.size() > 1) {
            String terms = total.stream()
                    .map(meter -> (meter.scale() < 0 ? " - '" : " + '")
                            + meter.column().title() + "'")
                    .collect(Collectors.joining());
            notes.add("The mains are " + terms.substring(3) + ", and a gap wherever one of these is. "
                    + (percentKnown == 0
                            ? "They never overlap, so the mains are all gaps; read their files one by one."
                            : "All are known in " + Numbers.fixed(percentKnown, 1) + " % of the span."));
        }
    }

    private static Map<String, Series> read(
            Map<String, List<Meter>> all, List<String> names, Grid grid, Outages outages) {
        Map<String, Series> series = new LinkedHashMap<>();
        for (String name : names) {
            series.put(name, new Series(grid, sum(requireNonNull(all.get(name), name), grid, outages)));
        }
        return series;
    }

    private static float[] sum(List<Meter> meters, Grid grid, Outages outages) {
        float[] sum = meters.get(0).read(grid, outages);
        for (Meter meter : meters.subList(1, meters.size())) {
            float[] term = meter.read(grid, outages);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += term[i];
            }
        }
        return sum;
    }
}
