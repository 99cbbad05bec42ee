package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Drives the page of a house in Chromium. The toy house's first circuit draws 1,200 W for the first 6 minutes of each hour. */
class ViewPageTest {
    @TempDir
    static Path folder;

    private static ChromeDriver page;

    @BeforeAll
    static void start() {
        page = Browser.open(folder);
        page.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    @AfterAll
    static void stop() {
        if (page != null) {
            page.quit();
        }
    }

    @AfterEach
    void nothingFailed() {
        assertThat(page.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private static void open(Object... arguments) {
        Path file = folder.resolve(Math.abs(Arrays.hashCode(arguments) / 2) + ".html");
        nilm(Stream.of(Stream.of("view"), Stream.of(arguments), Stream.of("--out", file))
                        .flatMap(words -> words)
                        .toArray())
                .succeeded();
        page.get(file.toUri().toString());
        find("body[data-ready]");
    }

    private static WebElement find(String selector) {
        return page.findElement(By.cssSelector(selector));
    }

    private static String rows(String table) {
        return find(table + " tbody").getText();
    }

    private static void press(CharSequence keys) {
        new Actions(page).sendKeys(keys).perform();
    }

    /** Drags between two minutes of the two hours that are shown. */
    private static void drag(double from, double to) {
        WebElement plot = find("#plots .u-over");
        int width = plot.getSize().width;
        new Actions(page)
                .moveToElement(plot, (int) (width * (from / 120 - 0.5)), 0)
                .clickAndHold()
                .moveByOffset((int) (width * (to - from) / 120), 0)
                .release()
                .perform();
    }

    private static Object warnsOnLeaving() {
        return page.executeScript("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))");
    }

    @Test
    void namesStayTextAndEnergyIsByTheHousesDays() {
        open(
                ToyHouse.write(folder.resolve("<b>house.csv"), 0, 2, 100, "</script>", "=1+1"),
                "--time-zone",
                "Asia/Tokyo");
        assertThat(find("h1").getText()).isEqualTo("<b>house");
        // The mains average 100 + 3 + 240 W.
        assertThat(rows("#totals"))
                .contains(
                        "</script> 5.8 2.88 35.0",
                        "=1+1 2.9 1.44 17.5",
                        "unexplained 7.8 3.91 47.5",
                        "mains 16.5 8.23 100.0");
        assertThat(page.executeScript("return kilowattHoursByDay(house.stacks[0].lines[0]).join(' ')"))
                .isEqualTo("1.8 2.88 1.08");
        assertThat(page.executeScript("return localText(shown.from)")).isEqualTo("2022-01-01 09:00");
        press("+".repeat(15));
        assertThat(page.executeScript("return (shown.to - shown.from) / 60000")).isEqualTo(8L);
    }

    @Test
    void marksSnapMoveSurviveAReloadAndMakeADiary() throws IOException, InterruptedException {
        Path mains = ToyHouse.write(folder.resolve("marked.csv"), 0, 1, 100);
        open(mains, "--from", "2022-01-01T00:30", "--to", "2022-01-01T02:30", "--time-zone", "Europe/Berlin");
        press("m");
        drag(29.3, 36.8);
        press("=kiln\n");
        assertThat(rows("#marks")).isEqualTo("=kiln 2022-01-01 02:00 2022-01-01 02:06 yes");
        drag(33, 93.6);
        assertThat(rows("#marks")).contains("03:00 2022-01-01 03:06");
        press("u");
        drag(36, 57);
        assertThat(rows("#marks")).contains("02:00 2022-01-01 02:27");
        press(Keys.DELETE);
        assertThat(rows("#marks")).isEmpty();
        press("uu");
        assertThat(warnsOnLeaving()).isEqualTo(true);
        page.navigate().refresh();
        find("body[data-ready]");
        assertThat(rows("#marks")).isEqualTo("=kiln 2022-01-01 02:00 2022-01-01 02:06 yes");
        find("#save").click();
        assertThat(warnsOnLeaving()).isEqualTo(false);
        Path saved = folder.resolve("diary.csv");
        for (int tries = 0; tries < 300 && !Files.exists(saved); tries++) {
            Thread.sleep(100);
        }
        Diary diary = Diary.read(saved, DataSet.open(mains).house().info(), Progress.SILENT);
        assertThat(diary.entries())
                .containsExactly(new Diary.Entry(
                        "=kiln",
                        new TimeRange(ToyHouse.START.plusSeconds(3600), ToyHouse.START.plusSeconds(3960)),
                        true,
                        2));
        assertThat(diary.isComplete()).isFalse();
        find("#file")
                .sendKeys(Files.writeString(
                                folder.resolve("more.csv"),
                                "appliance;from;to\noven;2022-01-01 02:15;2022-01-01 02:27\noven;soon;later\n")
                        .toString());
        assertThat(find("#marks tbody tr:nth-child(2)").getText())
                .isEqualTo("oven 2022-01-01 02:15 2022-01-01 02:27 yes");
        assertThat(find("#status").getText()).contains("line 3");
    }

    @Test
    void aModelsRunsAreReviewedWithOneKeyEachDoubtfulOnesFirst() {
        open(Fixtures.shared("benchmark/diaries/ukdale2/diary-mains.csv.gz"), "--model", "general");
        assertThat(
                        page.executeScript(
                                "return review.runs.every((run, i) => !i || run.probability >= review.runs[i - 1].probability) && review.runs[0].probability < 0.6"))
                .isEqualTo(true);
        press("ny");
        assertThat(rows("#marks").lines()).singleElement().asString().endsWith("yes");
        press("x");
        assertThat(rows("#marks").lines().filter(row -> row.endsWith("no"))).hasSize(1);
        page.executeScript("byId('name').value = 'sauna'");
        press("7");
        assertThat(rows("#marks").lines()).hasSize(4).anyMatch(row -> row.startsWith("sauna") && row.endsWith("yes"));
        assertThat(find("#status").getText()).startsWith("Run 4 of");
    }

    @Test
    void fineDataIsThinnedWithItsPeaksAndGapsAndSaysHowToSeeMore() throws IOException {
        open(Files.writeString(
                folder.resolve("fine.csv"),
                IntStream.range(0, 600_000)
                        .mapToObj(i -> (1_700_000_000 + i) + "," + (i == 400_001 ? "9000" : i == 77 ? "" : 200 + i % 5))
                        .collect(Collectors.joining("\n", "time,mains\n", "\n"))));
        assertThat(find("#notes").getText())
                .contains("every 3s", "--from 2023-11-14T22:13:20Z --to 2023-11-17T23:00:00Z");
        assertThat(page.executeScript("return Math.max(...panels[0].chart.data[1]) + ' ' + gaps.indexOf(1)"))
                .isEqualTo("9000 25");
    }
}
