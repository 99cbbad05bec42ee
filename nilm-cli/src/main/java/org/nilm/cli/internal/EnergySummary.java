package org.nilm.cli.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.Table;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.eval.metrics.Score;

/** Adds up what {@code apply} estimated, for the table that it ends with. */
final class EnergySummary {
    private final List<String> targets;
    private final double kilowattHoursPerWatt;
    private final double[] sums;
    private final long[] runs;
    private final List<RunJoiner> joiners = new ArrayList<>();
    private final int pv;
    private double mainsSum;
    private boolean net;

    EnergySummary(List<String> targets, Duration period) {
        this.targets = targets;
        pv = targets.indexOf(ApplianceTypes.PV);
        kilowattHoursPerWatt = period.toMillis() / 3.6e9;
        sums = new double[targets.size()];
        runs = new long[targets.size()];
        for (String target : targets) {
            int index = joiners.size();
            joiners.add(ApplianceRuns.joiner(target, period, run -> runs[index]++));
        }
    }

    void add(Mains mains, float[][] estimates) {
        net |= mains.net();
        mainsSum += sum(mains.power());
        for (int target = 0; target < sums.length; target++) {
            sums[target] += sum(estimates[target]);
            joiners.get(target).add(estimates[target]);
        }
    }

    private static double sum(float[] watts) {
        double sum = 0;
        for (float value : watts) {
            sum += Float.isNaN(value) ? 0 : value;
        }
        return sum;
    }

    Table table(String house, String note) {
        joiners.forEach(RunJoiner::finish);
        List<List<Table.Value>> rows = new ArrayList<>();
        Table.Value blank = Table.Value.of("");
        double unexplained = consumption();
        for (int target = 0; target < sums.length; target++) {
            String name = targets.get(target);
            boolean switches = target != pv && !name.equals(ApplianceTypes.ALWAYS_ON);
            List<Table.Value> row = row(name, sums[target], switches ? Table.Value.of(runs[target]) : blank);
            rows.add(target == pv ? List.of(row.get(0), row.get(1), blank, blank) : row);
            unexplained -= target == pv ? 0 : sums[target];
        }
        rows.add(
                isConsumptionKnown()
                        ? row("unexplained", unexplained, blank)
                        : List.of(Table.Value.of("unexplained"), share(0), share(0), blank));
        String basis = net && isConsumptionKnown() ? " Shares are of the mains plus pv, which is generation." : "";
        return new Table(
                "Estimated in " + house, (note + basis).strip(), List.of("target", "kWh", "share (%)", "runs"), rows);
    }

    /** Under a roof it takes both the export and the estimate of what the roof gave. */
    private boolean isConsumptionKnown() {
        return net == (pv >= 0 && sums[pv] > 0);
    }

    private double consumption() {
        return mainsSum + (pv < 0 ? 0 : sums[pv]);
    }

    private List<Table.Value> row(String name, double sum, Table.Value count) {
        return List.of(Table.Value.of(name), Table.Value.of(sum * kilowattHoursPerWatt, 1), share(sum), count);
    }

    private Table.Value share(double sum) {
        return !isConsumptionKnown()
                ? Table.Value.undefined("generation is netted off these mains, so consumption is unknown")
                : Score.ratio(100 * sum, consumption(), "the mains used no energy")
                        .shown(1);
    }
}
