package org.nilm.features.sets;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.Surroundings;

/**
 * When an event happens, and what happens around it: the time of day as a sine and a cosine, the time until the step is
 * undone, the pause since the load last ran, and the number and size of the events nearby. Times, counts and sizes v
 * are given as ln(1 + v), so that distances between rows are relative ones. Two steps a and b count as alike if
 *
 * <pre>
 * |a − b| ≤ max(25 W, 0.2 · |a|)
 * </pre>
 *
 * <p>The load that a rise starts lies ahead of it, and the one that a fall ends lies behind; that is the event's on
 * side, and the other its off side.
 *
 * <p>The columns are nilm's own. The use of durations and the time of day follows H. Kim, M. Marwah, M. Arlitt, G. Lyon
 * and J. Han, Unsupervised disaggregation of low frequency power measurements, SIAM Conference on Data Mining, 2011.
 *
 * <p>Its columns are these, where a {@code log_} column is ln(1 + size):
 *
 * <ul>
 *   <li>{@code day_sin}, {@code day_cos}: The time of day in UTC.
 *   <li>{@code log_duration_s}: How long the load stays on, or was on.
 *   <li>{@code log_opposite_s}, {@code log_pause_s}: The time to a like step the other way, on the side where the load
 *       is on and where it is off.
 *   <li>{@code log_on_side_s}, {@code log_on_side_w}, {@code log_off_side_s}, {@code log_off_side_w}: The time to the
 *       neighbouring event on each side, and its signed step.
 *   <li>{@code log_events_near}, {@code log_alike_near}, {@code log_largest_near_w}: The number of events, of like
 *       events, and the largest step, within a tenth of {@code horizon}.
 *   <li>{@code log_alike_far}, {@code log_largest_far_w}: Like events within {@code horizon}, and the largest step
 *       within half of it.
 *   <li>{@code log_above_floor_w}: How much else is on.
 * </ul>
 */
@AutoService(FeatureExtractor.class)
public final class ContextFeatures extends Configurable<ContextFeatures> implements FeatureExtractor {
    private static final double ALIKE_SHARE = 0.2;
    private static final double ALIKE_WATTS = 25;
    private static final int NEAR_DIVISOR = 10;

    @Help("How far to look for other events")
    private Duration horizon = Duration.ofHours(2);

    /** The default options. */
    public ContextFeatures() {}

    @Override
    protected void check() {
        Require.positive("horizon", horizon);
    }

    /** How far to look for other events. */
    public Duration horizon() {
        return horizon;
    }

    /** A copy with {@link #horizon()} changed. */
    public ContextFeatures withHorizon(Duration horizon) {
        return with(copy -> copy.horizon = horizon);
    }

    @Override
    public String name() {
        return "context";
    }

    @Override
    public String summary() {
        return "How long the load stays on, the time of day in UTC, and the events nearby";
    }

    @Override
    public FeatureTable extract(Mains mains, List<Event> events) {
        Sequence all = new Sequence(mains, events, horizon.toMillis() / 1000.0);
        double near = all.horizon / NEAR_DIVISOR;
        Columns columns = new Columns()
                .add("day_sin", row -> Math.sin(all.angleOfDay(row)))
                .add("day_cos", row -> Math.cos(all.angleOfDay(row)))
                .add("log_duration_s", row -> all.logTimeTo(row, all.onSide(row), other -> all.undoes(row, other)))
                .add("log_opposite_s", row -> all.logTimeTo(row, all.onSide(row), other -> all.alike(row, other, -1)))
                .add("log_pause_s", row -> all.logTimeTo(row, -all.onSide(row), other -> all.alike(row, other, -1)))
                .add(
                        "log_events_near",
                        row -> Math.log1p((double) all.within(row, near).count()))
                .add("log_alike_near", row -> all.logAlike(row, near))
                .add("log_alike_far", row -> all.logAlike(row, all.horizon))
                .add("log_largest_near_w", row -> all.logLargest(row, near))
                .add("log_largest_far_w", row -> all.logLargest(row, all.horizon / 2))
                .add("log_above_floor_w", all::logAboveFloor);
        for (int side : new int[] {1, -1}) {
            String name = side == 1 ? "on_side" : "off_side";
            columns.add("log_" + name + "_s", row -> all.logTimeTo(row, side * all.onSide(row), other -> true))
                    .add("log_" + name + "_w", row -> all.logNeighbour(row, side * all.onSide(row)));
        }
        return columns.table(events.size());
    }

    @Override
    public Duration reach(Duration period) {
        return Surroundings.reach(horizon, period);
    }

    /** Events as arrays. Only the ends of events are read, since only they are sure to lie within the reach. */
    private static final class Sequence {
        private final double[] seconds;
        private final double[] watts;
        private final double[] levelAfter;
        private final double horizon;

        Sequence(Mains mains, List<Event> events, double horizon) {
            this.seconds = events.stream()
                    .mapToDouble(event -> event.end().toEpochMilli() / 1000.0)
                    .toArray();
            this.watts = events.stream().mapToDouble(Event::watts).toArray();
            this.levelAfter = events.stream()
                    .mapToDouble(event -> mains.power()[(int) mains.grid().indexOf(event.end())])
                    .toArray();
            this.horizon = horizon;
        }

        double angleOfDay(int row) {
            return 2 * Math.PI * (seconds[row] % 86_400) / 86_400;
        }

        int onSide(int row) {
            return watts[row] > 0 ? 1 : -1;
        }

        boolean alike(int row, int other, int sign) {
            return Math.abs(watts[other] - sign * watts[row])
                    <= Math.max(ALIKE_WATTS, ALIKE_SHARE * Math.abs(watts[row]));
        }

        /** Whether the mains beyond the other event are too low to hold half of this one's load. */
        boolean undoes(int row, int other) {
            double beyond = other > row ? levelAfter[other] : levelAfter[other] - watts[other];
            return beyond < levelAfter[row] - watts[row] / 2;
        }

        /** The time to the nearest event in a direction that passes a test; the horizon if there is none. */
        double logTimeTo(int row, int direction, IntPredicate test) {
            for (int other = row + direction; isWithin(row, other, horizon); other += direction) {
                if (test.test(other)) {
                    return Math.log1p(Math.abs(seconds[other] - seconds[row]));
                }
            }
            return Math.log1p(horizon);
        }

        double logNeighbour(int row, int direction) {
            return isWithin(row, row + direction, horizon) ? Columns.signedLog(watts[row + direction]) : 0;
        }

        double logAlike(int row, double span) {
            return Math.log1p((double) within(row, span)
                    .filter(other -> alike(row, other, 1) || alike(row, other, -1))
                    .count());
        }

        double logLargest(int row, double span) {
            return Math.log1p((double) within(row, span)
                    .mapToDouble(other -> Math.abs(watts[other]))
                    .max()
                    .orElse(0));
        }

        /** How much else is on: the level on the off side, above the lowest level within the horizon. */
        double logAboveFloor(int row) {
            double off = levelAfter[row] - Math.max(0, watts[row]);
            return Math.log1p(off
                    - within(row, horizon)
                            .mapToDouble(other -> levelAfter[other])
                            .reduce(off, Math::min));
        }

        IntStream within(int row, double span) {
            int from = row;
            int to = row + 1;
            while (isWithin(row, from - 1, span)) {
                from--;
            }
            while (isWithin(row, to, span)) {
                to++;
            }
            return IntStream.range(from, to).filter(other -> other != row);
        }

        private boolean isWithin(int row, int other, double span) {
            return other >= 0 && other < seconds.length && Math.abs(seconds[other] - seconds[row]) <= span;
        }
    }
}
