package org.nilm.energy.internal.faults;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;

/** Reads the faults in a log of status changes, or of statuses with a start and an end. */
final class StatusLog {
    private final Path file;
    private final Labels labels;
    private final ReadOptions reading;
    private final Progress progress;

    /** The log shares the sensor table's zone, date order and encoding. */
    StatusLog(Path file, Labels labels, ReadOptions reading, Progress progress) {
        this.file = file;
        this.labels = labels;
        this.reading = reading;
        this.progress = progress;
    }

    /** The episodes in the order of their starts. One that never ends lasts until the given time. */
    List<Episode> episodes(Instant end) {
        if (!Files.isRegularFile(file)) {
            throw labels.origin().error("the log " + file + " is not a file. Check the path.");
        }
        List<TimedTable.Text> starts = statuses(labels.startColumn());
        // A row without a status is a remark, which does not end a fault.
        starts = starts.stream()
                .filter(status -> !Labels.canonical(status.text()).isEmpty())
                .toList();
        List<Episode> episodes = labels.endColumn() == null
                ? Episode.ofChanges(starts, labels, end)
                : paired(starts, statuses(labels.endColumn()), end);
        episodes.stream()
                .filter(episode -> episode.range().to().equals(end))
                .forEach(episode -> progress.note(file.getFileName() + ": the fault '" + episode.fault() + "' of "
                        + episode.range().from() + " has no end, so it lasts to the end of the table."));
        return episodes;
    }

    /** However the starts and ends of one fault are paired, they cover the same time; so the nth start gets the nth end. */
    private List<Episode> paired(List<TimedTable.Text> starts, List<TimedTable.Text> ends, Instant last) {
        Map<String, Deque<Instant>> endsByFault = new HashMap<>();
        ends.forEach(status -> labels.faultOf(status.text())
                .ifPresent(fault -> endsByFault
                        .computeIfAbsent(fault, unused -> new ArrayDeque<>())
                        .add(status.time())));
        List<Episode> episodes = new ArrayList<>();
        Set<String> open = new HashSet<>();
        for (TimedTable.Text start : starts) {
            labels.faultOf(start.text()).ifPresent(fault -> {
                Instant end =
                        endsByFault.getOrDefault(fault, new ArrayDeque<>()).poll();
                boolean overlapsEarlier = episodes.stream()
                        .anyMatch(earlier -> earlier.fault().equals(fault)
                                && earlier.range().to().isAfter(start.time()));
                if (end == null ? !open.add(fault) || overlapsEarlier : end.isBefore(start.time())) {
                    throw new InputException(file + ": the starts and ends of the fault '" + fault
                            + "' do not pair up at " + start.time()
                            + ". Give each row an end after its start; only the last may lack one.");
                }
                episodes.add(new Episode(
                        fault,
                        new TimeRange(start.time(), end == null ? Collections.max(List.of(last, start.time())) : end)));
            });
        }
        return episodes;
    }

    private List<TimedTable.Text> statuses(@Nullable String timeColumn) {
        Origin origin = labels.origin();
        Setting unset = new Setting.Scalar(null, origin);
        ReadOptions own = Options.override(
                reading,
                new Setting.Entries(
                        Map.of(
                                "time-column",
                                new Setting.Scalar(timeColumn, origin),
                                "columns",
                                unset,
                                "row-period",
                                unset,
                                "mains-column",
                                unset),
                        origin));
        TimedTable table = TimedTable.read(List.of(file), List.of(labels.column()), own, progress);
        table.notes().stream()
                .filter(note -> !note.startsWith("Left out"))
                .forEach(note -> progress.note(file.getFileName() + ": " + note));
        return table.text(labels.column());
    }
}
