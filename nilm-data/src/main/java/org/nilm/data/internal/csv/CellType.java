package org.nilm.data.internal.csv;

import java.util.Arrays;
import java.util.List;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.StampParser;

/** What a cell, or most of a column, holds. */
public enum CellType {
    DATE_TIME,
    DATE,
    TIME_OF_DAY,
    NUMBER,
    TEXT,
    EMPTY;

    boolean isTime() {
        return this == DATE_TIME || this == DATE || this == TIME_OF_DAY;
    }

    /** Tells the kinds of cells. It keeps its parsers, which remember the last date. */
    static final class Classifier {
        private final List<StampParser> parsers =
                Arrays.stream(DateOrder.values()).map(StampParser::new).toList();

        CellType of(String cell) {
            double number = new NumberParser(null).parse(cell);
            if (Double.isNaN(number)) {
                return EMPTY;
            } else if (number != NumberParser.UNREADABLE || NumberParser.isAmbiguous(cell)) {
                return NUMBER;
            }
            for (StampParser parser : parsers) {
                long millis = parser.dateTime(cell);
                if (millis != StampParser.UNREADABLE) {
                    return millis % StampParser.DAY != 0 || cell.contains(":") ? DATE_TIME : DATE;
                }
            }
            return parsers.get(0).timeOfDay(cell) == StampParser.UNREADABLE ? TEXT : TIME_OF_DAY;
        }
    }
}
