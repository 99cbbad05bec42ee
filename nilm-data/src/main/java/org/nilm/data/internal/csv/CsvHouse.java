package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Strays;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Unit;

/** Text tables that may be one house: parts of its time, or a file for each of its channels. */
final class CsvHouse {
    private final List<Path> files;
    private final ReadOptions options;
    private final Progress progress;
    private final ReaderNotes notes = new ReaderNotes();
    private final Map<Path, Optional<Layout>> layouts = new HashMap<>();
    private final Map<Path, List<Column>> parsed = new HashMap<>();
    private @Nullable TableReader reader;

    CsvHouse(List<Path> files, ReadOptions options, Progress progress) {
        this.files = files;
        this.options = options;
        this.progress = progress;
    }

    CsvHouse(Layout layout, ReadOptions options, Progress progress) {
        this(List.of(layout.file()), options, progress);
        layouts.put(layout.file(), Optional.of(layout));
    }

    HouseSource read(String name) {
        List<List<Column>> parts = new ArrayList<>();
        for (Path file : files) {
            if (files.size() > 1 && layout(file).isEmpty()) {
                notes.add("Left out, as they have no rows of data", Inputs.name(file));
            } else {
                parts.add(channelNames()
                        .map(naming -> namedAfter(naming.apply(file), columns(file)))
                        .orElseGet(() -> columns(file)));
            }
        }
        return new MeterHouse(name, Column.join(parts), files, options, notes);
    }

    /** Reads files that only their folder or the start of their names puts together. */
    HouseSource readChecked(String name) {
        List<List<Path>> series =
                List.copyOf(CsvFormat.group(files, TableFiles::series).values());
        if (series.size() > 1 && !isOneHouse(series)) {
            String names = ReaderNotes.list(files.stream().map(Inputs::name).toList());
            List<TimeRange> spans =
                    series.stream().flatMap(own -> span(own).stream()).toList();
            if (IntStream.range(0, spans.size())
                    .anyMatch(i -> spans.subList(0, i).stream().anyMatch(other -> overlap(other, spans.get(i))))) {
                throw new InputException(Inputs.commonFolder(files) + ": " + names
                        + " cover the same times, so they are not" + " parts of the one house " + name
                        + ". Name one file, or a folder that holds one house.");
            }
            notes.add("Read as parts of one house, though they differ in their columns or lie far apart", names);
        }
        return read(name);
    }

    /** Whether several series of files are channels of one house, or follow each other in time. */
    boolean isOneHouse(List<List<Path>> series) {
        List<List<Path>> filled = series.stream()
                .filter(own -> own.size() > 1 || size(own.get(0)) > 0)
                .toList();
        Set<Channel> offered = new HashSet<>();
        boolean byChannel = channelNames().isPresent();
        for (List<Path> own : filled) {
            Set<Channel> channels = layout(own.get(0)).stream()
                    .flatMap(layout -> layout.headings().stream())
                    .filter(heading -> !heading.isEmpty())
                    .map(heading -> Role.of(Heading.parse(heading)))
                    .flatMap(role ->
                            role instanceof Role.OfMains mains && !(byChannel && mains.claim() == Role.Claim.BARE)
                                    ? Stream.of(mains.channel())
                                    : Stream.empty())
                    .collect(Collectors.toSet());
            if (!Collections.disjoint(offered, channels)) {
                return followEachOther(filled);
            }
            offered.addAll(channels);
        }
        return byChannel || !offered.isEmpty() || followEachOther(filled);
    }

    private boolean followEachOther(List<List<Path>> series) {
        List<TimeRange> spans = new ArrayList<>();
        Set<Set<String>> headings = new HashSet<>();
        for (List<Path> own : series) {
            Optional<Layout> layout = layout(own.get(0));
            layout.ifPresent(found ->
                    headings.add(found.headings().stream().map(Words::key).collect(Collectors.toSet())));
            if (headings.size() > 1 || (layout.isPresent() && !isDated(layout.get()))) {
                return false;
            }
            Optional<TimeRange> span = span(own);
            if (span.isPresent() && spans.stream().anyMatch(other -> overlap(other, span.get()))) {
                return false;
            }
            span.ifPresent(spans::add);
        }
        spans.sort(Comparator.comparing(TimeRange::from));
        Duration longest = spans.stream()
                .map(TimeRange::length)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        boolean close = IntStream.range(1, spans.size())
                .allMatch(i ->
                        Duration.between(spans.get(i - 1).to(), spans.get(i).from())
                                        .compareTo(longest.multipliedBy(2))
                                <= 0);
        if (close) {
            notes.add("The " + files.size()
                    + " files have the same columns and follow each other in time, so they are read as one house.");
        }
        return close;
    }

    /** Exports often share a few rows at their ends. */
    private static boolean overlap(TimeRange one, TimeRange other) {
        return one.intersection(other)
                        .length()
                        .multipliedBy(2)
                        .compareTo(Collections.min(List.of(one.length(), other.length())))
                > 0;
    }

    /** Elapsed time and row numbers say nothing about which file comes first. */
    private static boolean isDated(Layout layout) {
        return !layout.columns(CellType.DATE, CellType.DATE_TIME).isEmpty()
                || layout.sample().get(0).stream().anyMatch(cell -> cell.matches("\\d{9,}(\\.\\d*)?"));
    }

