package org.nilm.eval.internal.disaggregation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.run.Workspace;

/** Finds and reads the diaries of a task's houses, each once. */
final class Diaries {
    /** A house's diary, with what decides its entries. */
    record Kept(Diary diary, String identity) {}

    private final TaskConfig task;
    private final Workspace workspace;
    private final Map<String, Optional<Kept>> byHouse = new HashMap<>();

    Diaries(TaskConfig task, Workspace workspace) {
        this.task = task;
        this.workspace = workspace;
    }

    /** The diary of a span's house, if it has a run within the span. */
    Optional<Kept> during(HouseSpan house) {
        return byHouse.computeIfAbsent(house.name(), name -> file(name).map(file -> read(file, house)))
                .filter(kept -> !kept.diary.during(house.range()).entries().isEmpty());
    }

    private Optional<Path> file(String house) {
        String named = task.diaries().get(house);
        if (named == null) {
            return house.matches("[^/\\\\:*?\"<>|]+")
                    ? Optional.of(workspace.dataFolder().resolve(Diary.usualPlace(house)))
                            .filter(Files::isRegularFile)
                    : Optional.empty();
        }
        Path file = workspace.dataFolder().resolve(named);
        if (!Files.isRegularFile(file)) {
            throw task.origin()
                    .error("the diary of " + house + ", " + file
                            + ", does not exist. Give its place within the data's folder.");
        }
        return Optional.of(file);
    }

    /** One diary may serve several files of a house, so its rows may lie in any of them. */
    private Kept read(Path file, HouseSpan house) {
        TimeRange span = Stream.of(task.test(), task.tune())
                .flatMap(ranges -> workspace.houses(ranges).stream())
                .filter(other -> other.name().equals(house.name()))
                .map(other -> other.info().span())
                .reduce(
                        house.info().span(),
                        (a, b) -> new TimeRange(
                                Collections.min(List.of(a.from(), b.from())),
                                Collections.max(List.of(a.to(), b.to()))));
        CsvOptions.DateOrder order = workspace.data().reading().csv().dateOrder();
        Map<String, String> options = order == null
                ? Map.of()
                : Map.of("date-order", order.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        Diary diary = Diary.read(file, span, house.info().zone(), options, new Progress() {
            @Override
            public void update(String work, long done, long total) {}

            @Override
            public void note(String message) {
                workspace.note(message);
            }
        });
        return new Kept(diary, "diary " + workspace.checksum(file));
    }
}
