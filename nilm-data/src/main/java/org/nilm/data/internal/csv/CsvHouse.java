package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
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

    HouseSource read(String name) {
        boolean byChannel = isByChannel();
        List<List<Column>> parts = new ArrayList<>();
        for (Path file : files) {
            if (files.size() > 1 && layout(file).isEmpty()) {
                notes.add("Left out, as they have no rows of data", Inputs.name(file));
            } else {
                parts.add(byChannel ? namedAfterFile(columns(file)) : columns(file));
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
        boolean byChannel = isByChannel();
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

    /** Whether the files are named after channels, which shows in one being named like the mains. */
    private boolean isByChannel() {
        Set<String> names = files.stream().map(TableFiles::channel).collect(Collectors.toSet());
        List<String> stated = new ArrayList<>(options.csv().columns().keySet());
        stated.addAll(List.of(
                Objects.requireNonNullElse(options.csv().mainsColumn(), "").split("\\+", -1)));
        return names.size() > 1
                && names.stream()
                        .filter(name -> !name.isEmpty())
                        .anyMatch(name -> stated.stream()
                                        .anyMatch(other -> Words.key(other).equals(Words.key(name)))
                                || (Role.of(Heading.parse(name)) instanceof Role.OfMains mains
                                        && !mains.numbered()
                                        && (mains.claim() != Role.Claim.BARE
                                                || mains.channel().phase() != Channel.Phase.TOTAL)));
    }

    /** Puts the file's name on the columns whose heading is only a quantity, such as {@code power}. */
    private static List<Column> namedAfterFile(List<Column> columns) {
        return columns.stream()
                .map(column -> {
                    if (!(Role.of(column.heading()) instanceof Role.OfMains role)
                            || role.claim() != Role.Claim.BARE
                            || role.channel().phase() != Channel.Phase.TOTAL
                            || (column.label().isEmpty() && columns.size() > 1)) {
                        return column;
                    }
                    String name = TableFiles.channel(column.file());
                    boolean needsWords = column.heading().isEnergy()
                            && (columns.size() > 1 || column.heading().unit() == null);
                    return column.withLabel(
                            role.channel().equals(Channel.ACTIVE) && !role.returned() && !needsWords
                                    ? Heading.renamed(column.label(), name)
                                    : name + " " + column.label());
                })
                .toList();
    }

    private Optional<Layout> layout(Path file) {
        return layouts.computeIfAbsent(file, unused -> Layout.find(file, options.csv()));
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
