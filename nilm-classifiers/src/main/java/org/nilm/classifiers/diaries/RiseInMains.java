package org.nilm.classifiers.diaries;

import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;
import org.nilm.data.support.Run;
import org.nilm.events.support.Edges;

/** What the mains alone say of an appliance that no model knows: within its entries it is their rise above the surroundings. */
final class RiseInMains {
    private static final Duration SURROUNDINGS = Duration.ofMinutes(15);

    /** A rise beyond this many times the appliance's usual power holds another load too. */
    private static final float MOST_OF_LEVEL = 1.15f;

    /** Smaller rises cannot be told from a fridge and the lights. */
    private static final float LEAST_OF_LEVEL = 0.1f;

    private static final float SURE = 0.97f;

    private RiseInMains() {}

    static Gate gate(float[] mains, Grid grid, List<Noted> entries) {
        float[] rise = new float[mains.length];
        for (Noted entry : entries) {
            float floor = floor(mains, entry.possible(), grid.samples(SURROUNDINGS));
            for (int i = entry.possible().from(); i < entry.possible().to(); i++) {
                rise[i] = mains[i] > floor ? mains[i] - floor : 0;
            }
        }
        // What ran with it differs from entry to entry, and so drops out of the median.
        float level = (float) Edges.median(entries.stream().mapToDouble(entry -> level(rise, entry)));
        Gate gate = new Gate(new float[mains.length], new float[mains.length], 0);
        for (int i = 0; i < rise.length; i++) {
            if (rise[i] > LEAST_OF_LEVEL * level) {
                gate.probability()[i] = SURE * Math.min(1, rise[i] / level);
                gate.onWatts()[i] = rise[i] > MOST_OF_LEVEL * level ? level : rise[i];
            }
        }
        return gate;
    }

    private static float floor(float[] mains, Run run, int around) {
        return (float) DoubleStream.of(
                        Noted.quantile(mains, new Run(run.from() - around, run.from()), 0.5),
                        Noted.quantile(mains, new Run(run.to(), run.to() + around), 0.5),
                        Noted.quantile(mains, run, 0.25))
                .filter(watts -> !Double.isNaN(watts))
                .min()
                .orElse(0);
    }

    /** The power below which half of an entry's energy is drawn, which pauses do not move. */
    private static double level(float[] rise, Noted entry) {
        // A short run may lie wholly beside its rounded times.
        boolean brief = 4 * entry.written().length() < entry.possible().length();
        float[] sorted = Noted.sorted(rise, brief ? entry.possible() : entry.written());
        double left =
                IntStream.range(0, sorted.length).mapToDouble(i -> sorted[i]).sum() / 2;
        for (float watts : sorted) {
            left -= watts;
            if (left <= 0) {
                return watts;
            }
        }
        return 0;
    }
}
