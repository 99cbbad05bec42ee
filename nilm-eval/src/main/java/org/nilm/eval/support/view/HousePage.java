package org.nilm.eval.support.view;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.Progress;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.report.PageParts;

/** Writes the page of {@code nilm view}: one house with its circuits and estimates, in which runs can be marked. */
public final class HousePage {
    /** Half a year of minutes. */
    private static final int MOST_POINTS = 1 << 18;

    /** With the plotting code, the page then stays under 10 MB. */
    private static final int MOST_CHARACTERS = 9_500_000;

    private static final List<String> SCRIPTS =
            List.of("clock.js", "plots.js", "marks.js", "review.js", "energy.js", "view.js");

    private final HouseSpan house;
    private final Map<String, TrainedModel> models;
    private final Optional<Diary> diary;
    private final Progress progress;

    /** @param models by the names that the page shows */
    public HousePage(HouseSpan house, Map<String, TrainedModel> models, Optional<Diary> diary, Progress progress) {
        this.house = house;
        this.models = models;
        this.diary = diary;
        this.progress = progress;
    }

    public void write(Path file) {
        int points = Math.min(MOST_POINTS, house.grid(house.info().period()).size());
        String json = Json.text(data(points));
        while (json.length() > MOST_CHARACTERS && points > 1) {
            points = Math.max(1, (int) (points * Math.min(0.5, 0.9 * MOST_CHARACTERS / json.length())));
            json = Json.text(data(points));
        }
        AtomicFiles.writeText(
                file,
                PageParts.head(
                                house.name() + (house.info().simulated() ? " (simulated data)" : ""),
                                resource("view.css"))
                        + resource("view.html")
                        + PageParts.tail(
                                "house",
                                json,
                                SCRIPTS.stream().map(HousePage::resource).collect(Collectors.joining("\n"))));
    }

    private static String resource(String name) {
        return PageParts.resource(HousePage.class, name);
    }

    private ViewData data(int mostPoints) {
        HouseInfo info = house.info();
        HouseReading reading = new HouseReading(house, mostPoints, progress);
        Grid points = reading.thinning().points();
        List<ViewData.Stack> stacks =
                new ArrayList<>(reading.circuits().stream().toList());
        models.forEach((name, model) -> stacks.add(reading.estimates(name, model)));
        List<String> targets = models.values().stream()
                .flatMap(model -> model.model().targets().stream())
                .distinct()
                .toList();
        List<ViewData.Mark> marks = diary.stream()
                .flatMap(own -> own.inTermsOf(targets).entries().stream())
                .map(entry -> new ViewData.Mark(
                        entry.appliance(),
                        entry.range().from().toEpochMilli(),
                        entry.range().to().toEpochMilli(),
                        entry.ran()))
                .toList();
        List<String> notes = new ArrayList<>();
        if (reading.thinning().factor() > 1) {
            Instant to =
                    points.start().plus(info.period().multipliedBy(mostPoints)).truncatedTo(ChronoUnit.HOURS);
            notes.add("Of every " + Durations.format(points.period())
                    + " only the sample with the highest mains is drawn; energy counts them all. For every sample of "
                    + Durations.format(info.period()) + ", view a part, as with --from " + points.start() + " --to "
                    + to + ".");
        }
        // Pages of one house and diary share their marks, whichever models and times they show.
        String key = Checksums.of(house.name() + info.span().from() + marks).substring(0, 16);
        return new ViewData(
                house.name(),
                info.simulated(),
                key,
                info.zone().getId().replaceFirst("^Z$", "UTC"),
                offsets(info),
                points.millisAt(0),
                points.period().toMillis(),
                notes,
                reading.mains(),
                PageParts.packed(reading.thinning().gaps()),
                reading.events(),
                reading.beside(),
                stacks,
                marks,
                diary.filter(Diary::isComplete).isPresent());
    }

    private static List<List<Long>> offsets(HouseInfo info) {
        ZoneRules rules = info.zone().getRules();
        List<List<Long>> offsets = new ArrayList<>();
        for (Instant time = info.span().from(); !time.isAfter(info.span().to()); ) {
            offsets.add(
                    List.of(time.toEpochMilli(), 1000L * rules.getOffset(time).getTotalSeconds()));
            ZoneOffsetTransition next = rules.nextTransition(time);
            time = next == null ? Instant.MAX : next.getInstant();
        }
        return offsets;
    }
}
