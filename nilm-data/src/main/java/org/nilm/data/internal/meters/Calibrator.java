package org.nilm.data.internal.meters;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.readings.Cadence;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Unit;

/**
 * Settles each column's unit, and turns energy into power. What a heading or an option states comes first. Otherwise a unit
 * is taken only if it alone agrees with the size of a house and with the other columns. The mains lead, and others follow.
 */
public final class Calibrator {
    /** More than any house draws on average. A counter that would exceed it in kWh is in Wh. */
    private static final double MOST_MEAN_WATTS = 20_000;

    /** Less than any house draws on average. */
    private static final double LEAST_MEAN_WATTS = 3;

    /** How a column was read, and why. */
    record Finding(Unit unit, boolean counter, String evidence) {
        String text() {
            return unit.symbol() + (!unit.energy() ? "" : counter ? " counter" : " per interval");
        }
    }

    private final List<Column> witnesses;
    private final ReadOptions options;
    private final ReaderNotes notes;
    private final Map<Column, Finding> findings = new HashMap<>();
    private final Map<Column, Profile> profiles = new HashMap<>();
    private @Nullable Unit mainsUnit;
    private boolean mainsCount;
    private double mainsMeanWatts = MOST_MEAN_WATTS;

    /** @param witnesses all the columns of the house, used or not */
    public Calibrator(List<Column> witnesses, ReadOptions options, ReaderNotes notes) {
        this.witnesses = witnesses;
        this.options = options;
        this.notes = notes;
    }

    Optional<Finding> finding(Column column) {
        return Optional.ofNullable(findings.get(column));
    }

    /** The meter of a voltage or a current. */
    Meter electrical(Column column) {
        Unit unit = column.heading().unit();
        if (unit != null) {
            findings.put(column, new Finding(unit, false, ""));
        }
        return Meter.of(column, options).times(unit == null ? 1 : unit.factor());
    }

    /** The meter of a power or an energy, in watts. */
    public Meter power(Column column, boolean mains) {
        Heading heading = column.heading();
        String stated = options.csv().unit();
        if (heading.unit() != null) {
            return power(column, mains, heading.unit(), "");
        } else if (stated != null) {
            return power(column, mains, Unit.parse(stated).orElseThrow(), "unit from the option");
        }
        return Vocabulary.saysEnergy(heading) ? energy(column, mains) : unstatedPower(column, mains);
    }

    /** The same in a given unit. */
    Meter power(Column column, boolean mains, Unit unit, String evidence) {
        boolean counter = unit.energy() && isCounter(column, unit);
        findings.put(column, new Finding(unit, counter, evidence));
        Meter meter = (counter ? Meter.ofCounter(column, options) : Meter.of(column, options)).times(unit.factor());
        if (counter) {
            notes.add("Read as running counters of energy, and turned into power", column.title());
        } else if (unit.energy()) {
            notes.add(
                    "Read as the energy of the interval that " + (column.endStamped() ? "ends" : "starts")
                            + " at each time, and turned into power",
                    column.title());
            Intervals intervals =
                    new Intervals(meter.readings(), meter.cadence().period());
            boolean fixed = options.csv().rowPeriod() != null;
            intervals.report(column.title(), fixed, notes);
            meter = intervals.change() && !fixed ? meter.perInterval(intervals) : meter.perInterval();
        }
        if (mains && mainsUnit == null) {
            mainsUnit = unit;
            mainsCount = counter;
            mainsMeanWatts =
                    (meter.readings().equals(column.readings()) ? profile(column) : Profile.of(meter.readings()))
                                    .meanSize()
                            * meter.scale();
        }
        Double limit = options.maxPower();
        return limit == null ? meter : meter.below(limit);
    }

    Profile profile(Column column) {
        return profiles.computeIfAbsent(column, unused -> Profile.of(column.readings()));
    }

    private boolean isCounter(Column column, Unit unit) {
        Boolean stated = column.heading().counter();
        if (stated != null) {
            return stated;
        }
        Profile profile = profile(column);
        // A register stands still while its tariff or its direction is not in use.
        return column.onChange()
                || profile.counts()
                || (profile.mayCount()
                        && (mainsCount
                                || witnesses.stream()
                                        .anyMatch(other -> other.heading().isEnergy()
                                                && Role.of(other.heading()) instanceof Role.OfMains
                                                && profile(other).counts())
                                || (profile.lowest() > 0
                                        && profile.highest() < 1.01 * profile.lowest()
                                        && meanWatts(column, unit) > MOST_MEAN_WATTS)));
    }

    /** The mean power if the column were in a unit, and its energy per interval. */
    private double meanWatts(Column column, Unit unit) {
        return profile(column).meanSize() * factor(column, unit);
    }

    private double factor(Column column, Unit unit) {
        return unit.factor()
                * (unit.energy()
                        ? 3.6e6
                                / Cadence.of(column.readings(), options.csv().rowPeriod())
                                        .period()
                                        .toMillis()
                        : 1);
    }

