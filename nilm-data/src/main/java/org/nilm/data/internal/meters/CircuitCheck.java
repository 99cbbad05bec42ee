package org.nilm.data.internal.meters;

import java.util.Optional;
import org.nilm.data.InputException;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Unit;

/** Tests a column that would become a circuit against the mains, since any number may stand beside them in a table. */
final class CircuitCheck {
    /** No circuit draws this many times the mains, even beside generation or a missing phase. */
    private static final double ABOVE_MAINS = 3;

    private static final double FAR_ABOVE_MAINS = 10;

    private final Calibrator calibrator;
    private final Probe probe;
    private final float[] mains;
    private final boolean unitsAreStated;
    private final ReadOptions options;
    private final ReaderNotes notes;

    /** @param unitsAreStated whether the table's headings give units where a column is power, so that one without is suspect */
    CircuitCheck(
            Calibrator calibrator,
            Probe probe,
            float[] mains,
            boolean unitsAreStated,
            ReadOptions options,
            ReaderNotes notes) {
        this.calibrator = calibrator;
        this.probe = probe;
        this.mains = mains;
        this.unitsAreStated = unitsAreStated;
        this.options = options;
        this.notes = notes;
    }

    /** The column's meter in watts; nothing if it is no circuit. */
    Optional<Meter> meter(Column column) {
        if (column.heading().unit() != null || column.heading().isEnergy()) {
            return Optional.of(calibrator.power(column, false));
        }
        boolean named = column.meaning() != null
                || ApplianceTypes.isKnown(column.heading().name())
                || Sense.ACTIVE.isIn(Vocabulary.words(column.heading()));
        float[] raw = probe.of(Meter.of(column, options));
        double slope = Math.abs(probe.slope(raw, mains));
        boolean shows = Probe.isWhole(slope) || Probe.isWhole(slope / 1000);
        if (!named && !shows && unitsAreStated && calibrator.profile(column).sizes() > 0) {
            return leftOut(column, "they state no unit, unlike the others, and their changes do not show in the mains");
        }
        Meter meter = calibrator.power(column, false);
        double ratio = Probe.meanSize(probe.of(meter), mains) / Probe.meanSize(mains, raw);
        if (!(ratio > ABOVE_MAINS)) {
            return Optional.of(meter);
        } else if (meter.scale() > 1
                && Probe.meanSize(raw, mains) <= ABOVE_MAINS * Probe.meanSize(mains, raw)
                && (named || shows)) {
            notes.add("Taken to be in watts, as they would otherwise be far above the mains", column.title());
            return Optional.of(calibrator.power(column, false, Unit.WATTS, "unit by its size beside the mains"));
        } else if (!named && !shows) {
            return leftOut(column, "they are far above the mains, and their changes do not show there");
        } else if (ratio > FAR_ABOVE_MAINS && column.meaning() == null) {
            throw new InputException(
                    column.file() + ": '" + column.title() + "' states no unit, and would draw " + Math.round(ratio)
                            + " times as much as the mains. Give it or the mains their unit with "
                            + Words.option("columns") + ", as in '"
                            + column.title() + "=(W)', or leave it out with '" + column.title() + "=ignore'.");
        }
        return Optional.of(meter);
    }

    private Optional<Meter> leftOut(Column column, String reason) {
        notes.leaveOut(column.title(), reason + " (" + Words.option("columns") + " can say otherwise)");
        return Optional.empty();
    }
}
