package org.nilm.eval.support.report;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** Writes tables for the booktabs package. */
final class Latex {
    private static final int LONG_TEXT = 45;

    /** As many words as fit in 14 characters, or else one. */
    private static final Pattern HEADING_LINE = Pattern.compile("\\S.{0,13}(?=\\s|$)|\\S+");

    private Latex() {}

    /** A document that shows every table, and what a paper needs in its preamble. */
    static String document(List<String> tableFiles) {
        return """
                \\documentclass{article}
                \\usepackage[margin=2cm]{geometry}
                \\usepackage{booktabs,graphicx}
                \\begin{document}
                """
                + (tableFiles.isEmpty() ? "No tables.\n" : "")
                + tableFiles.stream()
                        .map(file -> "\\input{" + file + "}\\clearpage\n")
                        .collect(Collectors.joining())
                + "\\end{document}\n";
    }

    static String table(Block.Tabular tabular, String title, String label) {
        TableLayout layout = new TableLayout(tabular.table());
        return "% Needs \\usepackage{booktabs,graphicx}\n\\begin{table}[htbp]\n\\centering\n\\caption{"
                + escape((title + ". " + layout.note()).strip()) + "}\n\\label{tab:" + label + "}\n"
                + layout.parts().stream()
                        .map(columns -> part(tabular, columns))
                        .collect(Collectors.joining("\\par\\medskip\n"))
                + "\\end{table}\n";
    }

    private static String part(Block.Tabular tabular, List<Integer> columns) {
        Table table = tabular.table();
        // A table is shrunk only if it is wider than the text.
        StringBuilder text = new StringBuilder(
                "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{");
        for (int column : columns) {
            boolean wordy = table.rows().stream()
                    .map(row -> row.get(column).text())
                    .anyMatch(cell -> cell.length() > LONG_TEXT && cell.contains(" "));
            text.append(table.isNumeric(column) ? "r" : wordy ? "p{9cm}" : "l");
        }
        text.append("}\n\\toprule\n")
                .append(row(columns.stream().map(column -> heading(table, column))))
                .append("\\midrule\n");
        IntStream.range(0, table.rows().size())
                .forEach(row -> text.append(row(columns.stream().map(column -> cell(tabular, row, column)))));
        return text.append("\\bottomrule\n\\end{tabular}}\n").toString();
    }

    private static String heading(Table table, int column) {
        List<String> lines = HEADING_LINE
                .matcher(table.columns().get(column))
                .results()
                .map(line -> escape(line.group().strip()))
                .toList();
        return lines.size() < 2
                ? String.join("", lines)
                : "\\shortstack[" + (table.isNumeric(column) ? "r" : "l") + "]{" + String.join("\\\\", lines) + "}";
    }

    private static String cell(Block.Tabular tabular, int row, int column) {
        Table.Value value = tabular.table().rows().get(row).get(column);
        String text = value.number() == null
                ? escape(value.text())
                : escape(value.text()).replaceAll("(?<![\\w.])-", "\\$-\\$");
        return tabular.best().contains(row, column) ? "\\textbf{" + text + "}" : text;
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    /** Text that prints as itself under plain pdfLaTeX. A character that has no glyph there is given by its code. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "$\\backslash$";
                            case '~' -> "\\textasciitilde{}";
                            case '^' -> "\\textasciicircum{}";
                            case '<', '>', '|' -> "$" + (char) c + "$";
                            // After a line break these would be read as its argument.
                            case '[', ']', '*' -> "{" + (char) c + "}";
                            case '"' -> "\\texttt{\"}";
                            case '±' -> "$\\pm$";
                            case '×' -> "$\\times$";
                            case '≥' -> "$\\geq$";
                            case '≤' -> "$\\leq$";
                            case 'ρ' -> "$\\rho$";
                            case '°' -> "$^\\circ$";
                            case '²' -> "$^2$";
                            case '†' -> "$\\dagger$";
                            case '–' -> "--";
                            default -> plain(c);
                        }));
        return escaped.toString();
    }

    private static String plain(int c) {
        if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
            return " ";
        }
        boolean accented = c >= 0xC0 && c <= 0x17E && "ÐðÞþ÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".indexOf(c) < 0;
        return c < 0x7F || accented ? Character.toString(c) : String.format(Locale.ROOT, "{[}U+%04X{]}", c);
    }
}
