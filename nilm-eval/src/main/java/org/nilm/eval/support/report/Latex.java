package org.nilm.eval.support.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** Writes tables for the booktabs package. */
final class Latex {
    private static final int LONG_TEXT = 45;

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

    static String table(Table table, Exhibit exhibit) {
        StringBuilder text =
                new StringBuilder("% Needs \\usepackage{booktabs,graphicx}\n\\begin{table}[htbp]\n\\centering\n");
        text.append("\\caption{")
                .append(escape((exhibit.title() + ". " + table.fullNote()).strip()))
                .append("}\n");
        text.append("\\label{tab:").append(exhibit.file()).append("}\n");
        // A table is shrunk only if it is wider than the text.
        text.append("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{");
        for (int column = 0; column < table.columns().size(); column++) {
            int index = column;
            boolean wordy = table.rows().stream()
                    .map(row -> row.get(index).text())
                    .anyMatch(cell -> cell.length() > LONG_TEXT && cell.contains(" "));
            text.append(table.isNumeric(column) ? "r" : wordy ? "p{9cm}" : "l");
        }
        text.append("}\n\\toprule\n")
                .append(row(table.columns().stream().map(Latex::escape)))
                .append("\\midrule\n");
        table.rows()
                .forEach(row -> text.append(row(row.stream()
                        .map(value -> value.number() == null
                                ? escape(value.text())
                                : escape(value.text()).replaceAll("(?<![\\w.])-", "\\$-\\$")))));
        return text.append("\\bottomrule\n\\end{tabular}}\n\\end{table}\n").toString();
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
