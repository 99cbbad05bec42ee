package org.nilm.classifiers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Series;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Run;

/** Runs a model on mains as they come: with gaps, and of any length. */
public final class Estimation {
    private Estimation() {}

    /** Estimates between the gaps, which stay gaps, and bounds each load by 0 and by gross mains. */
    public static float[][] bounded(Model model, Mains mains) {
        float[] power = mains.power();
        float[][] estimates = new float[model.targets().size()][];
        Arrays.setAll(estimates, target -> Series.missing(mains.grid()).values());
        for (Run run : readable(model, mains)) {
            float[][] raw = model.estimate(mains.slice(run.from(), run.to()));
            for (int target = 0; target < estimates.length; target++) {
                boolean free = mains.net()
                        || model.boundsItself()
                        || ApplianceTypes.isGeneration(model.targets().get(target));
                for (int i = run.from(); i < run.to(); i++) {
                    if (Float.isNaN(power[i])) {
                        continue;
                    }
                    float watts = raw[target][i - run.from()];
                    if (!Float.isFinite(watts)) {
                        throw new IllegalStateException("the model estimates " + watts + " for "
                                + model.targets().get(target) + " at "
                                + mains.grid().timeAt(i));
                    }
                    estimates[target][i] = bounded(watts, power[i], free);
                }
            }
        }
        return estimates;
    }

    /** One estimate within 0 and the mains, which bound nothing if they are net of generation. */
    public static float bounded(float watts, float mains, boolean net) {
        return Math.max(0, net ? watts : Math.min(watts, mains));
    }

    /** The probabilities of a model that has them, with the gaps of the mains. */
    static Optional<float[][]> probabilities(Model model, Mains mains) {
        float[] power = mains.power();
        float[][] all = new float[model.targets().size()][];
        Arrays.setAll(all, target -> Series.missing(mains.grid()).values());
        for (Run run : readable(model, mains)) {
            Optional<float[][]> part = model.probabilities(mains.slice(run.from(), run.to()));
            if (part.isEmpty()) {
                return part;
            }
            for (int target = 0; target < all.length; target++) {
                for (int i = run.from(); i < run.to(); i++) {
                    all[target][i] = Float.isNaN(power[i]) ? Float.NaN : part.get()[target][i - run.from()];
                }
            }
        }
        return Optional.of(all);
    }

    /** A model that reads gaps is spared those parts of them that lie beyond its reach from any reading. */
    private static List<Run> readable(Model model, Mains mains) {
        List<Run> readings = Run.withoutGaps(mains.power());
        if (!model.readsGaps()) {
            return readings;
        }
        long reach = model.reach().toMillis() / mains.grid().period().toMillis() + 1;
        List<Run> stretches = new ArrayList<>();
        for (Run run : readings) {
            int from = (int) Math.max(0, run.from() - reach);
            if (!stretches.isEmpty() && stretches.get(stretches.size() - 1).to() >= from) {
                from = stretches.remove(stretches.size() - 1).from();
            }
            stretches.add(new Run(from, (int) Math.min(mains.size(), run.to() + reach)));
        }
        return stretches;
    }

    /** Gives a finite reach to a method whose memory has no end, such as Viterbi decoding. It runs on blocks that are
     * fixed on the clock, each widened by a margin whose estimates are dropped. The reach is then block plus margin.
     */
    public static float[][] inBlocks(
            Mains mains, Duration block, Duration margin, int targets, Function<Mains, float[][]> method) {
        Grid grid = mains.grid();
        long period = grid.period().toMillis();
        int blockSamples = (int) Math.max(1, block.toMillis() / period);
        int marginSamples = (int) (margin.toMillis() / period);
        int offset = Math.floorMod(Math.floorDiv(grid.millisAt(0), period), blockSamples);
        float[][] estimates = new float[targets][grid.size()];
        for (int start = -offset; start < grid.size(); start += blockSamples) {
            int from = Math.max(0, start);
            int to = Math.min(grid.size(), start + blockSamples);
            int wideFrom = Math.max(0, from - marginSamples);
            float[][] piece = method.apply(mains.slice(wideFrom, Math.min(grid.size(), to + marginSamples)));
            for (int target = 0; target < targets; target++) {
                System.arraycopy(piece[target], from - wideFrom, estimates[target], from, to - from);
            }
        }
        return estimates;
    }
}
