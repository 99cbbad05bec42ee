package org.nilm.data.internal.meters;

import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Unit;

/** Settles each column's unit, and turns energy into power. The mains come first: others may follow their lead. */
public final class Calibrator {
    /** More than any house draws on average. A counter that would exceed it in kWh is in Wh. */
    private static final double MOST_MEAN_WATTS = 20_000;

    private final ReadOptions options;
    private final ReaderNotes notes;
    private @Nullable Unit mainsUnit;
    private boolean mainsCount;
    private double mainsMeanWatts = MOST_MEAN_WATTS;

    public Calibrator(ReadOptions options, ReaderNotes notes) {
        this.options = options;
        this.notes = notes;
    }

    /** The meter of a voltage or a current. */
    Meter electrical(Column column) {
        Unit unit = column.heading().unit();
        return Meter.of(column, options).times(unit == null ? 1 : unit.factor());
    }

    /** The meter of a power or an energy, in watts. */
    public Meter power(Column column, boolean mains) {
        Heading heading = column.heading();
        String stated = options.csv().unit();
        Unit unit = heading.unit() != null
                ? heading.unit()
                : stated == null ? null : Unit.parse(stated).orElseThrow();
        if (unit == null) {
            unit = Vocabulary.saysEnergy(heading) ? energyUnit(column, mains) : powerUnit(column, mains);
        }
        Meter meter = Meter.of(column, options).times(unit.factor());
        boolean counter = unit.energy() && isCounter(column, heading);
        if (counter) {
            notes.add("Read as running counters of energy, and turned into power", column.title());
            meter = meter.differenced();
        } else if (unit.energy()) {
            notes.add(
                    "Read as the energy of the interval that starts at each time, and turned into power",
                    column.title());
            Intervals intervals =
                    new Intervals(column.readings(), meter.cadence().period());
            boolean fixed = options.csv().rowPeriod() != null;
            intervals.report(column.title(), fixed, notes);
            meter = intervals.change() && !fixed ? meter.perInterval(intervals) : meter.perInterval();
        }
        if (mains && mainsUnit == null) {
            mainsUnit = unit;
            mainsCount = counter;
            mainsMeanWatts = Profile.of(meter.readings()).meanSize() * meter.scale();
        }
        Double limit = options.maxPower();
        return limit == null ? meter : meter.below(limit);
    }

    private boolean isCounter(Column column, Heading heading) {
        if (heading.counter() != null) {
            return heading.counter();
        }
        Profile profile = Profile.of(column.readings());
        return column.onChange() || profile.counts() || (mainsCount && profile.mayCount());
    }

    private Unit powerUnit(Column column, boolean mains) {
        boolean leading = mains && mainsUnit == null;
        if (!leading && (mainsUnit == null || (mainsUnit.factor() == 1 && !mainsUnit.energy()))) {
            return Unit.WATTS;
        }
        Profile profile = Profile.of(column.readings());
        if (profile.mayBeKilowatts()) {
            throw unknownUnit(
                    column,
                    "its values, " + Numbers.fixed(profile.meanSize(), 3) + " on average, may be W, kW or energy");
        } else if (profile.onlyRises()) {
            notes.add("'" + column.title() + "' never falls, yet is read as watts. If it counts energy, set "
                    + Words.option("unit") + " to Wh or kWh.");
        } else if (!leading) {
            notes.add("Taken to be in watts, unlike the mains, as they state no unit", column.title());
        }
        return Unit.WATTS;
    }

    private Unit energyUnit(Column column, boolean mains) {
        Profile profile = Profile.of(column.readings());
        if (!column.onChange() && !profile.counts() && !(mainsCount && profile.mayCount())) {
            throw unknownUnit(column, "its energy may be in Wh or kWh");
        }
        double hours = Math.max(1, column.readings().last() - column.readings().first()) / 3.6e6;
        double most = mains || mainsUnit == null ? MOST_MEAN_WATTS : 5 * mainsMeanWatts;
        boolean kilo = 1000 * profile.risen() / hours <= most;
        notes.add("Taken to be in " + (kilo ? "kWh" : "Wh") + ", by the size of their steps", column.title());
        return kilo ? Unit.KILOWATT_HOURS : Unit.WATT_HOURS;
    }

    private static InputException unknownUnit(Column column, String doubt) {
        return new InputException(column.file() + ": '" + column.title() + "' states no unit, and " + doubt + ". Set "
                + Words.option("unit") + " to W, kW, Wh or kWh, or add the unit to the heading in brackets.");
    }
}
