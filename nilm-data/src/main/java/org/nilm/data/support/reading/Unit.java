package org.nilm.data.support.reading;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nilm.data.Channel.Quantity;

/**
 * A unit of electrical measurement.
 *
 * @param factor what turns a value into W, var, VA, V or A, or for energy into Wh, varh or VAh
 */
public record Unit(Quantity quantity, double factor, boolean energy) {
    public static final Unit WATTS = new Unit(Quantity.ACTIVE, 1, false);
    public static final Unit KILOWATTS = new Unit(Quantity.ACTIVE, 1000, false);
    public static final Unit WATT_HOURS = new Unit(Quantity.ACTIVE, 1, true);
    public static final Unit KILOWATT_HOURS = new Unit(Quantity.ACTIVE, 1000, true);

    private static final Pattern FORM = Pattern.compile(
            "(?i)(k|m|kilo)?(w|watts?|wattage|var|va|v|volts?|vac|a|amps?|amperes?)[ .\u00b7-]?(hs?|hr|hours?)?");

    public static Optional<Unit> parse(String text) {
        if (text.strip().equalsIgnoreCase("Wh/min")) {
            return Optional.of(new Unit(Quantity.ACTIVE, 60, false));
        }
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            return Optional.empty();
        }
        String base = form.group(2).toLowerCase(Locale.ROOT);
        Quantity quantity = switch (base) {
            case "w", "watt", "watts", "wattage" -> Quantity.ACTIVE;
            case "var" -> Quantity.REACTIVE;
            case "va" -> Quantity.APPARENT;
            default -> base.startsWith("v") ? Quantity.VOLTAGE : Quantity.CURRENT;
        };
        String prefix = Objects.requireNonNullElse(form.group(1), "");
        double factor = switch (prefix) {
            case "" -> 1;
            case "m" -> 1e-3;
            case "M" -> 1e6;
            default -> 1e3;
        };
        Unit unit = new Unit(quantity, factor, form.group(3) != null);
        return unit.energy && !unit.isPower() ? Optional.empty() : Optional.of(unit);
    }

    public static boolean isPowerOrEnergy(String text) {
        return parse(text).filter(unit -> unit.quantity == Quantity.ACTIVE).isPresent();
    }

    /** As {@link #parse} reads it. */
    public String symbol() {
        if (factor == 60) {
            return "Wh/min";
        }
        String base = switch (quantity) {
            case ACTIVE -> "W";
            case REACTIVE -> "var";
            case APPARENT -> "VA";
            case VOLTAGE -> "V";
            case CURRENT -> "A";
        };
        return (factor == 1 ? "" : factor < 1 ? "m" : factor == 1e3 ? "k" : "M") + base + (energy ? "h" : "");
    }

    /** Whether it measures power or energy of any kind, and not voltage or current. */
    public boolean isPower() {
        return quantity != Quantity.VOLTAGE && quantity != Quantity.CURRENT;
    }
}
