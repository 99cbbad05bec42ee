package org.nilm.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Table;

/** Lays a table out for the terminal. */
final class TextTable {
    private TextTable() {}

    static String of(Table table) {
        List<List<String>> lines = new ArrayList<>(List.of(table.columns()));
        table.rows()
                .forEach(row -> lines.add(row.stream().map(Table.Value::text).toList()));
        int[] widths = IntStream.range(0, table.columns().size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        List<Boolean> numeric =
                IntStream.range(0, widths.length).mapToObj(table::isNumeric).toList();
        StringBuilder text = new StringBuilder(table.title()).append('\n');
        for (List<String> line : lines) {
            StringBuilder row = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = line.get(column).replaceAll("\\p{Cntrl}", " ");
                String padding = " ".repeat(widths[column] - cell.length());
                row.append("  ").append(numeric.get(column) ? padding + cell : cell + padding);
            }
            text.append(row.toString().stripTrailing()).append('\n');
        }
        if (!table.fullNote().isEmpty()) {
            text.append("  ").append(table.fullNote()).append('\n');
        }
        return text.toString();
    }
}
