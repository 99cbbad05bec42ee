package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.support.Cores;
import org.nilm.data.support.reading.ReadOptions;

/** All files of an input, joined into signals. It is thread-safe. */
final class FileSet {
    private final List<DataFile> files;
    private final ReadOptions options;
    private final Map<DeviceSignal, List<SignalPart>> pieces =
            new TreeMap<>(Comparator.comparing(DeviceSignal::stem).thenComparingInt(DeviceSignal::device));

    FileSet(List<DataFile> files, ReadOptions options, Progress progress) {
        this.files = files;
        this.options = options;
        unpack(progress);
        Map<DeviceSignal, List<SignalPart>> found = files.stream()
                .flatMap(file -> file.pieces().stream())
                .collect(Collectors.groupingBy(SignalPart::signal));
        found.forEach((signal, all) -> pieces.put(signal, withoutOverlaps(all)));
    }

    List<DataFile> files() {
        return files;
    }

    ReadOptions options() {
        return options;
    }

    Set<DeviceSignal> signals() {
        return pieces.keySet();
    }

    boolean has(DeviceSignal signal) {
        return pieces.containsKey(signal);
    }

    /** A signal's pieces in time order. Those of one period do not overlap. */
    List<SignalPart> pieces(DeviceSignal signal) {
        return pieces.getOrDefault(signal, List.of());
    }

    /** The signals on a grid. One that no file holds is all gaps. Each array is the caller's own. */
    Map<DeviceSignal, float[]> read(Grid grid, Collection<DeviceSignal> signals) {
        Map<DeviceSignal, NavigableMap<Long, SignalResampler>> samplers = new ConcurrentHashMap<>();
        // Files are taken one at a time, so that without a disk cache only one need stay in the heap.
        Map<DeviceSignal, Deque<SignalPart>> waiting = new LinkedHashMap<>();
        for (DeviceSignal signal : signals) {
            waiting.put(
                    signal,
                    new ArrayDeque<>(pieces(signal).stream()
                            .filter(piece -> SignalResampler.needs(piece, grid, options))
                            .toList()));
            samplers.put(signal, new TreeMap<>());
        }
        for (List<SignalPart> batch = nextFile(waiting); !batch.isEmpty(); batch = nextFile(waiting)) {
            Map<Contents.Variable, SignalPart> variables = new LinkedHashMap<>();
            batch.forEach(piece -> variables.putIfAbsent(piece.variable(), piece));
            Cores.run(variables.values().stream()
                    .<Runnable>map(piece -> piece::values)
                    .toList());
            Cores.run(batch.stream()
                    .<Runnable>map(piece -> () -> requireNonNull(samplers.get(piece.signal()))
                            .computeIfAbsent(
                                    piece.period(),
                                    period -> new SignalResampler(grid, Duration.ofMillis(period), options))
                            .add(piece))
                    .toList());
        }
        Map<DeviceSignal, float[]> series = new HashMap<>();
        samplers.forEach((signal, byPeriod) -> series.put(
                signal,
                byPeriod.values().stream()
                        .map(SignalResampler::finish)
                        .reduce(FileSet::fillFromCoarser)
                        .orElseGet(() -> Series.missing(grid).values())));
        return series;
    }

    /** Takes the earliest waiting piece, and those of the other signals that come next and lie in the same file. */
    private static List<SignalPart> nextFile(Map<DeviceSignal, Deque<SignalPart>> waiting) {
        waiting.values().removeIf(Deque::isEmpty);
        Optional<DataFile> file = waiting.values().stream()
                .map(Deque::getFirst)
                .min(Comparator.comparingLong(SignalPart::first))
                .map(SignalPart::file);
        List<SignalPart> batch = new ArrayList<>();
        for (Deque<SignalPart> queue : waiting.values()) {
            if (file.equals(Optional.of(queue.getFirst().file()))) {
                batch.add(queue.removeFirst());
            }
        }
        return batch;
    }

    private static float[] fillFromCoarser(float[] fine, float[] coarse) {
        for (int i = 0; i < fine.length; i++) {
            fine[i] = Float.isNaN(fine[i]) ? coarse[i] : fine[i];
        }
        return fine;
    }

    /** A corrected daily file can repeat the day before for a silent device, and a day can be there twice. */
    private static List<SignalPart> withoutOverlaps(List<SignalPart> all) {
        List<SignalPart> kept = new ArrayList<>();
        Map<Long, Long> nextByPeriod = new HashMap<>();
        all.stream()
                .sorted(Comparator.comparingLong(SignalPart::first)
                        .thenComparingInt(piece -> piece.file().contents().rank()))
                .forEachOrdered(piece -> {
                    long next = nextByPeriod.getOrDefault(piece.period(), Long.MIN_VALUE);
                    if (piece.last() >= next) {
                        kept.add(piece.startingAt(next));
                        nextByPeriod.put(piece.period(), piece.last() + 1);
                    }
                });
        return kept;
    }

    /** Decodes what any use of the files needs: their clocks, and the mains' power, whose sign describes a house. */
    private void unpack(Progress progress) {
        List<Runnable> tasks = new ArrayList<>();
        for (DataFile file : files) {
            tasks.add(file.decoder()::clocks);
            // A file's clocks are one long stream. Rather than wait for it, a spare core unpacks the circuits.
            List<DeviceFamily> families = files.size() < Cores.count()
                    ? List.of(DeviceFamily.WIBEEE, DeviceFamily.EM340, DeviceFamily.EM112)
                    : List.of(DeviceFamily.EM340, DeviceFamily.EM112);
            families.stream()
                    .map(family -> file.contents().variables().get(family.activePower()))
                    .filter(Objects::nonNull)
                    .forEach(variable -> tasks.add(() -> file.decoder().surveys(variable)));
        }
        AtomicInteger done = new AtomicInteger();
        Cores.run(tasks.stream()
                .<Runnable>map(task -> () -> {
                    task.run();
                    synchronized (done) {
                        progress.update("Unpacking HEMStoEC files", done.incrementAndGet(), tasks.size());
                    }
                })
                .toList());
    }
}
