package org.nilm.eval.support.report;

import java.util.List;

/**
 * A static figure.
 *
 * @param categories the labels of the bars, which {@link Data#y} follows; empty for the other kinds
 */
public record Chart(String title, String caption, Kind kind, Axis x, Axis y, List<String> categories, List<Data> series)
        implements Block {
    public enum Kind {
        /** Lines, with markers where points are few. */
        LINES,
        /** Values that hold until the next x. */
        STEPS,
        POINTS,
        /** Horizontal bars, side by side. The y axis is that of the values. */
        BARS,
        STACKED_BARS,
        /** A diagram of mean ranks, which the first series holds, lowest first. Each further one holds the two ends of a bar. */
        RANKS
    }

    /** An axis, with the unit in its label. */
    public record Axis(String label, boolean logarithmic, boolean fromZero) {
        public static Axis of(String label) {
            return new Axis(label, false, true);
        }

        /** A value axis that need not reach zero, as for temperatures. */
        public static Axis fitted(String label) {
            return new Axis(label, false, false);
        }

        public static Axis log(String label) {
            return new Axis(label, true, false);
        }
    }

    /** One series; NaN leaves a hole. A dashed line takes the colour of the series before it, as its counterpart. */
    public record Data(String name, double[] x, double[] y, boolean dashed) {
        public static Data of(String name, double[] x, double[] y) {
            return new Data(name, x, y, false);
        }

        public static Data bars(String name, double[] values) {
            return new Data(name, new double[0], values, false);
        }
    }

    public static Chart xy(String title, String caption, Kind kind, Axis x, Axis y, List<Data> series) {
        return new Chart(title, caption, kind, x, y, List.of(), series);
    }

    public static Chart bars(
            String title, String caption, Kind kind, String valueLabel, List<String> categories, List<Data> series) {
        return new Chart(title, caption, kind, Axis.of(""), Axis.of(valueLabel), categories, series);
    }
}
