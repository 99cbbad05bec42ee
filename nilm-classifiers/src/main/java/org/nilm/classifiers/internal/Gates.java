package org.nilm.classifiers.internal;

import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Mains;
import org.nilm.data.support.Run;

/** Asks a model for its gates, on mains that may have gaps. */
public final class Gates {
    private Gates() {}

    /** A gated model's gates by target. Within a gap they mean nothing. */
    public static Gate[] of(Gated model, Mains mains) {
        List<Run> runs = Run.withoutGaps(mains.power());
        if (model.readsGaps() || runs.equals(List.of(new Run(0, mains.size())))) {
            return model.gates(mains);
        }
        Gate[] whole = new Gate[model.targets().size()];
        Arrays.setAll(whole, target -> new Gate(new float[mains.size()], new float[mains.size()], 0));
        for (Run run : runs) {
            Gate[] part = model.gates(mains.slice(run.from(), run.to()));
            for (int target = 0; target < whole.length; target++) {
                System.arraycopy(part[target].probability(), 0, whole[target].probability(), run.from(), run.length());
                System.arraycopy(part[target].onWatts(), 0, whole[target].onWatts(), run.from(), run.length());
                whole[target] =
                        new Gate(whole[target].probability(), whole[target].onWatts(), part[target].standbyWatts());
            }
        }
        return whole;
    }
}
