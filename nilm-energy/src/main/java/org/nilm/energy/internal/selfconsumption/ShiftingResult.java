package org.nilm.energy.internal.selfconsumption;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.activations.Overlaps;
import org.nilm.energy.internal.shifting.Balance;
import org.nilm.eval.support.run.CellKind;

/**
 * What shifting does in one house, with appliance traces from one source. Energies and money are for a day.
 *
 * @param source {@link #SUB_METERS}, or a pipeline's label
 * @param balance at the shortest period, before any shifting
 * @param decisions for the appliances that have both an estimate and a sub-meter
 */
public record ShiftingResult(
        String house,
        String source,
        String range,
        String pv,
        String prices,
        Balance balance,
        Map<String, CycleFinder> finders,
        List<Gains> gains,
        List<Decision> decisions,
        MeanDay meanDay) {
    public static final CellKind<ShiftingResult> KIND = new CellKind<>("shifting", ShiftingResult.class);
    public static final String SUB_METERS = "sub-meters";

    /** The watt-hours of self-consumption that one appliance adds at one period, with the others left as they were. */
    public record Gains(
            String appliance,
            double periodMinutes,
            int activations,
            double bound,
            double naive,
            double optimal,
            double moneySaved) {}

    /**
     * A plan made from estimates, against one made from the sub-meter.
     *
     * @param promised the gain that the estimates expected
     * @param settled the gain when the true activations follow that plan
     * @param attainable the gain of planning from the sub-meter
     */
    public record Decision(
            String appliance,
            Overlaps.Counts counts,
            double promised,
            double settled,
            double attainable,
            double moneyLost) {}

    /** Mean watts in each half hour of the local day. The shifted load has every appliance shifted optimally in turn. */
    public record MeanDay(double[] pv, double[] load, double[] shifted) {}

    Map<String, Double> scores() {
        Map<String, Double> scores = new TreeMap<>(Map.of("self-consumed (Wh)", balance.selfConsumed()));
        for (Gains each : gains) {
            String prefix = each.appliance() + " at " + Numbers.plain(each.periodMinutes()) + " min, ";
            scores.put(prefix + "naive (Wh/day)", each.naive());
            scores.put(prefix + "optimal (Wh/day)", each.optimal());
        }
        decisions.forEach(decision -> scores.put(decision.appliance() + " settled (Wh/day)", decision.settled()));
        return scores;
    }
}
