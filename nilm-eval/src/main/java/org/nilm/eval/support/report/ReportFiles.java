package org.nilm.eval.support.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.output.CsvText;
import org.nilm.data.support.storage.Json;

/** Writes a document in every format. */
public final class ReportFiles {
    private static final String PAGE = "report.html";

    private ReportFiles() {}

    /** Returns the path of the HTML page. */
    public static Path write(Document document, Path folder, Progress progress) {
        String[] present = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        if (present.length > 0
                && !Files.exists(folder.resolve("run.json"))
                && !Files.exists(folder.resolve("report.md"))) {
            throw new InputException(
                    folder + " holds something other than a report. Give --out a new or empty folder.");
        }
        Map<Block, Exhibit> exhibits = Exhibit.number(document, progress);
        Map<String, String> files = new LinkedHashMap<>();
        files.put("report.md", Markdown.of(document, exhibits));
        List<String> tables = new ArrayList<>();
        for (Block block : document.blocks()) {
            Exhibit exhibit = exhibits.get(block);
            if (exhibit != null) {
                exhibit.files().forEach((extension, text) -> files.put(exhibit.path(extension), text));
                if (block instanceof Block.Tabular) {
                    tables.add("tables/" + exhibit.file());
                }
            }
        }
        files.put("tables.tex", Latex.document(tables));
        document.report().exports().forEach((name, table) -> {
            files.put(name + ".csv", CsvText.of(document.marked(table)));
            files.put(name + ".json", json(document.marked(table)));
        });
        files.put(PAGE, Html.of(document, exhibits));
        removeOutdated(folder, files.keySet());
        files.forEach((name, text) -> AtomicFiles.writeText(folder.resolve(name), text));
        Json.write(folder.resolve(".report-files.json"), files.keySet());
        return folder.resolve(PAGE);
    }

    private static String json(Table table) {
        var rows = JsonNodeFactory.instance.arrayNode();
        for (List<Table.Value> row : table.rows()) {
            var object = rows.addObject();
            for (int column = 0; column < row.size(); column++) {
                Table.Value value = row.get(column);
                String key = table.columns().get(column);
                if (value.number() == null && value.reason() == null) {
                    object.put(key, value.text());
                } else {
                    object.put(key, value.number());
                }
            }
        }
        return Json.text(rows);
    }

    /** Removes the tables and figures that the last report wrote and this one has not, and no file of the user's. */
    private static void removeOutdated(Path folder, Set<String> current) {
        Path list = folder.resolve(".report-files.json");
        if (!Files.exists(list)) {
            return;
        }
        for (String name : Json.read(list, String[].class)) {
            if (!current.contains(name) && name.matches("((tables|figures)/)?[a-z0-9-]+\\.(tex|csv|svg)")) {
                boolean unused = folder.resolve(name).toFile().delete();
            }
        }
    }
}