    private Meter unstatedPower(Column column, boolean mains) {
        boolean leading = mains && mainsUnit == null;
        Unit lead = mainsUnit;
        if (!leading && (lead == null || (lead.factor() == 1 && !lead.energy()))) {
            return power(column, mains, Unit.WATTS, "unit as the mains'");
        }
        Profile profile = profile(column);
        if (profile.creeps()) {
            throw unknownUnit(
                    column, "it never falls, as a counter of energy does", "Wh or kWh, or to W if it is power");
        } else if (profile.mayBeKilowatts()) {
            if (mains
                    && lead != null
                    && findings.values().stream()
                            .anyMatch(found -> found.evidence().contains("circuits"))) {
                return power(column, true, lead, "unit as the other mains'");
            }
            Optional<Unit> shown = leading ? shownByCircuits(column) : Optional.empty();
            shown.ifPresent(unit -> notes.add(
                    "Taken to be in " + unit.symbol()
                            + ", as only then do the circuits' steps show in them at their size",
                    column.title()));
            return power(
                    column,
                    mains,
                    shown.orElseThrow(() -> unknownUnit(
                            column,
                            "its values, " + Numbers.fixed(profile.meanSize(), 3)
                                    + " on average, may be W, kW or energy",
                            "W, kW, Wh or kWh")),
                    "unit by the steps of the circuits");
        } else if (profile.onlyRises()) {
            notes.add("'" + column.title() + "' never falls, yet is read as watts. If it counts energy, set "
                    + Words.option("unit") + " to Wh or kWh.");
        } else if (!leading) {
            notes.add("Taken to be in watts, unlike the mains, as they state no unit", column.title());
        }
        return power(column, mains, Unit.WATTS, "unit by the size of its values");
    }

    /** The one unit in which the mains move as far as the circuits that are plainly in watts. */
    private Optional<Unit> shownByCircuits(Column mains) {
        List<Meter> circuits = witnesses.stream()
                .filter(other -> Role.of(other.heading()) instanceof Role.OfCircuit
                        && !other.heading().isEnergy())
                .filter(other -> other.heading().unit() != null
                        || (ApplianceTypes.isKnown(other.heading().name())
                                && profile(other).highest() > Profile.WATTS_FOR_SURE))
                .map(other -> Meter.of(other, options)
                        .times(Objects.requireNonNullElse(other.heading().unit(), Unit.WATTS)
                                .factor()))
                .toList();
        Meter raw = Meter.of(mains, options);
        Probe probe = new Probe(raw);
        double slope = probe.slope(probe.of(circuits), probe.of(raw));
        Map<Double, Unit> fitting = new HashMap<>();
        (mains.onChange()
                        ? Stream.of(Unit.WATTS, Unit.KILOWATTS)
                        : Stream.of(Unit.WATTS, Unit.KILOWATTS, Unit.WATT_HOURS, Unit.KILOWATT_HOURS))
                .filter(unit -> Probe.isWhole(slope * factor(mains, unit)))
                .forEach(unit -> fitting.putIfAbsent(factor(mains, unit), unit));
        return fitting.size() == 1 ? fitting.values().stream().findFirst() : Optional.empty();
    }

    private Meter energy(Column column, boolean mains) {
        Profile profile = profile(column);
        Unit lead = mainsUnit;
        boolean likeLead = lead != null
                && lead.energy()
                && Role.of(column.heading()) instanceof Role.OfMains
                && findings.entrySet().stream()
                        .allMatch(found -> found.getKey().heading().unit() == null);
        if (lead != null && likeLead) {
            return power(column, mains, lead, "unit as the other mains'");
        }
        boolean kilo;
        String evidence;
        if (isCounter(column, Unit.WATT_HOURS)) {
            // A register that stands still shows no unit, but the others of its meter do.
            double risen = mains && lead == null
                    ? witnesses.stream()
                            .filter(other -> other.heading().isEnergy()
                                    && other.heading().unit() == null
                                    && Role.of(other.heading()) instanceof Role.OfMains
                                    && profile(other).mayCount())
                            .mapToDouble(other -> profile(other).risen())
                            .max()
                            .orElse(profile.risen())
                    : profile.risen();
            double hours =
                    Math.max(1, column.readings().last() - column.readings().first()) / 3.6e6;
            kilo = 1000 * risen / hours <= (mains || lead == null ? MOST_MEAN_WATTS : 5 * mainsMeanWatts);
            evidence = "the size of their steps";
        } else if (mains && lead == null && isBoundedByPowers(column)) {
            kilo = false;
            evidence = "the highest and lowest power beside them";
        } else if (mains
                && lead == null
                && profile.meanSize() > 0
                && meanWatts(column, Unit.WATT_HOURS) < LEAST_MEAN_WATTS) {
            kilo = true;
            evidence = "their size, which in Wh would be too little for a house";
        } else {
            throw unknownUnit(column, "its energy may be in Wh or kWh", "Wh or kWh");
        }
        notes.add("Taken to be in " + (kilo ? "kWh" : "Wh") + ", by " + evidence, column.title());
        return power(
                column,
                mains,
                kilo ? Unit.KILOWATT_HOURS : Unit.WATT_HOURS,
                "unit by " + evidence.replace("their", "its").replace("them", "it"));
    }

    /** Whether, read as Wh, a column has about the size of a power in watts that the table gives as a statistic. */
    private boolean isBoundedByPowers(Column column) {
        double watts = meanWatts(column, Unit.WATT_HOURS);
        return witnesses.stream().anyMatch(other -> {
            List<String> words = Vocabulary.words(other.heading());
            return Sense.DERIVED.isIn(words)
                    && words.contains("power")
                    && profile(other).highest() > Profile.WATTS_FOR_SURE
                    && profile(other).meanSize() > watts / 3
                    && profile(other).meanSize() < 3 * watts;
        });
    }

    private static InputException unknownUnit(Column column, String doubt, String choices) {
        return new InputException(column.file() + ": '" + column.title() + "' states no unit, and " + doubt + ". Set "
                + Words.option("unit") + " to " + choices + ", or add the unit to the heading in brackets.");
    }
}
