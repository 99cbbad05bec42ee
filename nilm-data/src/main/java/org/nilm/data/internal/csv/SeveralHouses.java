package org.nilm.data.internal.csv;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.nilm.data.InputException;
import org.nilm.data.support.text.Rows;

/** A table turned out to hold several houses. The reader of houses catches this, and to any other it is a refusal. */
final class SeveralHouses extends InputException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_HOUSES = 100_000;

    private final int column;

    SeveralHouses(Layout layout, int column) {
        super(
                layout.file() + ": '" + layout.title(column)
                        + "' names several houses. Give this file alone, and choose one with --house; or save each in a file of its own.");
        this.column = column;
    }

    /** The houses in the order of their first rows. */
    List<Layout.OneHouse> in(Layout layout) {
        Set<String> names = new LinkedHashSet<>();
        try (Rows rows = layout.rows()) {
            while (rows.next()) {
                if (names.add(rows.text(column)) && names.size() > MOST_HOUSES) {
                    throw new InputException(layout.file() + " names more than " + MOST_HOUSES
                            + " houses, which is the limit. Split the file.");
                }
            }
        }
        names.removeAll(List.of("", layout.headings().get(column)));
        return names.stream().map(name -> new Layout.OneHouse(column, name)).toList();
    }
}
