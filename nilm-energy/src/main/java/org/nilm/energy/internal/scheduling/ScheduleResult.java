package org.nilm.energy.internal.scheduling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Table;
import org.nilm.energy.internal.optimiser.Account;
import org.nilm.eval.support.run.CellKind;

/**
 * What came of one variant.
 *
 * @param refusal why there is no schedule, in which case there are no horizons; else empty
 * @param sources where the data came from
 */
public record ScheduleResult(
        Variant variant, List<Horizon> horizons, String refusal, List<String> sources, List<Table> tables) {
    public static final CellKind<ScheduleResult> KIND = new CellKind<>("schedule", ScheduleResult.class);

    /**
     * One horizon, unscheduled and scheduled.
     *
     * @param detail kept only for the variant that schedules everything
     */
    public record Horizon(
            String from,
            double days,
            Totals usual,
            Totals planned,
            double bound,
            boolean timedOut,
            double cpuSeconds,
            @Nullable Detail detail) {}

    /** The sums of an account. */
    public record Totals(
            double cost,
            double selfConsumedWattHours,
            double peakWatts,
            Map<String, Double> tariffCosts,
            List<String> breaches) {
        static Totals of(Account account) {
            return new Totals(
                    account.cost(),
                    account.selfConsumedWattHours(),
                    Arrays.stream(account.gridWatts()).max().orElseThrow(),
                    account.tariffCosts(),
                    account.breaches().stream().map(Account.Breach::toString).toList());
        }
    }

    /** Series by step, each under a heading with its unit, and the runs of jobs. */
    public record Detail(long periodMillis, Map<String, double[]> series, List<Move> moves) {}

    /** Where a run usually starts, and where the schedule puts it. */
    public record Move(String appliance, double wattHours, String usualStart, String plannedStart) {}

    public double days() {
        return horizons.stream().mapToDouble(Horizon::days).sum();
    }

    public double perDay(ToDoubleFunction<Horizon> measure) {
        return horizons.stream().mapToDouble(measure).sum() / days();
    }

    public double costPerDay() {
        return perDay(horizon -> horizon.planned().cost());
    }

    public double savingPerDay() {
        return perDay(horizon -> horizon.usual().cost() - horizon.planned().cost());
    }

    /** How much more a day the very best schedules might save. */
    public double slackPerDay() {
        return perDay(horizon -> horizon.planned().cost() - horizon.bound());
    }

    Map<String, Double> scores() {
        return horizons.isEmpty()
                ? Map.of("schedules", 0.0)
                : Map.of("cost a day", costPerDay(), "saving a day", savingPerDay());
    }
}
