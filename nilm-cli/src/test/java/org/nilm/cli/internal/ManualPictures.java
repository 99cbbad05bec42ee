package org.nilm.cli.internal;

import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.events.EventForest;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Document;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.ReportFiles;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.Traces;
import org.nilm.events.Detector;
import org.nilm.events.detectors.Threshold;
import org.nilm.testing.Fixtures;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** Draws the manual's pictures with nilm, from simulated data. Its name keeps it out of the usual tests. */
class ManualPictures {
    @TempDir
    Path folder;

    @Test
    void drawFigures() throws IOException {
        nilm("simulate", "--days", 9, "--out", folder.resolve("houses")).succeeded();
        HouseSpan house = HouseSpan.whole(DataSet.open(folder.resolve("houses")).house("TH1"));
        Instant day = Instant.parse("2022-01-09T00:00:00Z");
        List<String> targets = List.of("oven", "pool_pump");
        TrainedModel model = Training.on(house.before(day))
                .withTargets(TargetSpec.of(targets))
                .withPeriod(Duration.ofSeconds(10))
                .train(new EventForest());
        Grid whole = house.since(day).grid(model.period());
        HouseSpan.Labelled data = house.read(whole, model.channels(), TargetSpec.of(targets));
        float[][] estimates = model.estimate(data.mains());
        float[] steps = new float[whole.size()];
        Detector.Fitted detector = new Threshold()::scan;
        detector.detect(data.mains())
                .forEach(event -> steps[(int) whole.indexOf(event.time())] = (float) event.watts());
        int on = IntStream.range(720, whole.size() - 720)
                .filter(i -> data.truth()[0][i] > 1000)
                .findFirst()
                .orElseThrow();
        UnaryOperator<float[]> near = values -> Arrays.copyOfRange(values, on - 120, on + 420);
        Grid grid = whole.slice(on - 120, on + 420);
        float[] ovenSteps = new float[steps.length];
        for (int i = 1; i < steps.length - 1; i++) {
            ovenSteps[i] = Math.abs(estimates[0][i + 1] - estimates[0][i - 1]) > 100 ? steps[i] : 0;
        }

        save(
                "stages",
                new Traces(
                        "stages",
                        "",
                        grid,
                        List.of(
                                panel(
                                        "1. The meter gives the mains",
                                        line("measured", near.apply(data.mains().power()), true)),
                                panel("2. A detector finds their steps", line("found", near.apply(steps), false)),
                                panel(
                                        "3. Features and a classifier tell which are the oven's",
                                        line("found", near.apply(ovenSteps), false)),
                                panel(
                                        "4. Those give the oven's power",
                                        line("measured", near.apply(data.truth()[0]), true),
                                        line("found", near.apply(estimates[0]), false)))));
        save(
                "events",
                new Traces(
                        "events",
                        "",
                        grid,
                        List.of(panel(
                                "",
                                line("mains", near.apply(data.mains().power()), true),
                                line("step of each event", near.apply(steps), false)))));
        List<Traces.Panel> panels = new ArrayList<>(
                List.of(panel("mains", line("measured", data.mains().power(), true))));
        for (int target = 0; target < targets.size(); target++) {
            panels.add(panel(
                    targets.get(target),
                    line("measured", data.truth()[target], true),
                    line("estimated", estimates[target], false)));
        }
        save("day", new Traces("day", "", whole, panels));
    }

    private static Traces.Line line(String name, float[] watts, boolean measured) {
        return new Traces.Line(name, watts, measured);
    }

    private static Traces.Panel panel(String title, Traces.Line... lines) {
        return new Traces.Panel(title, List.of(lines));
    }

    private void save(String name, Block figure) throws IOException {
        Report report = new Report(List.of(), List.of(), List.of(new Section(name, List.of(figure))), Map.of());
        ReportFiles.write(new Document(name, true, report), folder.resolve(name), Progress.SILENT);
        Files.copy(
                folder.resolve(name + "/figures/" + name + ".svg"),
                Fixtures.project("docs/" + name + ".svg"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    @Test
    void photographPages() throws IOException {
        nilm("simulate", "--days", 7, "--diaries", "--out", folder.resolve("houses"))
                .succeeded();
        nilm(
                        "view",
                        folder.resolve("houses"),
                        "--house",
                        "MH2",
                        "--model",
                        "general",
                        "--diary",
                        folder.resolve("houses/diaries/MH2.csv"),
                        "--from",
                        "2022-01-04",
                        "--to",
                        "2022-01-05",
                        "--out",
                        folder.resolve("view.html"))
                .succeeded();
        nilm("run", Fixtures.project("configs/demo.yaml"), "--out", folder.resolve("demo"))
                .succeeded();
        ChromeDriver browser = Browser.open(folder);
        try {
            for (String page : List.of("view", "report")) {
                browser.get(folder.resolve(page.equals("view") ? "view.html" : "demo/report.html")
                        .toUri()
                        .toString());
                browser.executeAsyncScript("setTimeout(arguments[0], 1500)");
                Files.write(Fixtures.project("docs/" + page + ".png"), browser.getScreenshotAs(OutputType.BYTES));
            }
        } finally {
            browser.quit();
        }
    }
}
