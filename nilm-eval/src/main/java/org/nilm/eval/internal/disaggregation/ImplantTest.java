package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.internal.metrics.TargetScores;

/**
 * Scores a model in a house that has no ground truth. Held-out circuits of a labelled house are added to the real mains,
 * and the rise in each estimate is scored against what was added. Circuit meters give active power only, so both
 * estimates are made from total power alone.
 */
final class ImplantTest {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private ImplantTest() {}

    static Map<String, TargetScores> run(
            Trial trial,
            HouseSpan donor,
            Estimator estimator,
            Function<Function<Grid, Mains>, Estimator> onOtherMains,
            Progress progress) {
        Grid grid = trial.test().grid(trial.period());
        Scorers scorers = trial.scorers(List.of());
        int generation = trial.targetNames().indexOf(ApplianceTypes.PV);
        Function<Grid, Mains> hosts =
                part -> trial.test().read(part, List.of(), List.of()).mains();
        Estimator implanted =
                onOtherMains.apply(part -> plus(hosts.apply(part), implants(donor, trial.targets(), part), generation));
        for (Chunk piece : Chunk.cover(grid, estimator.reach(), HouseSource.CHUNK_SAMPLES)) {
            Mains host = hosts.apply(piece.wide());
            float[][] implants = implants(donor, trial.targets(), piece.wide());
            float[][] without = estimator.estimate().apply(host);
            float[][] recovered = implanted.estimate().apply(plus(host, implants, generation));
            for (int target = 0; target < recovered.length; target++) {
                for (int i = 0; i < host.size(); i++) {
                    recovered[target][i] = Math.max(0, recovered[target][i] - without[target][i]);
                }
            }
            scorers.add(piece.core(), piece.trim(implants), piece.trim(recovered));
            progress.update("implant test", grid.indexOf(piece.core().range().to()), grid.size());
        }
        return scorers.finish();
    }

    /**
     * The donor's circuits on a part of the host's grid. The donor's days are laid end to end as often as needed, each
     * at its own time of day, and on its own date where the two houses share it.
     */
    static float[][] implants(HouseSpan donor, List<TargetSpec> targets, Grid part) {
        Grid source = donor.grid(part.period());
        long period = part.period().toMillis();
        long wholeDays = source.range().length().toDays() * DAY_MILLIS / period;
        int cycle = wholeDays > 0 ? (int) wholeDays : source.size();
        float[][] implants = new float[targets.size()][part.size()];
        for (int done = 0; done < part.size(); ) {
            int from = Math.floorMod(source.indexOf(part.timeAt(done)), cycle);
            int length = Math.min(cycle - from, part.size() - done);
            float[][] truth = donor.read(source.slice(from, from + length), List.of(), targets)
                    .truth();
            for (int target = 0; target < truth.length; target++) {
                System.arraycopy(truth[target], 0, implants[target], done, length);
            }
            done += length;
        }
        return implants;
    }

    /** @param generation the implant that is solar power, and so lowers the mains, or −1 */
    private static Mains plus(Mains host, float[][] implants, int generation) {
        float[] sum = host.power().clone();
        for (int target = 0; target < implants.length; target++) {
            int sign = target == generation ? -1 : 1;
            for (int i = 0; i < sum.length; i++) {
                sum[i] += Float.isNaN(implants[target][i]) ? 0 : sign * implants[target][i];
            }
        }
        return new Mains(host.grid(), Map.of(host.powerChannel(), sum), host.net() || generation >= 0);
    }
}