    private Optional<TimeRange> span(List<Path> own) {
        List<Readings> all = own.stream()
                .filter(file -> layout(file).isPresent())
                .flatMap(file -> columns(file).stream().limit(1))
                .map(column -> Strays.removedFrom(column.readings()))
                .toList();
        return all.stream()
                .map(Readings::first)
                .min(Long::compare)
                .map(first -> new TimeRange(
                        Instant.ofEpochMilli(first),
                        Instant.ofEpochMilli(
                                1 + all.stream().mapToLong(Readings::last).max().orElse(first))));
    }

    /** How to get a channel from a file's name, if the files are named after channels. That shows in one being named like the mains. */
    private Optional<Function<Path, String>> channelNames() {
        long series = files.stream().map(TableFiles::channel).distinct().count();
        Function<Path, String> first = file -> TableFiles.channel(file).replaceFirst("_.*", "");
        Function<Path, String> last = file -> TableFiles.channel(file).replaceFirst(".*_", "");
        return Stream.<Function<Path, String>>of(TableFiles::channel, first, last)
                .filter(naming -> {
                    Set<String> names = files.stream().map(naming).collect(Collectors.toSet());
                    return series > 1
                            && names.size() == series
                            && names.stream().anyMatch(this::isMains);
                })
                .findFirst();
    }

    private boolean isMains(String name) {
        List<String> stated = new ArrayList<>(options.csv().columns().keySet());
        stated.addAll(List.of(
                Objects.requireNonNullElse(options.csv().mainsColumn(), "").split("\\+", -1)));
        return !name.isEmpty()
                && (stated.stream().anyMatch(other -> Words.key(other).equals(Words.key(name)))
                        || (Role.of(Heading.parse(name)) instanceof Role.OfMains mains
                                && !mains.numbered()
                                && mains.claim() != Role.Claim.HINTED
                                && (mains.claim() != Role.Claim.BARE
                                        || mains.channel().phase() != Channel.Phase.TOTAL
                                        || mains.flow() == Role.Flow.IMPORT)));
    }

    /** Puts a file's name on the columns whose heading is only a quantity, such as {@code power}. Of a circuit only its active power is kept. */
    private List<Column> namedAfter(String name, List<Column> columns) {
        boolean ofMains = Role.of(Heading.parse(name)) instanceof Role.OfMains;
        boolean hasTotal = columns.stream()
                .anyMatch(column -> Role.of(column.heading()) instanceof Role.OfMains role
                        && role.channel().equals(Channel.ACTIVE)
                        && !role.returned());
        List<Column> named = new ArrayList<>();
        for (Column column : columns) {
            if (!(Role.of(column.heading()) instanceof Role.OfMains role)
                    || role.claim() != Role.Claim.BARE
                    || (column.label().isEmpty() && columns.size() > 1)) {
                named.add(column);
            } else if (role.channel().equals(Channel.ACTIVE) && !role.returned()) {
                boolean needsWords = column.heading().isEnergy()
                        && (columns.size() > 1 || column.heading().unit() == null);
                named.add(column.withLabel(
                        needsWords ? name + " " + column.label() : Heading.renamed(column.label(), name)));
            } else if (ofMains) {
                boolean phased = role.channel().phase() != Channel.Phase.TOTAL
                        && ((Role.OfMains) Role.of(Heading.parse(name)))
                                        .channel()
                                        .phase()
                                != Channel.Phase.TOTAL;
                Unit unit = column.heading().unit();
                named.add(
                        phased
                                ? column
                                : column.withLabel(name + " "
                                        + (unit == null || unit.isPower()
                                                ? column.label()
                                                : column.heading().name() + " (" + unit.symbol() + ")")));
            } else if (!hasTotal && role.channel().quantity() == Channel.Quantity.ACTIVE && !role.returned()) {
                named.add(column.withLabel(name + " " + column.label()).withMeaning(name));
            } else if (isMains(name) && role.channel().phase() == Channel.Phase.TOTAL) {
                named.add(column.withLabel(name + " " + column.label()));
            } else {
                notes.leaveOut(
                        name + " " + column.label(),
                        "they are not the power of a circuit (" + Words.option("columns") + " can say otherwise)");
            }
        }
        return named;
    }

    /** Files of one series that have no times start on the dates in their names. */
    private Optional<Layout> layout(Path file) {
        return layouts.computeIfAbsent(
                file,
                unused -> Layout.find(file, options.csv()).map(found -> {
                    boolean oneOfSeveral = files.size() > 1
                            && options.csv().rowPeriod() != null
                            && options.csv().timeColumn() == null
                            && !isDated(found)
                            && found.columns(CellType.TIME_OF_DAY).isEmpty()
                            && found.headings().stream().noneMatch(TimeColumns::namesTime)
                            && files.stream()
                                    .anyMatch(other -> !other.equals(file)
                                            && TableFiles.series(other).equals(TableFiles.series(file)));
                    return TableFiles.date(file)
                            .filter(date -> oneOfSeveral)
                            .map(date -> found.with(
                                    null,
                                    date.atStartOfDay(Objects.requireNonNullElse(options.timeZone(), ZoneOffset.UTC))
                                            .toInstant()))
                            .orElse(found);
                }));
    }

    private List<Column> columns(Path file) {
        if (reader == null) {
            reader = new TableReader(
                    () -> files.stream()
                            .flatMap(other -> layout(other).stream())
                            .toList(),
                    options,
                    notes,
                    progress);
        }
        TableReader own = reader;
        return parsed.computeIfAbsent(
                file, unused -> own.read(layout(file).orElseGet(() -> Layout.of(file, options.csv()))));
    }

    private static long size(Path file) {
        return file.toFile().length();
    }
}
