package org.nilm.data.diaries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.InputException;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.csv.Reading;
import org.nilm.testing.Fixtures;
import org.nilm.testing.NoteList;

class DiaryTest {
    private static final TimeRange MARCH =
            new TimeRange(Instant.parse("2024-03-01T00:00:00Z"), Instant.parse("2024-04-01T00:00:00Z"));
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @TempDir
    Path folder;

    private final NoteList notes = new NoteList();

    private Diary read(String text) {
        return Diary.read(Reading.write(folder.resolve("diary.csv"), text), MARCH, BERLIN, Map.of(), notes);
    }

    private static List<String> entries(Diary diary) {
        return diary.entries().stream()
                .map(entry -> entry.appliance() + " " + entry.range().from() + " "
                        + entry.range().length().toMinutes())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "appliance,from,to\ndishwasher,2024-03-05T22:30:00Z,2024-03-06T00:00:00Z",
                "Appliance,From,To\nDish Washer,2024-03-05 23:30,2024-03-06 01:00",
                "\ufeffDatum;Ger\u00e4t;von;bis\r\n05.03.2024;Geschirrsp\u00fcler;23:30;01:00\r\n",
                "My diary\n\ndate,device,start,end\n3/5/2024,DISHWASHER,11:30 pm,1am",
                "data\taparelho\tin\u00edcio\tdura\u00e7\u00e3o\n5/3\tm\u00e1quina de lavar loi\u00e7a\t23h30\t90",
                "dishwasher,2024-03-05,23.30,1.00"
            })
    void oneRunIsReadHoweverItIsTyped(String text) {
        assertThat(entries(read(text).inTermsOf(List.of("dishwasher", "washer"))))
                .containsExactly("dishwasher 2024-03-05T22:30:00Z 90");
        assertThat(notes.all()).isEmpty();
    }

    @Test
    void aWorkbookIsReadWithItsDatesAndClocks() {
        Diary diary = Diary.read(
                Fixtures.project("nilm-data/src/test/resources/containers/diary.xlsx"), MARCH, BERLIN, Map.of(), notes);
        assertThat(entries(diary)).containsExactly("Washer 2024-03-05T22:30:00Z 90", "oven 2024-03-06T11:00:00Z 45");
    }

    @Test
    void badRowsAreNamedByLineAndLoseNoOthers() {
        Diary diary = read("""
                appliance,from,to
                oven,2024-03-05 12:00,2024-03-05 13:00
                oven,2023-03-05 12:00,2023-03-05 13:00
                oven,2024-03-07 12:00,2024-03-06 13:00
                oven,noon,2024-03-08 13:00
                """);
        assertThat(diary.entries()).hasSize(1);
        assertThat(notes.all()).hasSize(3);
        assertThat(String.join("\n", notes.all()))
                .containsSubsequence("line 3", "outside the data", "line 4", "before it starts", "line 5", "'noon'");
        assertThatThrownBy(() -> read("time,mains\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a diary");
    }

    @Test
    void itCoversWholeDaysButNoLongSilenceAndReadsBackWhatItWrites() {
        Diary diary = read(
                "appliance,from,to,ran\n=oven,2024-03-02 12:00,13:00,yes\n=oven,2024-03-04 12:00,13:00,no\n=oven,2024-03-20 12:00,13:00,\n");
        assertThat(diary.covered()).extracting(days -> days.length().toDays()).containsExactly(3L, 1L);
        assertThat(diary.incomplete().covered()).hasSize(3);
        diary.incomplete().write(folder.resolve("again.csv"));
        Diary again = Diary.read(folder.resolve("again.csv"), MARCH, ZoneOffset.UTC, Map.of(), notes);
        assertThat(again.entries()).isEqualTo(diary.entries());
        assertThat(again.isComplete()).isFalse();
        assertThat(again.entries()).extracting(Diary.Entry::ran).containsExactly(true, false, true);
    }
}
