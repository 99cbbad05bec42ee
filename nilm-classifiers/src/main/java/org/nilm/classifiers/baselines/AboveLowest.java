package org.nilm.classifiers.baselines;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Mains;
import org.nilm.simulator.support.generator.LoadType;

/** Gives a heat pump or air conditioner all of the mains above their lowest reading of the day, which is a day of UTC. */
@AutoService(Trainer.class)
public final class AboveLowest extends RuleOfThumb<AboveLowest> {
    public AboveLowest() {}

    @Override
    public String name() {
        return "above-lowest";
    }

    @Override
    public String summary() {
        return "Baseline: a heat pump draws all above the day's lowest reading; it needs no labels";
    }

    @Override
    public List<String> types() {
        return List.of(LoadType.AIR_CONDITIONER.label());
    }

    @Override
    float[] watts(Mains mains) {
        float[] watts = mains.power().clone();
        for (int from = 0, to = 0; from < watts.length; from = to) {
            float lowest = Float.POSITIVE_INFINITY;
            for (; to < watts.length && day(mains, to) == day(mains, from); to++) {
                lowest = watts[to] < lowest ? watts[to] : lowest;
            }
            for (int i = from; i < to; i++) {
                watts[i] -= lowest;
            }
        }
        return watts;
    }

    private static long day(Mains mains, int sample) {
        return Math.floorDiv(mains.grid().millisAt(sample), Duration.ofDays(1).toMillis());
    }
}
