package org.nilm.data.internal.meters;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;

/** Finds the meters whose clamp was put on the wrong way round, and flips them. What the user states comes first. */
final class Clamps {
    /** An idle meter's noise stays within this. */
    private static final float NOISE_WATTS = 10;

    /** Generation stops for longer than the rest of such a time. */
    private static final Duration DAY_AND_NIGHT = Duration.ofHours(20);

    private static final double MOSTLY = 0.9;

    private final Optional<Set<Column>> stated;
    private final boolean mainsStated;
    private final Probe probe;
    private final ReaderNotes notes;
    private final Set<Column> flipped = new HashSet<>();

    Clamps(List<Column> columns, CsvOptions options, Probe probe, ReaderNotes notes) {
        this.probe = probe;
        this.notes = notes;
        mainsStated = options.reversed() != null && options.reversed().contains("mains");
        stated = Optional.ofNullable(options.reversed())
                .map(names -> names.stream()
                        .filter(name -> !name.equals("none") && !name.equals("mains"))
                        .flatMap(name -> {
                            List<Integer> matches = Mapping.matches(columns, name);
                            if (matches.isEmpty()) {
                                throw Mapping.unknown(columns, "reversed", name);
                            }
                            return matches.stream().map(columns::get);
                        })
                        .collect(Collectors.toSet()));
    }

    boolean isFlipped(Column column) {
        return flipped.contains(column);
    }

    /**
     * A column of the mains' active power.
     *
     * @param circuits their sum, if there are any
     * @param pv the generation, if it is measured
     */
    Meter ofMains(Column column, Meter meter, Optional<float[]> circuits, Optional<float[]> pv) {
        if (stated.isPresent()) {
            return flip(column, meter, mainsStated || stated.get().contains(column));
        }
        float[] watts = probe.of(meter);
        double negative = Probe.share(watts, sample -> true, value -> value < -NOISE_WATTS);
        if (pv.isPresent()
                && Probe.share(watts, i -> Math.abs(pv.get()[i]) < NOISE_WATTS, value -> value < -NOISE_WATTS)
                        > MOSTLY) {
            return found(column, meter, "it is negative while nothing is generated");
        } else if (negative > 0.5
                && circuits.isPresent()
                && Probe.isWhole(-probe.slope(circuits.get(), watts))
                && isNever(circuits.get(), -1)) {
            return found(column, meter, "it falls when the circuits rise");
        } else if (negative > MOSTLY && probe.length().compareTo(DAY_AND_NIGHT) >= 0) {
            return found(column, meter, "it is negative by day and by night");
        }
        return negative > 0.75 ? doubted(column, meter) : meter;
    }

    Meter ofCircuit(Column column, Meter meter, float[] mains) {
        if (stated.isPresent()) {
            return flip(column, meter, stated.get().contains(column));
        }
        float[] watts = probe.of(meter);
        if (!isNever(watts, 1) || isNever(watts, -1)) {
            return meter;
        }
        return Probe.isWhole(-probe.slope(watts, mains))
                ? found(column, meter, "it falls when the mains rise")
                : doubted(column, meter);
    }

    /** An export, a generation or a battery's charge, which some vendors write as negative numbers. */
    Meter ofOneWayFlow(Column column, Meter meter) {
        float[] watts = probe.of(meter);
        boolean negative = Probe.share(watts, i -> Math.abs(watts[i]) > 3 * NOISE_WATTS, value -> value < 0) > MOSTLY;
        return flip(
                column,
                meter,
                negative || stated.filter(columns -> columns.contains(column)).isPresent());
    }

    /** Any other series, which only the user can tell to be reversed. */
    Meter ofOther(Column column, Meter meter) {
        return flip(
                column,
                meter,
                stated.filter(columns -> columns.contains(column)).isPresent());
    }

    private static boolean isNever(float[] watts, int sign) {
        return IntStream.range(0, watts.length).noneMatch(i -> sign * watts[i] > 3 * NOISE_WATTS);
    }

    private Meter found(Column column, Meter meter, String evidence) {
        notes.add("'" + column.title() + "' is taken for a reversed clamp, and its sign is flipped, since " + evidence
                + ". Set " + Words.option("reversed") + " to the columns to flip, or to none.");
        return flip(column, meter, true);
    }

    private Meter doubted(Column column, Meter meter) {
        notes.add("'" + column.title()
                + "' is mostly negative, and is kept so. If that is a reversed clamp and not generation, name it in "
                + Words.option("reversed") + ".");
        return meter;
    }

    private Meter flip(Column column, Meter meter, boolean reversed) {
        if (reversed) {
            flipped.add(column);
        }
        return reversed ? meter.times(-1) : meter;
    }
}
