package org.nilm.energy.internal.inputs;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.nilm.data.Grid;
import org.nilm.data.Selection;
import org.nilm.data.targets.HouseSpan;

/**
 * A series that a study needs beside a house's meters, ready to be read on any grid.
 *
 * @param description where it comes from, for the report
 * @param identity all that decides its values, beside the house's own data
 */
public record ExternalSeries(String description, String identity, Function<Grid, float[]> reader) {
    public static ExternalSeries constant(String description, double value) {
        return new ExternalSeries(description, description + value, grid -> {
            float[] values = new float[grid.size()];
            Arrays.fill(values, (float) value);
            return values;
        });
    }

    /** One of a house's context series, if it has it. */
    public static Optional<ExternalSeries> context(HouseSpan house, String name) {
        Selection selection = new Selection(List.of(), List.of(), List.of(name));
        return house.info().context().contains(name)
                ? Optional.of(new ExternalSeries(
                        "the house's own '" + name + "' series",
                        name,
                        grid -> requireNonNull(house.source()
                                        .read(grid, selection)
                                        .context()
                                        .get(name))
                                .values()))
                : Optional.empty();
    }

    /** NaN where unknown. The caller may change the array. */
    public float[] on(Grid grid) {
        return reader.apply(grid).clone();
    }

    ExternalSeries mapped(String change, DoubleUnaryOperator function) {
        return new ExternalSeries(description + change, identity + change, grid -> {
            float[] values = on(grid);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) function.applyAsDouble(values[i]);
            }
            return values;
        });
    }

    /** Some whole days of this feed, laid on another calendar from an instant on, and repeated as often as needed. */
    ExternalSeries replayed(Instant from, long days, Instant onto) {
        long cycle = Duration.ofDays(days).toMillis();
        String change = ", " + days + (days == 1 ? " day" : " days") + " from " + from + " replayed from " + onto;
        return new ExternalSeries(description + change, identity + change, grid -> {
            float[] values = new float[grid.size()];
            long period = grid.period().toMillis();
            int done = 0;
            while (done < values.length) {
                long offset = Math.floorMod(grid.millisAt(done) - onto.toEpochMilli(), cycle);
                int count = (int) Math.min(values.length - done, (cycle - offset + period - 1) / period);
                System.arraycopy(on(new Grid(from.plusMillis(offset), grid.period(), count)), 0, values, done, count);
                done += count;
            }
            return values;
        });
    }
}
