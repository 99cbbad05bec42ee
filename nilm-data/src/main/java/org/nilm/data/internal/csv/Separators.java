package org.nilm.data.internal.csv;

import java.util.List;
import java.util.regex.Pattern;
import org.nilm.data.support.text.Rows;

/** Finds what separates the cells of a table, from its first lines. */
final class Separators {
    /** In rising order of how often they are something else: a comma may be a decimal mark. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private Separators() {}

    static char find(List<String> lines) {
        List<String> bare = lines.stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> QUOTED.matcher(line)
                        .replaceAll(cell -> cell.group().chars().anyMatch(Character::isDigit) ? "0" : "q"))
                .toList();
        List<String> numeric = bare.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        List<String> body = numeric.subList(numeric.size() / 2, numeric.size());
        for (char separator : SEPARATORS) {
            if (2 * body.stream().filter(line -> line.indexOf(separator) >= 0).count() >= Math.max(1, body.size())) {
                // Under the lone heading "mains", 12,5 is one number.
                boolean oneColumn = separator == ','
                        && !bare.get(0).matches(".*[\\d,].*")
                        && bare.stream().skip(1).allMatch(line -> line.matches("-?\\d+(,\\d+)?"));
                boolean spaced =
                        separator == ',' && body.stream().allMatch(line -> line.matches("\\d{9,} +-?\\d+(,\\d+)?"));
                return oneColumn ? ';' : spaced ? Rows.SPACES : separator;
            }
        }
        // The tabs before empty last cells are trimmed, so rows in a gap show none.
        if (2 * numeric.stream().filter(line -> line.contains("\t")).count() >= Math.max(1, numeric.size())) {
            return '\t';
        }
        return 2 * body.stream().filter(line -> line.contains(" ")).count() > body.size() ? Rows.SPACES : ';';
    }
}
