package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** One run, with circuits whose names are code in some format, seen through every output. */
class ReportFormatsTest {
    private static final List<String> NAMES = List.of("<script>", "=1+1", "50%_a&b");

    @TempDir
    static Path folder;

    private static Path run;

    @BeforeAll
    static void runABenchmark() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 8, 100, NAMES.toArray(String[]::new));
        ToyHouse.write(folder.resolve("bare.csv"), 0, 4, 300);
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                name: '</title><b>x'
                period: [1min, 5min]
                tasks:
                  '[1] \\input{x} ☃': {train: {file: a.csv, to: 2022-01-04}, test: [{file: a.csv, from: 2022-01-04}, {file: bare.csv}]}
                pipelines:
                  '</script>@é': {use: event-forest}
                """);
        run = folder.resolve("run");
        nilm("run", config, "--out", run).succeeded();
    }

    private static List<Path> files(String extension) throws IOException {
        try (Stream<Path> paths = Files.walk(run)) {
            return paths.filter(path -> path.toString().endsWith(extension)).toList();
        }
    }

    @Test
    void noCsvCellIsAFormula() throws IOException {
        for (Path file : files(".csv")) {
            assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern("(?m)(^|,)\"?[=+@]");
        }
        assertThat(Files.readString(run.resolve("results.csv"))).contains(",'=1+1,", ",<script>,", ",50%_a&b,");
    }

    @Test
    void markdownEscapesNames() throws IOException {
        assertThat(Files.readString(run.resolve("report.md")))
                .contains("| &lt;script&gt; |", "| 50%\\_a&amp;b |", "# &lt;/title&gt;");
    }

    @Test
    void everyFigureIsWellFormedAndShowsNamesAsText() throws Exception {
        StringBuilder text = new StringBuilder();
        for (Path file : files(".svg")) {
            var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
            assertThat(svg.getElementsByTagName("script").getLength()).isZero();
            text.append(svg.getDocumentElement().getTextContent());
        }
        assertThat(text).contains(NAMES).contains("sampling period (s)", "kWh per day");
    }

    @Test
    void theLatexTablesCompile() throws IOException, InterruptedException {
        Invocation.program(
                        run,
                        Invocation.texts(
                                Fixtures.program("pdflatex"),
                                "-interaction=nonstopmode",
                                "-halt-on-error",
                                "-no-shell-escape",
                                "tables.tex"))
                .succeeded();
        assertThat(run.resolve("tables.pdf")).isNotEmptyFile();
        assertThat(Files.readString(run.resolve("tables/mae-w-by-target-1-input-x-seen-houses-at-1min.tex")))
                .contains("$<$script$>$ &", "50\\%\\_a\\&b &", "\\toprule", "\\textbf{");
    }

    @Test
    void theReportIsAPureFunctionOfTheFolder() throws IOException {
        nilm("report", run, "--out", folder.resolve("again")).succeeded();
        assertThat(Files.mismatch(run.resolve("report.html"), folder.resolve("again/report.html")))
                .isEqualTo(-1);
    }

    @Test
    void thePageWorksOfflineInABrowser() throws Exception {
        ChromeDriver page = Browser.open(folder);
        try {
            page.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
            page.get("about:blank");
            page.manage().logs().get(LogType.PERFORMANCE);
            String address = run.resolve("report.html").toUri().toString();
            page.get(address);
            page.findElement(By.cssSelector("body[data-ready]"));
            assertThat(page.findElement(By.tagName("h1")).getText()).isEqualTo("</title><b>x");
            assertThat(texts(page.findElements(By.cssSelector(".u-title")))).containsAll(NAMES);
            assertThat(page.findElements(By.tagName("script"))).hasSize(3);
            sorts(page);
            zooms(page);
            opensAWorstDayAndSavesIt(page);
            offersItsFiles(page);
            assertThat(page.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(page.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                            .map(LogEntry::getMessage)
                            .filter(message -> message.contains("\"Network.requestWillBeSent\"")))
                    .isNotEmpty()
                    .allMatch(
                            request -> request.contains("\"url\":\"" + address) || request.contains("\"url\":\"data:"));
        } finally {
            page.quit();
        }
    }

    private static List<String> texts(List<WebElement> elements) {
        return elements.stream().map(WebElement::getText).toList();
    }

    private static void sorts(ChromeDriver page) {
        WebElement table = page.findElement(By.tagName("table"));
        By pipelines = By.cssSelector("td:first-child");
        assertThat(texts(table.findElements(pipelines))).containsExactly("</script>@é", "always-off", "mean");
        WebElement error = table.findElements(By.tagName("th")).get(1);
        error.click();
        error.click();
        assertThat(texts(table.findElements(pipelines))).containsExactly("mean", "always-off", "</script>@é");
    }

    private static void zooms(ChromeDriver page) {
        String lastPanelsHours =
                "const x = document.querySelector('.traces').charts.at(-1).scales.x; return Math.round((x.max - x.min) / 3600);";
        assertThat(page.executeScript("return Math.max(...document.querySelector('.traces').charts[1].data[1]);"))
                .isEqualTo(1200L);
        assertThat(page.executeScript(lastPanelsHours)).isEqualTo(120L);
        WebElement mains = page.findElement(By.cssSelector(".u-over"));
        page.executeScript("arguments[0].scrollIntoView({block: 'center'});", mains);
        new Actions(page)
                .moveToElement(mains)
                .clickAndHold()
                .moveByOffset(mains.getSize().getWidth() / 4, 0)
                .release()
                .perform();
        assertThat((Long) page.executeScript(lastPanelsHours)).isBetween(29L, 31L);
        new Actions(page).doubleClick(mains).perform();
        assertThat(page.executeScript(lastPanelsHours)).isEqualTo(120L);
    }

    private static String saved(WebElement control, String name) throws IOException, InterruptedException {
        control.click();
        Path file = folder.resolve(name);
        for (int wait = 0; wait < 600 && file.toFile().length() == 0; wait++) {
            Thread.sleep(100);
        }
        return Files.readString(file);
    }

    /** The second table of worst days is that of 5 min, whose traces are folded away. */
    private static void opensAWorstDayAndSavesIt(ChromeDriver page) throws Exception {
        WebElement day = page.findElements(By.cssSelector("a[data-from]")).get(5);
        String name = "traces-in-a-csv-1-input-x-seen-houses-at-5min";
        day.click();
        List<WebElement> buttons = page.findElements(By.cssSelector("#exhibit-" + name + " button"));

        List<String> rows = saved(buttons.get(1), name + "-view.csv").lines().toList();
        assertThat(rows).hasSize(1 + 288);
        assertThat(rows.get(0)).contains(",\"'=1+1: measured (W)\",");
        // The first five minutes of an hour hold 100 W of background, the first circuit's 1,200 W, and a ripple.
        assertThat(rows.get(1)).matches(day.getText() + "T00:00:00.000Z,130\\d,1200,.*");
        saved(buttons.get(0), name + "-view.svg");
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(name + "-view.svg").toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains(NAMES).contains(day.getText() + " 06:00");
    }

    private static void offersItsFiles(ChromeDriver page) throws IOException, InterruptedException {
        WebElement latex = page.findElement(By.linkText("LaTeX"));
        String name = String.valueOf(latex.getDomAttribute("download"));
        assertThat(saved(latex, name))
                .isEqualTo(Files.readString(run.resolve("tables").resolve(name)));
        assertThat(page.executeScript("""
                document.querySelectorAll('details').forEach(folded => folded.open = true);
                const offers = figure => [...figure.querySelectorAll('figcaption a')].map(link => link.textContent).join();
                return [...document.querySelectorAll('figure')].filter(figure =>
                    !offers(figure).startsWith(figure.querySelector('.scroll') ? 'LaTeX,CSV' : 'SVG')
                    || [...figure.querySelectorAll('.scroll')].some(table => table.scrollWidth > table.clientWidth)).map(figure => figure.id);
                """)).isEqualTo(List.of());
    }
}
