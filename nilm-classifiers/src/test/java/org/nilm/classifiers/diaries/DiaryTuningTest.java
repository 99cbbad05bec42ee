package org.nilm.classifiers.diaries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Run;
import org.nilm.data.targets.HouseSpan;
import org.nilm.testing.Fixtures;
import org.nilm.testing.NoteList;
import org.nilm.testing.ToyHouse;

/** On 200 W, a kiln of 1,500 W runs each day from 10:00 to 11:00, and a 2,000 W load beside it on the first. */
class DiaryTuningTest {
    private static final int DAY = 1440;

    @TempDir
    Path folder;

    private final NoteList notes = new NoteList();

    private HouseSpan house() throws IOException {
        return HouseSpan.whole(DataSet.open(Files.writeString(
                        folder.resolve("mains.csv"),
                        IntStream.range(0, 5 * DAY)
                                .mapToObj(i -> at(i) + ","
                                        + (200
                                                + i % 3
                                                + (i % DAY >= 600 && i % DAY < 660 ? 1500 : 0)
                                                + (i >= 620 && i < 625 ? 2000 : 0)))
                                .collect(Collectors.joining("\n", "time,mains\n", "\n"))))
                .house());
    }

    private static Instant at(int minute) {
        return ToyHouse.START.plusSeconds(60L * minute);
    }

    private static Diary.Entry entry(String appliance, int from, int to, boolean ran) {
        return new Diary.Entry(appliance, new TimeRange(at(from), at(to)), ran, from);
    }

    private float[] labels(HouseSpan house, Diary diary) {
        return DiaryTuning.on(house, diary)
                .withProgress(notes)
                .labels(TrainedModel.general())
                .segments()
                .get(0)
                .truth()[0];
    }

    @Test
    void entriesMoveToTheMainsEdgesAndLoseWhatRanBesideThem() throws IOException {
        float[] labels = labels(
                house(),
                Diary.of(
                        "diary",
                        ZoneOffset.UTC,
                        List.of(
                                entry("kiln", 595, 665, true),
                                entry("kiln", DAY + 603, DAY + 670, true),
                                entry("kiln", 2 * DAY + 590, 2 * DAY + 658, true),
                                entry("kiln", 2 * DAY + 900, 2 * DAY + 960, true))));
        assertThat(labels).hasSize(3 * DAY);
        for (int i = 0; i < 2 * DAY + 900; i++) {
            assertThat(labels[i]).as("minute %d", i).isCloseTo(i % DAY >= 600 && i % DAY < 660 ? 1500 : 0, within(5f));
        }
        assertThat(labels[2 * DAY + 930]).isNaN();
        assertThat(notes.all()).singleElement().asString().contains("line " + (2 * DAY + 900), "nothing in the mains");
    }

    @Test
    void silenceIsNotOffWhereAModelIsSureButARejectionIs() {
        Grid grid = new Grid(ToyHouse.START, Duration.ofMinutes(1), DAY);
        float[] probability = new float[DAY];
        Arrays.fill(probability, 100, 160, 0.95f);
        Arrays.fill(probability, 300, 360, 0.6f);
        Arrays.fill(probability, 500, 560, 0.99f);
        for (boolean complete : List.of(true, false)) {
            ApplianceLabels labels = new ApplianceLabels("washer", grid, List.of(grid.range()));
            labels.doubtSilence(
                    probability, complete ? OptionalInt.of(3) : OptionalInt.empty(), List.of(new Run(495, 565)));
            assertThat(labels.watts()[130]).isNaN();
            assertThat(Float.isNaN(labels.watts()[330])).isEqualTo(!complete);
            assertThat(labels.watts()[530]).as("another entry explains it").isZero();
        }
        HouseSpan real = HouseSpan.whole(DataSet.open(Fixtures.shared("benchmark/diaries/ukdale2/diary-mains.csv.gz"))
                .house());
        List<Diary.Entry> runs = Diary.read(Fixtures.shared("benchmark/diaries/ukdale2/diary.csv"), real.info(), notes)
                .entries("dishwasher");
        Diary.Entry run = runs.get(2);
        int within = (int) real.grid(Duration.ofMinutes(1)).indexOf(run.range().from()) + 15;
        List<Diary.Entry> others =
                runs.stream().filter(other -> !other.equals(run)).toList();
        assertThat(labels(real, Diary.of("forgetful", ZoneOffset.UTC, others))[within])
                .isNaN();
        Diary.Entry rejected = new Diary.Entry(run.appliance(), run.range(), false, 0);
        assertThat(labels(
                        real,
                        Diary.of(
                                "firm",
                                ZoneOffset.UTC,
                                Stream.concat(others.stream(), Stream.of(rejected))
                                        .toList()))[within])
                .isZero();
    }

    @Test
    void aDiaryInAnotherZoneIsNoticed() {
        HouseSpan real = HouseSpan.whole(DataSet.open(Fixtures.shared("benchmark/diaries/ukdale2/diary-mains.csv.gz"))
                .house());
        Duration hour = Duration.ofHours(1);
        labels(
                real,
                Diary.of(
                        "diary",
                        ZoneOffset.UTC,
                        Diary.read(Fixtures.shared("benchmark/diaries/ukdale2/diary.csv"), real.info(), notes)
                                .entries()
                                .stream()
                                .map(run -> new Diary.Entry(
                                        run.appliance(),
                                        new TimeRange(
                                                run.range().from().plus(hour),
                                                run.range().to().plus(hour)),
                                        true,
                                        0))
                                .toList()));
        assertThat(notes.all()).anyMatch(note -> note.contains("1 h earlier"));
    }
}
