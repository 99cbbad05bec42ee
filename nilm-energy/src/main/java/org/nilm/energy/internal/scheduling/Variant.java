package org.nilm.energy.internal.scheduling;

import java.util.List;
import java.util.Set;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.optimiser.Account;
import org.nilm.energy.internal.optimiser.Problem;

/**
 * One way of scheduling the study's horizons.
 *
 * @param appliances those that it alone schedules, for {@link Kind#ALONE}
 * @param value what a sensitivity analysis tries
 */
public record Variant(Kind kind, List<String> appliances, double value) {
    public enum Kind {
        ALL("everything"),
        WINDOWS_SHUT("windows shut"),
        ALONE("alone"),
        THERMAL_WATTS("heating and cooling power (W)"),
        BATTERY_WATT_HOURS("battery capacity (Wh)"),
        CAP_WATTS("power cap (W)"),
        EXTRA_HOURS("hours added to each end of the jobs' windows");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    static Variant of(Kind kind, double value) {
        return new Variant(kind, List.of(), value);
    }

    public String label() {
        return switch (kind) {
            case ALL, WINDOWS_SHUT -> kind.words;
            case ALONE -> String.join(" + ", appliances) + " alone";
            default -> kind.words + " " + Numbers.plain(value);
        };
    }

    /** Windows stay shut in the analyses, whose differences are smaller than the gap that windows are solved to. */
    Problem applyTo(Problem problem, Account usual) {
        Problem shut = problem.withWindowsShut();
        return switch (kind) {
            case ALL -> problem;
            case WINDOWS_SHUT -> shut;
            case ALONE -> shut.schedulingOnly(Set.copyOf(appliances), usual);
            case THERMAL_WATTS -> shut.withThermalWatts(value);
            case BATTERY_WATT_HOURS -> shut.withBatteryWattHours(value);
            case CAP_WATTS -> shut.withCap(value);
            case EXTRA_HOURS ->
                shut.withWiderWindows((int) Math.round(value / problem.site().stepHours()));
        };
    }
}
